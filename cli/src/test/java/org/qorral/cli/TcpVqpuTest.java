package org.qorral.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.qorral.client.Vqpu;

class TcpVqpuTest extends VqpuContract {
  private final List<Process> nodes = new ArrayList<>();
  private final List<Integer> ports = new ArrayList<>();

  @BeforeAll
  void start() throws IOException {
    for (int i = 0; i < 3; i++) {
      nodes.add(Cli.process("node").start());
    }
    for (Process node : nodes) {
      ports.add(
          Integer.parseInt(
              node.inputReader(StandardCharsets.UTF_8).readLine().replaceAll(".*127.0.0.1:", "")));
    }
  }

  @Override
  List<Vqpu> connect() {
    return ports.stream().map(port -> Vqpu.connect("127.0.0.1", port)).toList();
  }

  @AfterAll
  void stop() {
    nodes.forEach(Process::destroyForcibly);
  }
}
