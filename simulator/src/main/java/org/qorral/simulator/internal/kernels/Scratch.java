package org.qorral.simulator.internal.kernels;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.qorral.simulator.internal.sampling.ShotSampler;

/** One thread's reusable buffers, so that the hot loops allocate nothing. */
public final class Scratch {
  /**
   * Where data starts in a buffer. An array's header takes 16 bytes, so with
   * -XX:ObjectAlignmentInBytes=64 this index starts a cache line and no vector straddles two.
   */
  public static final int ORIGIN = 6;

  public enum Use {
    STATE,
    ROTATED,
    OUTCOMES,
    TANGENTS,
    COSINES,
    ADJOINT,
    SLOPES,
    MATRIX,
    MATRICES,
    SCALE,
    ROTATED_SCALE
  }

  private final Map<Use, double[]> buffers = new EnumMap<>(Use.class);
  private final Map<Use, float[]> floats = new EnumMap<>(Use.class);
  private ShotSampler sampler = new ShotSampler();
  private Object job = "";
  private @Nullable ThreadTeam alone;

  void prepareFor(Object next) {
    if (!job.equals(next)) {
      buffers.clear();
      floats.clear();
      sampler = new ShotSampler();
      alone = null;
      job = next;
    }
  }

  /**
   * A buffer with room for {@code length} numbers from {@link #ORIGIN}, and with stale contents.
   */
  public double[] get(Use use, int length) {
    double[] buffer = buffers.get(use);
    if (buffer == null || buffer.length < ORIGIN + length) {
      buffer = new double[ORIGIN + length];
      buffers.put(use, buffer);
    }
    return buffer;
  }

  /** As {@link #get}, for floats. Their data starts at twice the origin, which is the same byte. */
  float[] floats(Use use, int length) {
    float[] buffer = floats.get(use);
    if (buffer == null || buffer.length < 2 * ORIGIN + length) {
      buffer = new float[2 * ORIGIN + length];
      floats.put(use, buffer);
    }
    return buffer;
  }

  /** This thread as a team of one, for work that expects a team. */
  ThreadTeam alone() {
    if (alone == null) {
      alone = ThreadTeam.sequential();
    }
    return alone;
  }

  public ShotSampler sampler() {
    return sampler;
  }
}
