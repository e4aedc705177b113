package org.qorral.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.concurrent.ThreadLocalRandom;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.client.Family;
import org.qorral.client.Registry;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** A vQPU process that simulates nothing and answers with noise at once, to load a coordinator. */
final class InstantNode implements Simulator, Program {
  private final double[] noise = new Random(1).doubles(1 << 20, -0.1, 0.1).toArray();

  private InstantNode() {}

  /** Takes a registry's folder, and joins its family "feed". */
  public static void main(String[] args) throws IOException, InterruptedException {
    Family family = Registry.at(Path.of(args[0])).get("feed");
    NodeSettings settings = NodeSettings.defaults().withThreads(1).withSimulator(new InstantNode());
    try (VqpuNode node =
        VqpuNode.listen(
            settings,
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            family.credentials())) {
      family.join(node.id(), "127.0.0.1", node.port(), Optional.empty());
      while (family.exists()) {
        Thread.sleep(500);
      }
    }
  }

  @Override
  public String kernel() {
    return "none";
  }

  @Override
  public int maxQubits(long memoryBytes) {
    return Basis.MAX_QUBITS;
  }

  @Override
  public Program compile(Circuit circuit, CompileOptions options, long memoryBytes) {
    return this;
  }

  @Override
  public Simulator withNoise(NoiseModel model) {
    return this;
  }

  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, Workers workers) {
    int start = ThreadLocalRandom.current().nextInt(noise.length / 2);
    return Arrays.copyOfRange(
        noise, start, start + batch.size() * Measurement.totalSize(measurements));
  }

  @Override
  public SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, Workers workers) {
    throw new InvalidInputException("this node only loads coordinators");
  }
}
