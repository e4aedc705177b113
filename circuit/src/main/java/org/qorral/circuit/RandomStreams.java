package org.qorral.circuit;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Random streams named by keys, so that no result depends on which thread or node draws it. */
public final class RandomStreams {
  private RandomStreams() {}

  /** A well-mixed function of the keys and their order. */
  public static long hash(long... keys) {
    long hash = keys.length;
    for (long key : keys) {
      hash = new SplitMix64(new SplitMix64(hash).next() ^ key).next();
    }
    return hash;
  }

  /** A new generator, which gives the same numbers for the same keys. */
  public static XoShiRo256PlusPlus of(long... keys) {
    SplitMix64 seeds = new SplitMix64(hash(keys));
    return new XoShiRo256PlusPlus(seeds.next(), seeds.next(), seeds.next(), seeds.next());
  }

  /** The stream of one member's shots in one basis. */
  public static XoShiRo256PlusPlus forShots(Sampling sampling, int member, Basis basis) {
    return of(
        sampling.seed(),
        sampling.firstEvaluation() + member,
        basis.xMask(),
        basis.yMask(),
        sampling.share());
  }
}
