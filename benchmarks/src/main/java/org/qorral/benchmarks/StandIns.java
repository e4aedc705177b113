package org.qorral.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.concurrent.Polling;
import org.qorral.client.Family;
import org.qorral.client.Registry;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.VqpuPool;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;

/** A family of {@link StandIn}s on loopback with TLS, all in one other process. */
final class StandIns implements AutoCloseable {
  static final String FAMILY = "stand-ins";

  private final Registry registry;
  private final Family family;
  private final Process process;

  /** Starts them on the second core. This process should keep to the first. */
  StandIns(int count, StandIn.Pace pace) throws IOException {
    registry = Registry.at(Files.createTempDirectory("qorral-stand-ins"));
    family = registry.create(FAMILY, List.of(), List.of(), Optional.empty()).orElseThrow();
    List<String> command =
        new ArrayList<>(
            List.of(
                "taskset",
                "-c",
                "1",
                Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            StandIns.class.getName(),
            registry.home().toString()));
    Stream.of(count, pace.secondsPerMember(), pace.sleeps(), pace.secondsPerRun(), pace.spread())
        .map(String::valueOf)
        .forEach(command::add);
    process = new ProcessBuilder(command).inheritIO().start();
    if (!Polling.until(
            Duration.ofMinutes(5), () -> !process.isAlive() || family.memberIds().size() == count)
        || !process.isAlive()) {
      close();
      throw new IOException("the stand-ins did not start");
    }
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Family family = Registry.at(Path.of(args[0])).get(FAMILY);
    StandIn.Pace pace =
        new StandIn.Pace(
            Double.parseDouble(args[2]),
            Boolean.parseBoolean(args[3]),
            Double.parseDouble(args[4]),
            Double.parseDouble(args[5]));
    NodeSettings settings = NodeSettings.defaults().withThreads(1);
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    for (int left = Integer.parseInt(args[1]); left > 0; left--) {
      VqpuNode node =
          VqpuNode.listen(settings, loopback, family.credentials(), engine -> new StandIn(pace));
      family.join(node.id(), "127.0.0.1", node.port(), Optional.empty());
    }
    while (family.exists()) {
      Thread.sleep(500);
    }
    System.exit(0);
  }

  Registry registry() {
    return registry;
  }

  VqpuPool pool() {
    return VqpuPool.of(family, RetryPolicy.DEFAULT);
  }

  /** Just the first few. */
  VqpuPool pool(int count) {
    return VqpuPool.of(family.members().stream().limit(count).map(family::connect).toList());
  }

  /** The processor time that the stand-ins have had. */
  double cpuSeconds() {
    return 1e-9 * (double) process.info().totalCpuDuration().orElseThrow().toNanos();
  }

  /** The processor time that this process has had. */
  static double ownCpuSeconds() {
    return 1e-9
        * (double) ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    family.delete();
    Files.delete(registry.home().resolve("families"));
    Files.delete(registry.home());
  }
}
