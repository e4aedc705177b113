package org.qorral.coordinator.internal.folder;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.qorral.coordinator.SolveResult;
import org.qorral.pce.run.Run;
import org.qorral.pce.run.RunRecord;

/** Where a solve leaves its traces. Failures to write are {@link UncheckedIOException}s. */
public interface Journal extends AutoCloseable {
  /** Keeps nothing. */
  Journal NONE = new Journal() {};

  /** Adds the saved runs to {@code finished}, and returns the one that was under way, if any. */
  default Optional<Run> restore(List<RunRecord> finished, IntFunction<Run> runs) {
    return Optional.empty();
  }

  /** Notes a step, and writes a checkpoint if one is due. */
  default void record(List<RunRecord> finished, Run run) {}

  default void checkpoint(List<RunRecord> finished, Run run) {}

  default void conclude(List<RunRecord> finished, SolveResult result) {}

  @Override
  default void close() {}
}
