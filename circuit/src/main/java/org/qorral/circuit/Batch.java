package org.qorral.circuit;

import java.util.Arrays;
import java.util.Objects;

/**
 * Parameter vectors for one circuit, laid end to end. A batch is a view: it does not copy its
 * array, which must stay unchanged while the batch is in use.
 */
public final class Batch {
  private final double[] values;
  private final int start;
  private final int size;
  private final int width;

  private Batch(double[] values, int start, int size, int width) {
    this.values = values;
    this.start = start;
    this.size = size;
    this.width = width;
  }

  /** {@code size} vectors of {@code width} parameters each. */
  public static Batch wrap(double[] values, int size, int width) {
    if (size < 0 || width < 0 || (long) size * width != values.length) {
      throw new InvalidInputException(
          size
              + " vectors of "
              + width
              + " parameters need "
              + (long) size * width
              + " numbers, not "
              + values.length);
    }
    return new Batch(values, 0, size, width);
  }

  /** A copy of the given vectors, which must be equally long. */
  public static Batch of(double[]... vectors) {
    int width = vectors.length == 0 ? 0 : vectors[0].length;
    double[] values = new double[Math.multiplyExact(vectors.length, width)];
    for (int i = 0; i < vectors.length; i++) {
      if (vectors[i].length != width) {
        throw new InvalidInputException(
            "vector " + i + " has " + vectors[i].length + " parameters, but vector 0 has " + width);
      }
      System.arraycopy(vectors[i], 0, values, i * width, width);
    }
    return new Batch(values, 0, vectors.length, width);
  }

  /** The number of vectors, or members. */
  public int size() {
    return size;
  }

  /** The number of parameters in each. */
  public int width() {
    return width;
  }

  /** The backing array, in which a member begins at {@link #start}. */
  public double[] array() {
    return values;
  }

  public int start(int member) {
    return start + member * width;
  }

  /** A copy of one vector. */
  public double[] member(int member) {
    Objects.checkIndex(member, size);
    return Arrays.copyOfRange(values, start(member), start(member + 1));
  }

  public Batch slice(int first, int count) {
    Objects.checkFromIndexSize(first, count, size);
    return new Batch(values, start(first), count, width);
  }
}
