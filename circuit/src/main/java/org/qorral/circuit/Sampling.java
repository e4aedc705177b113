package org.qorral.circuit;

/**
 * How expectation values are taken. Member i of a batch draws from a stream that depends on {@code
 * (seed, firstEvaluation + i, basis, share)} and on nothing else.
 *
 * @param shots per member and basis; 0 for exact values
 * @param share tells apart the parts of one circuit's shots when several vQPUs divide them
 */
public record Sampling(long shots, long seed, long firstEvaluation, int share) {
  /** Counts stay exact in a double, with room to spare. */
  public static final long MAX_SHOTS = 1_000_000_000_000L;

  public static final Sampling EXACT = new Sampling(0, 0, 0, 0);

  public Sampling {
    if (shots < 0 || shots > MAX_SHOTS) {
      throw new InvalidInputException("shots must be between 0 (exact) and 10^12, not " + shots);
    }
  }

  public static Sampling of(long shots, long seed) {
    return new Sampling(shots, seed, 0, 0);
  }

  public boolean isExact() {
    return shots == 0;
  }

  /** The sampling of the slice that begins {@code members} into a batch. */
  public Sampling skip(long members) {
    return new Sampling(shots, seed, firstEvaluation + members, share);
  }
}
