package org.qorral.simulator.internal.cuda;

import java.util.Arrays;
import org.qorral.circuit.Angle;

/** A growing image of device memory, in which every integer and real number takes 8 bytes. */
final class DeviceBuffer {
  private long[] words = new long[256];
  private int size;

  int size() {
    return size;
  }

  DeviceBuffer add(long... values) {
    if (size + values.length > words.length) {
      words = Arrays.copyOf(words, 2 * (size + values.length));
    }
    System.arraycopy(values, 0, words, size, values.length);
    size += values.length;
    return this;
  }

  DeviceBuffer addReals(double[] values, int from, int count) {
    return add(
        Arrays.stream(values, from, from + count).mapToLong(Double::doubleToRawLongBits).toArray());
  }

  DeviceBuffer addReals(double... values) {
    return addReals(values, 0, values.length);
  }

  /** Appends an angle in the layout of the kernels' {@code Angle} struct. */
  DeviceBuffer add(Angle angle) {
    return add(angle.parameter()).addReals(angle.scale(), angle.offset());
  }

  void set(int at, long... values) {
    System.arraycopy(values, 0, words, at, values.length);
  }

  long[] toArray() {
    return Arrays.copyOf(words, size);
  }
}
