package org.qorral.simulator.internal.kernels;

import java.util.Arrays;
import jdk.incubator.vector.__Type__Vector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops on rows of __type__s. Java has no generics over primitive numbers, so the build
 * expands this class once for each properties file in src/main/templates.
 */
final class __Type__Rows implements RowKernels<__type__[]> {
  private static final VectorSpecies<__Type__> SPECIES = __Type__Vector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int ROW = 2 * LANES;
  private static final int ORIGIN = Scratch.ORIGIN * Double.BYTES / __Type__.BYTES;

  /** A row of 512-bit vectors takes long enough to hide the start of a run. */
  private static final boolean ALWAYS_IN_RUNS = SPECIES.vectorBitSize() >= 512;

  private static final int SHORTEST_RUN = 4;

  /** A smaller state gains too little to repay the compiling of a second set of passes. */
  private static final int LEAST_ROWS_IN_RUNS = 1024;

  private static __Type__Vector load(__type__[] values, int at) {
    return __Type__Vector.fromArray(SPECIES, values, at);
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public int origin() {
    return ORIGIN;
  }

  @Override
  public int bits() {
    return __Type__.SIZE;
  }

  @Override
  public __type__[] buffer(Scratch scratch, Scratch.Use use, int length) {
    return scratch.__buffer__(use, length);
  }

  @Override
  public void fill(__type__[] values, int from, int length, double value) {
    Arrays.fill(values, ORIGIN + from, ORIGIN + from + length, __narrow__ value);
  }

  @Override
  public void scale(__type__[] state, int rows, double factor) {
    for (int at = ORIGIN, end = ORIGIN + rows * ROW; at < end; at += LANES) {
      load(state, at).mul(__narrow__ factor).intoArray(state, at);
    }
  }

  @Override
  public void swap(__type__[] state, int rows, int laneBit, int rowBit) {
    int shift = 1 << laneBit;
    VectorMask<__Type__> upper = SPECIES.loadMask(RowKernels.lanesWith(laneBit, LANES), 0);
    int step = ROW << rowBit;
    // Unaligned loads shift the lanes, as a shuffle is slow on Java 17. The one that reaches into
    // the last row is made before that row's store, which it would otherwise wait for.
    __Type__Vector raised = load(state, ORIGIN + step - shift);
    for (int i = 0, end = rows * ROW; i < end; ) {
      int low = ORIGIN + i;
      int high = low + step;
      __Type__Vector lowRe = load(state, low).blend(raised, upper);
      __Type__Vector lowIm = load(state, low + LANES).blend(load(state, high + LANES - shift), upper);
      __Type__Vector highRe = load(state, low + shift).blend(load(state, high), upper);
      __Type__Vector highIm =
          load(state, low + LANES + shift).blend(load(state, high + LANES), upper);
      i = (i + step + ROW) & ~step;
      raised = load(state, ORIGIN + (i & (end - 1)) + step - shift);
      lowRe.intoArray(state, low);
      lowIm.intoArray(state, low + LANES);
      highRe.intoArray(state, high);
      highIm.intoArray(state, high + LANES);
    }
  }

  @Override
  public void probabilities(__type__[] state, int firstRow, int rows, double[] into, int at) {
    RowProbabilities.store(state, ORIGIN + firstRow * ROW, rows, into, at);
  }

  @Override
  public void applyPass(Pass pass, __type__[] state, int rows, __type__[] tangents, int place) {
    rotate(pass, state, rows, tangents, ORIGIN + place * LANES);
  }

  static void rotate(Pass pass, __type__[] state, int rows, __type__[] tangents, int at) {
    int a = ROW << pass.first();
    int b = ROW << pass.second();
    int length = rows * ROW;
    if (ALWAYS_IN_RUNS || (rows >= LEAST_ROWS_IN_RUNS && Math.min(a, b) >= SHORTEST_RUN * ROW)) {
      switch (pass.axis()) {
        case X -> __Type__Passes.applyInRunsX(state, length, a, b, tangents, at);
        case Y -> __Type__Passes.applyInRunsY(state, length, a, b, tangents, at);
        case Z -> __Type__Passes.applyInRunsZ(state, length, a, b, tangents, at);
      }
    } else {
      switch (pass.axis()) {
        case X -> __Type__Passes.applyX(state, length, a, b, tangents, at);
        case Y -> __Type__Passes.applyY(state, length, a, b, tangents, at);
        case Z -> __Type__Passes.applyZ(state, length, a, b, tangents, at);
      }
    }
  }
}
