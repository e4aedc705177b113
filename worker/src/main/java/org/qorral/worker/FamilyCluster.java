package org.qorral.worker;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.qorral.circuit.InvalidInputException;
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
  private static final long POLL_NANOS = 200_000_000;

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
    long end = System.nanoTime() + LONGEST_WAIT.toNanos();
    while (awaited > 0
        && registry.find(name).map(family -> alive(family).size()).orElse(0) < awaited) {
      if (System.nanoTime() > end || Thread.currentThread().isInterrupted()) {
        throw new NoVqpuException(
            "the family '"
                + name
                + "' did not have "
                + awaited
                + " live vQPUs within "
                + LONGEST_WAIT.toMinutes()
                + " minutes; see 'qorral info'");
      }
      LockSupport.parkNanos(POLL_NANOS);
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
