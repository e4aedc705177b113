package org.qorral.worker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.concurrent.Polling;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.qorral.client.Registry;
import org.qorral.client.VqpuDescription;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.RetryPolicy;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.run.Hardware;

/** The vQPUs of a family in the registry: all that it has and will have, or just the first few. */
final class FamilyCluster extends Cluster {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

  private final Registry registry;
  private final String name;
  private final int awaited;
  private final Optional<Integer> count;

  FamilyCluster(Registry registry, String name, int awaited, Optional<Integer> count) {
    this.registry = registry;
    this.name = name;
    this.awaited = awaited;
    this.count = count;
  }

  @Override
  public Hardware hardware() {
    return pool().hardware();
  }

  @Override
  public int cores() {
    return pool().founders().stream().mapToInt(VqpuDescription::threads).sum();
  }

  @Override
  VqpuPool start() {
    awaitMembers();
    Family family = registry.get(name);
    try {
      return count.isEmpty()
          ? VqpuPool.of(family, RetryPolicy.DEFAULT)
          : first(count.get(), family);
    } catch (NoVqpuException e) {
      throw new NoVqpuException(
          "in the family '"
              + name
              + "', "
              + e.getMessage()
              + "; add some with 'qorral raise --grow'");
    }
  }

  private void awaitMembers() {
    if (awaited > 0
        && !Polling.until(
            LONGEST_WAIT,
            () ->
                registry
                    .find(name)
                    .filter(family -> alive(family).size() >= awaited)
                    .isPresent())) {
      throw new NoVqpuException(
          "the family '"
              + name
              + "' did not have "
              + awaited
              + " live vQPUs within "
              + LONGEST_WAIT.toMinutes()
              + " minutes; see 'qorral info'");
    }
  }

  private static List<Member> alive(Family family) {
    List<Member> members = family.members();
    Set<String> ids = family.ping(members, RetryPolicy.DEFAULT.silence()).keySet();
    return members.stream().filter(member -> ids.contains(member.id())).toList();
  }

  private static VqpuPool first(int count, Family family) {
    List<Member> alive = alive(family);
    if (alive.size() < count) {
      throw new InvalidInputException(
          "`vqpus` "
              + count
              + " is more than the family's "
              + alive.size()
              + " live vQPUs; ask for fewer, or grow it");
    }
    return VqpuPool.of(alive.stream().limit(count).map(family::connect).toList());
  }
}
