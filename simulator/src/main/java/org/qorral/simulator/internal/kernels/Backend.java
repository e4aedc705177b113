package org.qorral.simulator.internal.kernels;

import java.util.Optional;

/**
 * The kernels that a simulator runs on the CPU.
 *
 * @param simd empty for the plain loops, which the SIMD ones are tested against
 * @param cachedQubits the widest circuit for which a vector of states stays in the cache
 * @param single whether a wider state is kept in floats
 */
public record Backend(Optional<Kernels> simd, int cachedQubits, boolean single) {
  public static final Backend SCALAR = new Backend(Optional.empty(), 0, false);

  /** A vector of states of up to this size stays in a 1 MiB level-2 cache. */
  private static final int CACHED_BYTES = 1 << 19;

  /** The SIMD kernels, or the scalar ones where this JVM has no SIMD. */
  public static Backend fastest(boolean single) {
    Optional<Kernels> simd = VectorSupport.kernels();
    if (simd.isEmpty()) {
      return SCALAR;
    }
    int amplitudes = CACHED_BYTES / (2 * Double.BYTES * simd.get().lanes());
    return new Backend(simd, Integer.numberOfTrailingZeros(amplitudes), single);
  }

  public String name() {
    return simd.map(kernels -> "simd-" + kernels.lanes() * Double.SIZE + (single ? "-single" : ""))
        .orElse("scalar");
  }

  public MatrixKernels matrices() {
    return simd.map(Kernels::matrices).orElseGet(ScalarMatrixKernels::new);
  }
}
