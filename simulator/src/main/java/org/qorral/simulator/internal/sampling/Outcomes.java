package org.qorral.simulator.internal.sampling;

import java.util.BitSet;

/** What the makers of histograms share. */
public final class Outcomes {
  /** A probability below this is rounding. */
  public static final double NEGLIGIBLE = 1e-15;

  private Outcomes() {}

  /** The first {@code count} bits as digits, with bit 0 rightmost. */
  public static String text(BitSet bits, int count) {
    char[] text = new char[count];
    for (int bit = 0; bit < count; bit++) {
      text[count - 1 - bit] = bits.get(bit) ? '1' : '0';
    }
    return new String(text);
  }
}
