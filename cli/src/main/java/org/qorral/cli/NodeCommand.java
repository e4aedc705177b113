package org.qorral.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.internal.Json;
import org.qorral.node.VqpuNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "node", description = "Serve one vQPU on TCP, until it is stopped.")
final class NodeCommand implements Callable<Integer> {
  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
  private String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "PORT", description = "Default: any free one.")
  private int port;

  @Mixin private NodeOptions nodeOptions;
  @Mixin private Output output;

  @Override
  public Integer call() throws InterruptedException {
    if (port < 0 || port > 65535) {
      throw new InvalidInputException("--port must be between 0 and 65535, not " + port);
    }
    try (VqpuNode node =
            VqpuNode.listen(nodeOptions.settings(1), new InetSocketAddress(host, port));
        Signals signals = new Signals(node::close)) {
      output.print(
          () ->
              Json.text(
                  Json.object().put("id", node.id()).put("host", host).put("port", node.port())),
          () -> "vQPU " + node.id() + " listens on " + host + ":" + node.port() + "\n");
      node.awaitClose();
      return 0;
    } catch (IOException e) {
      throw new CommandFailure(
          "cannot listen on " + host + ":" + port + "; choose another --host or --port", e);
    }
  }
}
