package org.qorral.slurm;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.qorral.circuit.concurrent.Polling;
import org.qorral.client.Family;
import org.qorral.client.Member;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends a family's vQPUs, and nothing else. */
public final class Drop {
  private static final Logger LOG = LoggerFactory.getLogger(Drop.class);
  private static final Duration GRACE_PERIOD = Duration.ofSeconds(15);
  private static final Duration PING = Duration.ofSeconds(2);

  private Drop() {}

  /**
   * Jobs and processes are recognised by the family's id in their name or command line, so a reused
   * number is never mistaken. If SLURM cannot be asked, the family stays, to be dropped later.
   */
  public static void run(Family family) {
    String prefix = LaunchPlan.tagPrefix(family.name(), family.id());
    List<Member> members = family.members();
    if (family.usesSlurm()) {
      Slurm.cancel(prefix);
    }
    Processes.end(
        members.stream()
            .flatMap(member -> Processes.withArgument(member.pid(), "--launch=" + prefix).stream())
            .toList());
    // Nodes started by hand or on another host end by themselves when the family is gone.
    List<Member> left = answering(family, members);
    family.delete();
    if (!Polling.until(GRACE_PERIOD, () -> answering(family, left).isEmpty())) {
      LOG.warn(
          "Some vQPUs of {} still answer. They end when their host sees that the family is gone.",
          family.name());
    }
  }

  private static List<Member> answering(Family family, List<Member> members) {
    try {
      Set<String> alive = family.ping(members, PING).keySet();
      return members.stream().filter(member -> alive.contains(member.id())).toList();
    } catch (UncheckedIOException | IllegalArgumentException e) {
      return List.of(); // A family with damaged credentials can still be dropped.
    }
  }
}
