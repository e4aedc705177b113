package org.qorral.worker;

import java.util.List;
import java.util.stream.Stream;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.client.Vqpu;
import org.qorral.coordinator.VqpuPool;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.run.Hardware;
import org.qorral.simulator.Simulator;

/** vQPUs in this process, which share its cores and memory. */
final class EmbeddedCluster extends Cluster {
  private final int count;
  private final NodeSettings settings;
  private List<VqpuNode> nodes = List.of();

  EmbeddedCluster(int count, NodeSettings settings) {
    this.count = count;
    this.settings = settings;
  }

  @Override
  public Hardware hardware() {
    Simulator simulator = settings.simulator();
    return new Hardware(
        count,
        settings.maxQubits(),
        simulator.noise().map(NoiseModel::toJson),
        Hardware.precisionOf(simulator.kernel()));
  }

  @Override
  public int cores() {
    return Math.min(count * settings.threads(), Runtime.getRuntime().availableProcessors());
  }

  @Override
  VqpuPool start() {
    nodes =
        Stream.generate(() -> VqpuNode.inProcess(settings, Vqpus.worker())).limit(count).toList();
    return VqpuPool.of(nodes.stream().map(node -> Vqpu.inProcess(node.id())).toList());
  }

  @Override
  void stop() {
    nodes.forEach(VqpuNode::close);
  }
}
