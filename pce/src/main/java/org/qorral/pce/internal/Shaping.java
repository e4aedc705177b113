package org.qorral.pce.internal;

import java.util.BitSet;
import java.util.Optional;
import org.qorral.pce.Annealing;

/**
 * The loss that a search sees just now, in place of the model's own.
 *
 * @param pull see {@link Annealing}
 * @param target bits to be fitted instead of the problem's loss
 */
public record Shaping(double alpha, double pull, Optional<BitSet> target) {
  public static Shaping plain(double alpha) {
    return new Shaping(alpha, 0, Optional.empty());
  }
}
