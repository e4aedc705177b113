package org.qorral.pce.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;

/** Arrays of doubles in a search. Unless they are saved with their size, the reader knows it. */
public final class Doubles {
  private static final int CHUNK = 8192;

  private Doubles() {}

  public static void write(DataOutputStream out, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.min(CHUNK, values.length) * Double.BYTES);
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      bytes.asDoubleBuffer().put(values, at, count);
      out.write(bytes.array(), 0, count * Double.BYTES);
    }
  }

  public static void writeSized(DataOutputStream out, double[] values) throws IOException {
    out.writeInt(values.length);
    write(out, values);
  }

  public static double[] readSized(DataInputStream in) throws IOException {
    return read(in, new double[in.readInt()]);
  }

  public static double[] read(DataInputStream in, double[] into) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.min(CHUNK, into.length) * Double.BYTES);
    for (int at = 0; at < into.length; at += CHUNK) {
      int count = Math.min(CHUNK, into.length - at);
      in.readFully(bytes.array(), 0, count * Double.BYTES);
      bytes.asDoubleBuffer().get(into, at, count);
    }
    return into;
  }

  /** The same angles in [0, 2 pi). A whole turn of any angle changes only the state's phase. */
  public static double[] withinOneTurn(double[] angles) {
    double turn = 2 * Math.PI;
    return DoubleStream.of(angles).map(angle -> angle - turn * Math.floor(angle / turn)).toArray();
  }
}
