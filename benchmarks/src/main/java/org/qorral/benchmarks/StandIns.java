package org.qorral.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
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
    command.add(String.valueOf(count));
    process =
        new ProcessBuilder(command).inheritIO().redirectInput(ProcessBuilder.Redirect.PIPE).start();
    setPace(pace);
    if (!Polling.until(
            Duration.ofMinutes(5), () -> !process.isAlive() || family.memberIds().size() == count)
        || !process.isAlive()) {
      close();
      throw new IOException("the stand-ins did not start");
    }
  }

  /** All of them take this pace, a moment later. */
  void setPace(StandIn.Pace pace) throws IOException {
    String line =
        Stream.of(pace.secondsPerMember(), pace.sleeps(), pace.secondsPerRun(), pace.spread())
            .map(String::valueOf)
            .collect(Collectors.joining(" ", "", "\n"));
    process.getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  private static StandIn.Pace pace(String line) {
    String[] words = line.split(" ", -1);
    return new StandIn.Pace(
        Double.parseDouble(words[0]),
        Boolean.parseBoolean(words[1]),
        Double.parseDouble(words[2]),
        Double.parseDouble(words[3]));
  }

  /** Reads a pace from each line of its input, and ends with that. */
  public static void main(String[] args) throws IOException {
    Family family = Registry.at(Path.of(args[0])).get(FAMILY);
    BufferedReader paces =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    StandIn standIn = new StandIn(pace(paces.readLine()));
    NodeSettings settings = NodeSettings.defaults().withThreads(1);
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    for (int left = Integer.parseInt(args[1]); left > 0; left--) {
      VqpuNode node = VqpuNode.listen(settings, loopback, family.credentials(), engine -> standIn);
      family.join(node.id(), "127.0.0.1", node.port(), Optional.empty());
    }
    paces.lines().map(StandIns::pace).forEach(standIn::setPace);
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
