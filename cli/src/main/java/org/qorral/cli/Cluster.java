package org.qorral.cli;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.Polling;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.qorral.client.Registry;
import org.qorral.client.Vqpu;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.Patience;
import org.qorral.coordinator.VqpuPool;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;

/** The vQPUs of one command. Embedded ones start only when the pool is first needed. */
abstract class Cluster implements AutoCloseable {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

  private @Nullable VqpuPool pool;

  abstract VqpuPool start();

  void stop() {}

  int maxQubits() {
    return pool().maxQubits();
  }

  boolean isNoisy() {
    return pool().noiseJson().isPresent();
  }

  final synchronized VqpuPool pool() {
    if (pool == null) {
      pool = start();
    }
    return pool;
  }

  @Override
  public final synchronized void close() {
    if (pool != null) {
      pool.close();
    }
    stop();
  }

  static Cluster family(Registry registry, String name, int awaited) {
    return new Cluster() {
      @Override
      VqpuPool start() {
        Predicate<Family> ready =
            family -> family.ping(family.members(), Patience.DEFAULT.silence()).size() >= awaited;
        if (awaited > 0
            && !Polling.until(LONGEST_WAIT, () -> registry.find(name).filter(ready).isPresent())) {
          throw new CommandFailure(
              "the family '"
                  + name
                  + "' did not have "
                  + awaited
                  + " live vQPUs within "
                  + LONGEST_WAIT.toMinutes()
                  + " minutes; see 'qorral info'",
              null);
        }
        try {
          return VqpuPool.of(registry.get(name), Patience.DEFAULT);
        } catch (NoVqpuException e) {
          throw new CommandFailure(
              "in the family '"
                  + name
                  + "', "
                  + e.getMessage()
                  + "; add some with 'qorral raise --grow'",
              e);
        }
      }
    };
  }

  /** The first {@code count} of a family's live vQPUs. */
  static Cluster part(Family family, int count) {
    return new Cluster() {
      @Override
      VqpuPool start() {
        Set<String> ids = family.ping(family.members(), Patience.DEFAULT.silence()).keySet();
        List<Member> alive =
            family.members().stream().filter(member -> ids.contains(member.id())).toList();
        if (alive.size() < count) {
          throw new InvalidInputException(
              "--vqpus "
                  + count
                  + " is more than the family's "
                  + alive.size()
                  + " live vQPUs; ask for fewer, or grow it");
        }
        return VqpuPool.of(alive.stream().limit(count).map(family::connect).toList());
      }
    };
  }

  static Cluster embedded(int count, NodeSettings settings, boolean forBatches) {
    return new Cluster() {
      private List<VqpuNode> nodes = List.of();

      @Override
      boolean isNoisy() {
        return settings.simulator().noise().isPresent();
      }

      @Override
      int maxQubits() {
        return settings.maxQubits();
      }

      @Override
      VqpuPool start() {
        if (forBatches) {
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
