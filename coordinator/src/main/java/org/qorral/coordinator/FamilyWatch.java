package org.qorral.coordinator;

import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.qorral.circuit.InvalidInputException;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.qorral.client.Vqpu;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a pool in step with its family's entries, so that the family can grow during a run. */
final class FamilyWatch implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);

  /** A larger family is listed less often, so that watching it costs no more. */
  private static final int ENTRIES_PER_ROUND = 200;

  private final Family family;
  private final VqpuPool pool;
  private final Set<String> known;
  private int roundsSkipped;

  FamilyWatch(Family family, VqpuPool pool, List<Member> founders) {
    this.family = family;
    this.pool = pool;
    known = founders.stream().map(Member::id).collect(Collectors.toCollection(HashSet::new));
  }

  @Override
  public void run() {
    if (roundsSkipped++ < known.size() / ENTRIES_PER_ROUND) {
      return;
    }
    roundsSkipped = 0;
    try {
      if (known.containsAll(family.memberIds()) || !family.exists()) {
        return;
      }
      for (Member member : family.members()) {
        if (known.add(member.id())) {
          Vqpu vqpu = family.connect(member);
          LOG.info("vQPU {} has joined.", vqpu.name());
          pool.add(vqpu);
        }
      }
    } catch (UncheckedIOException | InvalidInputException e) {
      LOG.debug("The registry cannot be read just now; the pool goes on as it is", e);
    }
  }
}
