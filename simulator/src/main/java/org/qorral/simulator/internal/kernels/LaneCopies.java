package org.qorral.simulator.internal.kernels;

import org.qorral.circuit.Angle;

/**
 * Copies between the lanes of vectors and one plain array for each lane. Four lanes move together,
 * as a lane at a time would fetch every cache line of the vectors once for each.
 */
public final class LaneCopies {
  private static final int LANES = VectorSupport.kernels().map(Kernels::lanes).orElse(1);
  private static final int ORIGIN = Scratch.ORIGIN;
  private static final int CACHE_LINE = 64 / Double.BYTES;

  // With fewer than four lanes, some are copied twice.
  private static final int SECOND = 1 % LANES;
  private static final int THIRD = 2 % LANES;
  private static final int FOURTH = 3 % LANES;

  private LaneCopies() {}

  /** Fills lane l of {@code count} vectors from {@code arrays[l]}. */
  public static void interleave(double[][] arrays, double[] vectors, int count) {
    for (int lane = 0; lane < LANES; lane += 4) {
      double[] a = arrays[lane];
      double[] b = arrays[lane + SECOND];
      double[] c = arrays[lane + THIRD];
      double[] d = arrays[lane + FOURTH];
      int start = ORIGIN + lane;
      for (int i = 0; i < count; i++) {
        vectors[start + i * LANES] = a[i];
        vectors[start + i * LANES + SECOND] = b[i];
        vectors[start + i * LANES + THIRD] = c[i];
        vectors[start + i * LANES + FOURTH] = d[i];
      }
    }
  }

  /** Stores one vector: in lane l, the angle for the parameters from {@code starts[l]}. */
  public static void bind(Angle angle, double[] parameters, int[] starts, double[] into, int at) {
    for (int lane = 0; lane < LANES; lane++) {
      into[at + lane] = angle.valueAt(parameters, starts[lane]);
    }
  }

  /** Copies one lane of {@code count} vectors. */
  public static void extract(double[] vectors, int lane, double[] into, int count) {
    int start = ORIGIN + lane;
    for (int i = 0; i < count; i++) {
      into[i] = vectors[start + i * LANES];
    }
  }

  /**
   * Brings the first {@code count} numbers of some arrays into the cache. Reading one number a line
   * from each in turn keeps far more requests to memory under way than a copy does.
   *
   * @return a number that the caller must store, or the compiler would drop the reads
   */
  public static long prefetch(double[][] arrays, int used, int count) {
    long seen = 0;
    for (int i = 0; i < count; i += CACHE_LINE) {
      for (int array = 0; array < used; array++) {
        seen ^= Double.doubleToRawLongBits(arrays[array][i]);
      }
    }
    return seen;
  }
}
