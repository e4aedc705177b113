package org.qorral.pce.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.qorral.circuit.InvalidInputException;

/**
 * One run, finished or under way, as bytes that another process can continue from.
 *
 * <p>They are big-endian: the format, the last status, the history, whether the run is finished,
 * its record or its state, and a CRC-32 of all that.
 */
public final class RunSnapshot {
  /** Raise this with any change to the bytes, and keep reading the older formats. */
  private static final int FORMAT = 1;

  private final byte[] bytes;
  private final RunStatus status;
  private final List<RunStatus> history = new ArrayList<>();
  private final Optional<RunRecord> record;
  private final int stateOffset;

  private RunSnapshot(byte[] bytes) throws IOException {
    this.bytes = bytes;
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    if (in.readInt() > FORMAT) {
      throw new InvalidInputException("a newer Qorral wrote it");
    }
    status = RunStatus.read(in);
    for (int left = in.readInt(); left > 0; left--) {
      history.add(RunStatus.read(in));
    }
    record = in.readBoolean() ? Optional.of(RunRecord.read(in)) : Optional.empty();
    stateOffset = bytes.length - in.available();
  }

  /**
   * Takes over the array.
   *
   * @throws InvalidInputException if the bytes are damaged, or of a newer format
   */
  public static RunSnapshot read(byte[] bytes) {
    int end = bytes.length - Long.BYTES;
    try {
      if (end <= 0 || checksum(bytes, end) != ByteBuffer.wrap(bytes).getLong(end)) {
        throw new InvalidInputException("it is damaged");
      }
      return new RunSnapshot(bytes);
    } catch (IOException e) {
      throw new InvalidInputException("it is cut short", e);
    }
  }

  /** The bytes of a run between two steps. */
  public static byte[] of(Run run, List<RunStatus> history) {
    return write(run.status(), history, Optional.empty(), Optional.of(run));
  }

  /** The bytes of a run that has finished. */
  public static byte[] of(RunRecord record, RunStatus last, List<RunStatus> history) {
    return write(last, history, Optional.of(record), Optional.empty());
  }

  private static byte[] write(
      RunStatus status,
      List<RunStatus> history,
      Optional<RunRecord> record,
      Optional<Run> underWay) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CRC32 checksum = new CRC32();
    try (DataOutputStream out = new DataOutputStream(new CheckedOutputStream(bytes, checksum))) {
      out.writeInt(FORMAT);
      status.write(out);
      out.writeInt(history.size());
      for (RunStatus step : history) {
        step.write(out);
      }
      out.writeBoolean(record.isPresent());
      if (record.isPresent()) {
        record.get().write(out);
      } else {
        underWay.orElseThrow().save(out);
      }
      out.writeLong(checksum.getValue());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static long checksum(byte[] bytes, int length) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, length);
    return checksum.getValue();
  }

  /** The array itself, which must not be changed. */
  public byte[] bytes() {
    return bytes;
  }

  public RunStatus status() {
    return status;
  }

  /** The steps that no run folder's history has yet. */
  public List<RunStatus> history() {
    return Collections.unmodifiableList(history);
  }

  /** Empty while the run is under way. */
  public Optional<RunRecord> record() {
    return record;
  }

  /** Has a fresh run go on from here. */
  public void restore(Run run) {
    try {
      run.restore(
          new DataInputStream(
              new ByteArrayInputStream(bytes, stateOffset, bytes.length - stateOffset)));
    } catch (IOException e) {
      throw new InvalidInputException("the snapshot is of another plan's run", e);
    }
  }
}
