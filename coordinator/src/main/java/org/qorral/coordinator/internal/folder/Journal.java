package org.qorral.coordinator.internal.folder;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.qorral.coordinator.SolveResult;
import org.qorral.pce.run.Run;
import org.qorral.pce.run.RunRecord;
import org.qorral.pce.run.RunSnapshot;
import org.qorral.pce.run.RunStatus;

/** Where a solve leaves its traces. Failures to write are {@link UncheckedIOException}s. */
public interface Journal extends AutoCloseable {
  /** Keeps nothing. */
  Journal NONE = new Journal() {};

  /** Adds the saved runs to {@code finished}, and returns the one that was under way, if any. */
  default Optional<Run> restore(List<RunRecord> finished, IntFunction<Run> runs) {
    return Optional.empty();
  }

  /** Adds steps to the history, and writes a checkpoint if one is due. */
  default void record(List<RunStatus> steps, List<RunRecord> finished, Optional<Run> current) {}

  default void checkpoint(List<RunRecord> finished, Optional<Run> current) {}

  /** Keeps what a worker has sent of a run, until a checkpoint covers that run. */
  default void keep(RunSnapshot snapshot) {}

  /** What was kept of this run, if anything. */
  default Optional<RunSnapshot> kept(int run) {
    return Optional.empty();
  }

  default void conclude(List<RunRecord> finished, SolveResult result) {}

  @Override
  default void close() {}
}
