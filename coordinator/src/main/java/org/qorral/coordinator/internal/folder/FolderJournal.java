package org.qorral.coordinator.internal.folder;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.RunFolder;
import org.qorral.coordinator.SolveResult;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.run.Run;
import org.qorral.pce.run.RunRecord;
import org.qorral.pce.run.RunSnapshot;
import org.qorral.pce.run.RunStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a run folder's history, checkpoint and result.
 *
 * <p>A checkpoint is big-endian: a magic number, the format, the length of the history at that
 * step, the finished runs, the run under way if there is one, and a CRC-32 of all that.
 */
public final class FolderJournal implements Journal {
  public static final String HISTORY = "history.csv";

  private static final Logger LOG = LoggerFactory.getLogger(RunFolder.class);
  private static final int FORMAT = 1;
  private static final int DETAILS_FORMAT = 1;
  private static final int MAGIC = 0x514F5252;
  private static final String HEADER = "run,phase,step,evaluations,seconds,loss\n";

  /** The history reaches its file this often, so that it can be watched. */
  private static final long FLUSH_NANOS = 1_000_000_000;

  private final Path folder;
  private final Path checkpoint;
  private final Duration interval;
  private final SnapshotFiles snapshots;

  private final RandomAccessFile history;
  private final StringBuilder unwritten = new StringBuilder();
  private long flushedNanos = System.nanoTime();
  private long checkpointNanos = System.nanoTime();

  public FolderJournal(Path folder, Duration interval) throws IOException {

    this.folder = folder;
    this.interval = interval;
    snapshots = new SnapshotFiles(folder.resolve("workers"));
    checkpoint = folder.resolve("checkpoint.bin");
    history = new RandomAccessFile(folder.resolve(HISTORY).toFile(), "rw");
    if (isLockedElsewhere()) {
      history.close();
      throw new InvalidInputException(
          folder + " is in use by a solve that is still running; stop that one first");
    }
  }

  private boolean isLockedElsewhere() {
    try {
      return history.getChannel().tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false; // Some cluster file systems have no locks. This one is only a courtesy.
    }
  }

  @Override
  public Optional<Run> restore(List<RunRecord> finished, IntFunction<Run> runs) {
    try {
      Optional<Run> current = Optional.empty();
      long historyBytes = 0;
      if (Files.exists(checkpoint)) {
        verifyChecksum();
        try (DataInputStream in = openCheckpoint()) {
          if (in.readInt() != MAGIC || in.readInt() > FORMAT) {
            throw new InvalidInputException(
                checkpoint
                    + ": not a checkpoint that this release reads; use the Qorral that wrote it");
          }
          historyBytes = Math.min(in.readLong(), history.length());
          for (int left = in.readInt(); left > 0; left--) {
            finished.add(RunRecord.read(in));
          }
          if (in.readBoolean()) {
            Run run = runs.apply(finished.size());
            run.restore(in);
            current = Optional.of(run);
            RunStatus status = run.status();
            LOG.info(
                "Resuming run {} after step {} of {}.",
                status.run() + 1,
                status.step(),
                status.phase());
          }
        }
      }
      // Steps after the checkpoint will be taken again.
      history.setLength(historyBytes);
      history.seek(historyBytes);
      unwritten.append(historyBytes == 0 ? HEADER : "");
      try (Stream<Path> entries = Files.list(folder)) {
        for (Path draft : entries.filter(AtomicFiles::isDraft).toList()) {
          Files.deleteIfExists(draft);
        }
      }
      return current;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private DataInputStream openCheckpoint() throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(checkpoint), 1 << 16));
  }

  private void verifyChecksum() throws IOException {
    long size = Files.size(checkpoint);
    CRC32 checksum = new CRC32();
    try (DataInputStream in = openCheckpoint()) {
      for (long left = size - Long.BYTES; left > 0; left -= 1 << 16) {
        checksum.update(in.readNBytes((int) Math.min(left, 1 << 16)));
      }
      if (size <= Long.BYTES || in.readLong() != checksum.getValue()) {
        throw new InvalidInputException(
            checkpoint
                + ": the checkpoint is damaged; restore it from a copy, or delete it to start this run again");
      }
    }
  }

  @Override
  public void record(List<RunStatus> steps, List<RunRecord> finished, Optional<Run> current) {
    for (RunStatus at : steps) {
      unwritten.append(at.run() + 1).append(',').append(at.phase()).append(',').append(at.step());
      unwritten
          .append(',')
          .append(at.evaluations())
          .append(',')
          .append(Math.round(1000 * at.seconds()) / 1000.0);
      unwritten.append(',').append(at.loss()).append('\n');
    }
    try {
      if (System.nanoTime() - checkpointNanos >= interval.toNanos()) {
        save(finished, current);
      } else if (System.nanoTime() - flushedNanos >= FLUSH_NANOS) {
        flush();
      }
    } catch (IOException e) {
      // A full disk or a stalled mount may pass, and the run is worth more than one checkpoint.
      LOG.warn("Could not write to {}: {}. The run goes on.", folder, AtomicFiles.cause(e));
      flushedNanos = System.nanoTime() + 60 * FLUSH_NANOS;
      checkpointNanos = System.nanoTime();
    }
  }

  @Override
  public void keep(RunSnapshot snapshot) {
    snapshots.write(snapshot);
  }

  @Override
  public Optional<RunSnapshot> kept(int run) {
    return snapshots.read(run);
  }

  private void flush() throws IOException {
    long end = history.getFilePointer();
    try {
      history.write(unwritten.toString().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      history.seek(end);
      throw e;
    }
    unwritten.setLength(0);
    flushedNanos = System.nanoTime();
  }

  @Override
  public void checkpoint(List<RunRecord> finished, Optional<Run> current) {
    // An interrupted thread cannot use a file channel.
    boolean interrupted = Thread.interrupted();
    try {
      save(finished, current);
    } catch (IOException e) {
      throw failure(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void save(List<RunRecord> finished, Optional<Run> current) throws IOException {
    flush();
    history.getFD().sync();
    AtomicFiles.replace(
        checkpoint,
        stream -> {
          CRC32 checksum = new CRC32();
          DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
          out.writeInt(MAGIC);
          out.writeInt(FORMAT);
          out.writeLong(history.getFilePointer());
          out.writeInt(finished.size());
          for (RunRecord run : finished) {
            run.write(out);
          }
          out.writeBoolean(current.isPresent());
          if (current.isPresent()) {
            current.get().save(out);
          }
          out.writeLong(checksum.getValue());
        });
    checkpointNanos = System.nanoTime();
    snapshots.deleteBefore(finished.size());
  }

  @Override
  public void conclude(List<RunRecord> finished, SolveResult result) {
    try {
      save(finished, Optional.empty());
      AtomicFiles.replace(
          folder.resolve("parameters.json"), Json.text(Json.of(result.best().parameters())));
      for (int i = 0; i < finished.size() && finished.size() > 1; i++) {
        Path runs = Files.createDirectories(folder.resolve("runs"));
        AtomicFiles.replace(
            runs.resolve("parameters-" + (i + 1) + ".json"),
            Json.text(Json.of(finished.get(i).parameters())));
      }
      AtomicFiles.replace(folder.resolve("details.json"), details(result));
      AtomicFiles.replace(folder.resolve("result.json"), result.toJson());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /**
   * What a report draws besides the result: the best run's correlators, and the instance's shape.
   */
  private static String details(SolveResult result) {
    ObjectNode json = Json.object().put("format", DETAILS_FORMAT);
    json.set("correlators", Json.of(result.best().evaluation().correlators()));
    json.setAll(
        ProblemTypes.details(result.plan().model().problem(), result.outcome().refined().values()));
    return json + "\n";
  }

  private UncheckedIOException failure(IOException e) {
    return new UncheckedIOException(
        "cannot use the run folder " + folder + ": " + AtomicFiles.cause(e), e);
  }

  @Override
  public void close() {
    try {
      history.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
