package org.qorral.simulator.internal.kernels;

/** The plain Walsh-Hadamard transform, between outcome weights and signed sums of them. */
public final class Walsh {
  private Walsh() {}

  /**
   * In place, on {@code size} numbers from {@link Scratch#ORIGIN}. Applying it twice multiplies
   * them by {@code size}.
   */
  public static void transform(double[] values, int size) {
    transform(values, size, 1);
  }

  /** Transforms each of {@code lanes} interleaved sequences, with {@code size} numbers in all. */
  static void transform(double[] values, int size, int lanes) {
    for (int bit = lanes; bit < size; bit <<= 1) {
      for (int i = 0; i < size; i = (i + bit + 1) & ~bit) {
        double low = values[Scratch.ORIGIN + i];
        double high = values[Scratch.ORIGIN + i + bit];
        values[Scratch.ORIGIN + i] = low + high;
        values[Scratch.ORIGIN + i + bit] = low - high;
      }
    }
  }
}
