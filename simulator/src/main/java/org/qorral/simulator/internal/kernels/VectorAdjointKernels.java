package org.qorral.simulator.internal.kernels;

import java.util.Arrays;
import java.util.Set;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link AdjointKernels} on the Java Vector API. */
final class VectorAdjointKernels implements AdjointKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int PAIR = 2 * ROW;
  private static final int ORIGIN = Scratch.ORIGIN;

  /** Before AVX-512, x86 has only 16 vector registers. Both kinds of pass give the same bits. */
  private static final boolean FEW_REGISTERS =
      LANES < 8 && Set.of("amd64", "x86_64").contains(System.getProperty("os.arch"));

  @Override
  public void pairUp(double[] state, int rows, double[] scale) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, scale, ORIGIN);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int row = rows - 1; row >= 0; row--) {
      int from = ORIGIN + row * ROW;
      int to = ORIGIN + row * PAIR;
      DoubleVector.fromArray(SPECIES, state, from).mul(factor).intoArray(state, to);
      DoubleVector.fromArray(SPECIES, state, from + LANES).mul(factor).intoArray(state, to + LANES);
      zero.intoArray(state, to + ROW);
      zero.intoArray(state, to + ROW + LANES);
    }
  }

  @Override
  public void copyState(double[] pairs, int rows, double[] into) {
    for (int row = 0; row < rows; row++) {
      DoubleVector.fromArray(SPECIES, pairs, ORIGIN + row * PAIR)
          .intoArray(into, ORIGIN + row * ROW);
      DoubleVector.fromArray(SPECIES, pairs, ORIGIN + row * PAIR + LANES)
          .intoArray(into, ORIGIN + row * ROW + LANES);
    }
  }

  @Override
  public void weigh(double[] state, int rows, double[] scale, double[] diagonal) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, scale, ORIGIN);
    for (int row = 0; row < rows; row++) {
      DoubleVector weight = DoubleVector.fromArray(SPECIES, diagonal, ORIGIN + row * LANES);
      int at = ORIGIN + row * ROW;
      DoubleVector.fromArray(SPECIES, state, at).mul(factor).mul(weight).intoArray(state, at);
      DoubleVector.fromArray(SPECIES, state, at + LANES)
          .mul(factor)
          .mul(weight)
          .intoArray(state, at + LANES);
    }
  }

  @Override
  public void addToAdjoint(double[] pairs, int rows, double[] term, double[] scale) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, scale, ORIGIN);
    for (int row = 0; row < rows; row++) {
      int from = ORIGIN + row * ROW;
      int to = ORIGIN + row * PAIR + ROW;
      DoubleVector.fromArray(SPECIES, term, from)
          .mul(factor)
          .add(DoubleVector.fromArray(SPECIES, pairs, to))
          .intoArray(pairs, to);
      DoubleVector.fromArray(SPECIES, term, from + LANES)
          .mul(factor)
          .add(DoubleVector.fromArray(SPECIES, pairs, to + LANES))
          .intoArray(pairs, to + LANES);
    }
  }

  @Override
  public void undo(Pass pass, double[] pairs, int rows, double[] tangents, int at, double[] sums) {
    Arrays.fill(sums, ORIGIN, ORIGIN + 2 * Pass.ROTATIONS * LANES, 0);
    int length = rows * PAIR;
    int a = PAIR << pass.first();
    int b = PAIR << pass.second();
    if (FEW_REGISTERS) {
      switch (pass.axis()) {
        case X -> BackwardPasses.undoParkingX(pairs, length, a, b, tangents, at, sums);
        case Y -> BackwardPasses.undoParkingY(pairs, length, a, b, tangents, at, sums);
        case Z -> BackwardPasses.undoParkingZ(pairs, length, a, b, tangents, at, sums);
      }
    } else {
      switch (pass.axis()) {
        case X -> BackwardPasses.undoX(pairs, length, a, b, tangents, at, sums);
        case Y -> BackwardPasses.undoY(pairs, length, a, b, tangents, at, sums);
        case Z -> BackwardPasses.undoZ(pairs, length, a, b, tangents, at, sums);
      }
    }
  }

  @Override
  public void finishSlope(
      double[] sums, int place, double rate, double[] scale, double[] cosines, int at) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, scale, ORIGIN);
    factor.mul(DoubleVector.fromArray(SPECIES, cosines, at)).intoArray(scale, ORIGIN);
    int from = ORIGIN + 2 * place * LANES;
    DoubleVector.fromArray(SPECIES, sums, from)
        .sub(DoubleVector.fromArray(SPECIES, sums, from + LANES))
        .mul(rate)
        .mul(factor)
        .mul(factor)
        .intoArray(cosines, at);
  }
}
