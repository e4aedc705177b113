package org.qorral.simulator.internal.statevector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CheckpointsTest {
  private static final int PARAMETERS = 90;

  /** The bytes of the angles and states that a range of keys can fill. */
  private static long fill(Checkpoints checkpoints, long firstKey, int size) {
    checkpoints.makeRoom(firstKey, size);
    return LongStream.range(firstKey, firstKey + size)
        .map(
            key -> {
              Checkpoints.Member member = checkpoints.member(key);
              return member == null
                  ? 0
                  : 8L * (PARAMETERS + member.state(1).length + member.state(2).length);
            })
        .sum();
  }

  @Test
  void staysWithinItsBytesAndGivesThemToTheLatestRange() {
    int[] firstPasses = IntStream.range(0, PARAMETERS).map(p -> p / 3).toArray();
    Checkpoints checkpoints = new Checkpoints(firstPasses, 30, 128, 8, 2, 100_000);
    assertThat(fill(checkpoints, 0, 100)).isBetween(80_000L, 100_000L);
    assertThat(fill(checkpoints, 500, 100)).isBetween(80_000L, 100_000L);
    assertThat(fill(checkpoints, 0, 600)).isBetween(80_000L, 100_000L);
  }
}
