package org.qorral.cli.internal.family;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.Polling;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.CommandFailure;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Signals;
import org.qorral.cli.internal.common.SpecCommand;
import org.qorral.client.Family;
import org.qorral.client.Registry;
import org.qorral.node.Interfaces;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.run.Unused;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.worker.Vqpus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "node",
    description = "Serve one vQPU on TCP, until it is stopped or its family is dropped.")
public final class NodeCommand extends SpecCommand {
  private static final Duration FAMILY_CHECK = Duration.ofSeconds(1);

  /** A mount that is away for a moment looks like a dropped family. */
  private static final int CHECKS_BEFORE_ENDING = 3;

  private final Registry registry;

  @Option(
      names = "--family",
      paramLabel = "NAME",
      description =
          "The family to join, which is made if it is missing. Default: ${DEFAULT-VALUE}.")
  private String familyName = "default";

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: 127.0.0.1.")
  private @Nullable String host;

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description = "Listen on this network interface instead; auto picks one.")
  private @Nullable String networkInterface;

  @Option(names = "--port", paramLabel = "PORT", description = "Default: any free one.")
  private int port;

  @Option(
      names = "--launch",
      hidden = true,
      description = "Marks the process as one that a raise started.")
  private @Nullable String launch;

  @Mixin private Output output;

  public NodeCommand(Registry registry) {
    this.registry = registry;
  }

  @Override
  protected List<Setting<?>> settings() {
    return Settings.join(List.of(Settings.KERNEL, Settings.NOISE));
  }

  @Override
  protected void run(RunSpec spec) {
    if (port < 0 || port > 65535) {
      throw new InvalidInputException("--port must be between 0 and 65535, not " + port);
    }
    NodeSettings settings = Vqpus.settings(spec, 1);
    Unused.ofNoise(spec).warn();
    try {
      InetAddress address = address();
      Family family = family(spec);
      Vqpus.warmUp(settings.simulator());
      try (VqpuNode node =
          VqpuNode.listen(
              settings,
              new InetSocketAddress(address, port),
              family.credentials(),
              Vqpus.worker())) {
        // Other hosts cannot connect to the address that stands for all.
        serve(
            node,
            family,
            (address.isAnyLocalAddress() ? Interfaces.address("auto") : address).getHostAddress());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (UnknownHostException e) {
      throw new InvalidInputException("--host " + host + " is not a known name or address", e);
    } catch (IOException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new CommandFailure(
          "cannot listen (" + cause.getMessage() + "); choose another --host or --port", e);
    }
  }

  private InetAddress address() throws IOException {
    if (host != null && networkInterface != null) {
      throw new InvalidInputException("--host and --interface both say where to listen; give one");
    }
    return networkInterface != null
        ? Interfaces.address(networkInterface)
        : InetAddress.getByName(Objects.requireNonNullElse(host, "127.0.0.1"));
  }

  private Family family(RunSpec spec) {

    if (launch == null) {
      return registry
          .find(familyName)
          .or(
              () ->
                  registry.create(
                      familyName, List.of(), Vqpus.arguments(spec), Vqpus.deviceFile(spec)))
          .orElseGet(() -> registry.get(familyName));
    }
    // NFS may still remember that the name was free, or was an earlier family's.
    String tag = launch;
    if (!Polling.until(
        Duration.ofSeconds(70),
        () -> registry.find(familyName).filter(family -> tag.contains(family.id())).isPresent())) {
      throw new InvalidInputException(
          "the family '"
              + familyName
              + "' is not in "
              + registry.home()
              + " as this host sees it; set QORRAL_HOME to a folder that all nodes share");
    }
    return registry.get(familyName);
  }

  private void serve(VqpuNode node, Family family, String address) throws InterruptedException {
    try (Signals signals = new Signals(node::close)) {
      family.join(node.id(), address, node.port(), Optional.ofNullable(launch));
      output.print(
          () ->
              Json.text(
                  Json.object()
                      .put("family", family.name())
                      .put("id", node.id())
                      .put("host", address)
                      .put("port", node.port())),
          () ->
              "vQPU "
                  + node.id()
                  + " of family "
                  + family.name()
                  + " listens on "
                  + address
                  + ":"
                  + node.port()
                  + "\n");
      for (int missed = 0; missed < CHECKS_BEFORE_ENDING && !node.awaitClose(FAMILY_CHECK); ) {
        missed = isGone(family) ? missed + 1 : 0;
      }
    }
  }

  private static boolean isGone(Family family) {
    try {
      return !family.exists();
    } catch (UncheckedIOException | InvalidInputException e) {
      return false; // Unreadable is not dropped.
    }
  }
}
