package org.qorral.simulator.internal.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The squared sizes of a large state's amplitudes, which are doubles in either precision. */
final class RowProbabilities {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int DOUBLE_LANES = SPECIES.length();
  private static final int FLOAT_LANES = FloatVector.SPECIES_PREFERRED.length();

  private RowProbabilities() {}

  static void store(double[] state, int start, int rows, double[] into, int at) {
    for (int row = 0; row < rows; row++) {
      int from = start + row * 2 * DOUBLE_LANES;
      DoubleVector re = DoubleVector.fromArray(SPECIES, state, from);
      DoubleVector im = DoubleVector.fromArray(SPECIES, state, from + DOUBLE_LANES);
      re.fma(re, im.mul(im)).intoArray(into, at + row * DOUBLE_LANES);
    }
  }

  static void store(float[] state, int start, int rows, double[] into, int at) {
    for (int row = 0; row < rows; row++) {
      int from = start + row * 2 * FLOAT_LANES;
      for (int lane = 0; lane < FLOAT_LANES; lane++) {
        double re = state[from + lane];
        double im = state[from + FLOAT_LANES + lane];
        into[at + row * FLOAT_LANES + lane] = re * re + im * im;
      }
    }
  }
}
