package org.qorral.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.qorral.client.Family;
import org.qorral.client.Registry;
import org.qorral.client.Vqpu;

/** The contract on separate {@code qorral node} processes. */
class TcpVqpuTest extends VqpuContract {
  private Path home;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    home = folder;
    Cli.launcher(home);
    Cli.runIn(home, "raise -n 3 --local --json").json();
  }

  @Override
  List<Vqpu> connect() {
    Family family = Registry.at(home).get("default");
    return family.members().stream().map(family::connect).toList();
  }

  @AfterAll
  void stop() {
    Cli.runIn(home, "drop default --json").json();
  }
}
