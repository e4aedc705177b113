package org.qorral.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.client.Vqpu;
import org.qorral.coordinator.VqpuPool;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;

/** The vQPUs of one command. Embedded ones start only when the pool is first needed. */
abstract class Cluster implements AutoCloseable {
  private @Nullable VqpuPool pool;

  abstract VqpuPool start();

  abstract void stop();

  int maxQubits() {
    return pool().maxQubits();
  }

  final VqpuPool pool() {
    if (pool == null) {
      pool = start();
    }
    return pool;
  }

  @Override
  public final void close() {
    if (pool != null) {
      pool.close();
    }
    stop();
  }

  static Cluster connect(List<String> addresses) {
    return new Cluster() {
      @Override
      VqpuPool start() {
        return VqpuPool.of(
            addresses.stream()
                .map(
                    a ->
                        Vqpu.connect(
                            a.substring(0, a.lastIndexOf(':')),
                            Integer.parseInt(a.substring(a.lastIndexOf(':') + 1))))
                .toList());
      }

      @Override
      void stop() {}
    };
  }

  static Cluster embedded(int count, NodeSettings settings) {
    return new Cluster() {
      private List<VqpuNode> nodes = List.of();

      @Override
      int maxQubits() {
        return settings.maxQubits();
      }

      @Override
      VqpuPool start() {
        if (settings.simulator().noise().isEmpty()) {
          Startup.warmUp(settings.simulator());
        }
        nodes = Stream.generate(() -> VqpuNode.inProcess(settings)).limit(count).toList();
        return VqpuPool.of(nodes.stream().map(node -> Vqpu.inProcess(node.id())).toList());
      }

      @Override
      void stop() {
        nodes.forEach(VqpuNode::close);
      }
    };
  }
}
