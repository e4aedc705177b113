package org.qorral.simulator.internal.statevector;

import java.util.Arrays;
import java.util.List;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Batch;
import org.qorral.simulator.internal.kernels.Kernels;
import org.qorral.simulator.internal.kernels.LaneCopies;
import org.qorral.simulator.internal.kernels.Pass;
import org.qorral.simulator.internal.kernels.Scratch;

/**
 * Passes with their angles bound, ready to run on rows of amplitudes.
 *
 * <p>A rotation is cos · (1 - i tan · P). The kernels apply only the bracket, at one multiply-add
 * per real number, and the product of the cosines is kept aside as each lane's scale.
 */
final class Sweep {
  /** One pass can add 10^50 to a state, which then still fits a double. */
  static final double SMALLEST_SCALE = 1e-200;

  private static final int ORIGIN = Scratch.ORIGIN;

  private final Kernels kernels;
  private final Pass[] passes;
  private final Angle[] angles;

  /** Of a state that began as |0...0⟩, the rows that each pass can reach. */
  private final int[] reach;

  Sweep(Kernels kernels, List<Pass> passes) {
    this.kernels = kernels;
    this.passes = passes.toArray(Pass[]::new);
    angles = passes.stream().flatMap(pass -> pass.angles().stream()).toArray(Angle[]::new);
    reach = new int[passes.size()];
    Arrays.setAll(
        reach,
        i -> Math.max(i == 0 ? 0 : reach[i - 1], 2 * Integer.highestOneBit(passes.get(i).mask())));
  }

  /** Tangents and cosines of half the angles, one vector per rotation. */
  @SuppressWarnings("ArrayRecordComponent") // A view of buffers, never compared.
  record Bound(double[] tangents, double[] cosines) {}

  int rotations() {
    return angles.length;
  }

  /** What {@link #bind} last left in this scratch. */
  Bound boundIn(Scratch scratch) {
    int length = angles.length * kernels.lanes();
    return new Bound(
        scratch.get(Scratch.Use.TANGENTS, length), scratch.get(Scratch.Use.COSINES, length));
  }

  int passes() {
    return passes.length;
  }

  /** For each parameter, the first pass that reads it, or the number of passes if none does. */
  int[] firstPasses(int parameters) {
    int[] first = new int[parameters];
    Arrays.fill(first, passes.length);
    for (int i = angles.length - 1; i >= 0; i--) {
      if (!angles[i].isConstant()) {
        first[angles[i].parameter()] = i / Pass.ROTATIONS;
      }
    }
    return first;
  }

  /** The members from 0 to {@code size - 1}. */
  static int[] inOrder(int size) {
    int[] members = new int[size];
    for (int i = 0; i < size; i++) {
      members[i] = i;
    }
    return members;
  }

  /** Runs every pass on |0...0⟩, and leaves the state, its scale and the angles in the scratch. */
  void runFromZero(Batch members, int rows, Scratch scratch) {
    double[] state = scratch.get(Scratch.Use.STATE, 2 * rows * kernels.lanes());
    double[] scale = scratch.get(Scratch.Use.SCALE, kernels.lanes());
    reset(state, rows, scale);
    resume(bind(members, scratch), 0, 0, passes.length, state, rows, scale);
  }

  /** Puts |0...0⟩ in every lane. */
  void reset(double[] state, int rows, double[] scale) {
    int lanes = kernels.lanes();
    Arrays.fill(state, ORIGIN, ORIGIN + lanes, 1);
    Arrays.fill(state, ORIGIN + lanes, ORIGIN + 2 * rows * lanes, 0);
    Arrays.fill(scale, 1);
  }

  /** Gives lane l the angles of member l. Spare lanes repeat the last member. */
  Bound bind(Batch members, Scratch scratch) {
    return bind(members, inOrder(members.size()), 0, scratch);
  }

  /** Gives lane l the angles of {@code members[l]}, and leaves out those before a pass. */
  Bound bind(Batch batch, int[] members, int firstPass, Scratch scratch) {
    int lanes = kernels.lanes();
    Bound bound = boundIn(scratch);
    double[] tangents = bound.tangents();
    double[] parameters = batch.array();
    int first = firstPass * Pass.ROTATIONS;
    int[] starts = new int[lanes];
    for (int lane = 0; lane < lanes; lane++) {
      starts[lane] = batch.start(members[Math.min(lane, members.length - 1)]);
    }
    for (int i = first; i < angles.length; i++) {
      LaneCopies.bind(angles[i], parameters, starts, tangents, ORIGIN + (i - first) * lanes);
    }
    kernels.halfAngles(tangents, bound.cosines(), angles.length - first);
    return bound;
  }

  /** Runs every pass. The true state is {@code state} times {@code scale}, before and after. */
  void run(Bound bound, double[] state, int rows, double[] scale) {
    run(bound, 0, 0, passes.length, state, rows, scale, false);
  }

  /**
   * Takes a state that began as |0...0⟩ from one pass up to another.
   *
   * @param firstBound the pass with which the angles of {@code bound} begin
   */
  void resume(
      Bound bound, int firstBound, int from, int to, double[] state, int rows, double[] scale) {
    run(bound, firstBound, from, to, state, rows, scale, true);
  }

  private void run(
      Bound bound,
      int firstBound,
      int from,
      int to,
      double[] state,
      int rows,
      double[] scale,
      boolean fromZero) {
    int lanes = kernels.lanes();
    int at = ORIGIN + (from - firstBound) * Pass.ROTATIONS * lanes;
    for (int i = from; i < to; i++) {
      kernels.rotate(passes[i], state, fromZero ? reach[i] : rows, bound.tangents(), at);
      if (shrink(scale, bound, at)) {
        for (int lane = 0; lane < lanes; lane++) {
          if (Math.abs(scale[ORIGIN + lane]) < SMALLEST_SCALE) {
            applyScale(state, rows, scale, lane);
          }
        }
      }
      at += Pass.ROTATIONS * lanes;
    }
  }

  Pass pass(int index) {
    return passes[index];
  }

  /** The rows that a pass can reach in a state that began as |0...0⟩. */
  int reach(int pass) {
    return reach[pass];
  }

  /** Multiplies the scale by the cosines of one pass, and tells whether it has become too small. */
  boolean shrink(double[] scale, Bound bound, int at) {
    int lanes = kernels.lanes();
    double[] cosines = bound.cosines();
    boolean tooSmall = false;
    for (int lane = 0, i = at; lane < lanes; lane++, i++) {
      scale[ORIGIN + lane] *= cosines[i] * cosines[i + lanes] * cosines[i + 2 * lanes];
      if (Math.abs(scale[ORIGIN + lane]) < SMALLEST_SCALE) {
        tooSmall = true;
      }
    }
    return tooSmall;
  }

  /** Touches one lane only, so that no member's rounding depends on its neighbours. */
  void applyScale(double[] state, int rows, double[] scale, int lane) {
    int lanes = kernels.lanes();
    double factor = scale[ORIGIN + lane];
    for (int at = ORIGIN + lane, end = ORIGIN + 2 * rows * lanes; at < end; at += lanes) {
      state[at] *= factor;
    }
    scale[ORIGIN + lane] = 1;
  }

  /** A scale of one in every lane. */
  static double[] unitScale(Kernels kernels, Scratch scratch) {
    double[] scale = scratch.get(Scratch.Use.SCALE, kernels.lanes());
    Arrays.fill(scale, 1);
    return scale;
  }
}
