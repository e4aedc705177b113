package org.qorral.pce.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Arrays of doubles in a saved search. Unless sized, the reader knows their lengths. */
final class Doubles {
  private static final int CHUNK = 8192;

  private Doubles() {}

  static void write(DataOutputStream out, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.min(CHUNK, values.length) * Double.BYTES);
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      bytes.asDoubleBuffer().put(values, at, count);
      out.write(bytes.array(), 0, count * Double.BYTES);
    }
  }

  static void writeSized(DataOutputStream out, double[] values) throws IOException {
    out.writeInt(values.length);
    write(out, values);
  }

  static double[] readSized(DataInputStream in) throws IOException {
    return read(in, new double[in.readInt()]);
  }

  static double[] read(DataInputStream in, double[] into) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.min(CHUNK, into.length) * Double.BYTES);
    for (int at = 0; at < into.length; at += CHUNK) {
      int count = Math.min(CHUNK, into.length - at);
      in.readFully(bytes.array(), 0, count * Double.BYTES);
      bytes.asDoubleBuffer().get(into, at, count);
    }
    return into;
  }
}
