package org.qorral.cli.internal.problem;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Text;
import org.qorral.coordinator.Progress;

/**
 * A bar per run and phase on a terminal. A log gets a line now and then, and one as a phase ends.
 */
final class ProgressDisplay implements Consumer<Progress>, AutoCloseable {
  private record Position(String task, int number, int of, long evaluations, double loss) {}

  private final PrintWriter err;
  private final int runs;
  private volatile @Nullable Position latest;
  private @Nullable ProgressBar bar;
  private long loggedNanos = System.nanoTime();

  ProgressDisplay(PrintWriter err, int runs) {
    this.err = err;
    this.runs = runs;
  }

  @Override
  public void accept(Progress progress) {
    String task =
        (runs > 1 ? "run " + (progress.run() + 1) + "/" + runs + " " : "") + progress.phase();
    Position before = latest;
    if (before != null && !before.task().equals(task)) {
      close();
    }
    Position position =
        new Position(
            task,
            progress.step(),
            Math.max(1, progress.maxSteps()),
            progress.evaluations(),
            progress.loss());
    latest = position;
    if (Output.TERMINAL) {
      bar = bar != null ? bar.stepTo(position.number()) : open(position);
    } else if (System.nanoTime() - loggedNanos > Output.LOG_NANOS) {
      log(position);
    }
  }

  private ProgressBar open(Position position) {
    return new ProgressBarBuilder()
        .setTaskName(position.task())
        .setInitialMax(position.of())
        .startsFrom(position.number(), Duration.ZERO)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setConsumer(new DelegatingProgressBarConsumer(this::draw, 62))
        .build();
  }

  private void draw(String rendered) {
    Position position = latest;
    // The cursor returns to the margin, so that a warning overwrites the bar instead of trailing
    // it.
    err.print(
        rendered.strip()
            + (position == null ? "" : " loss " + Text.rounded(position.loss()))
            + "\033[K\r");
    err.flush();
  }

  private void log(Position position) {
    err.printf(
        Locale.ROOT,
        "%s %d%% (%d/%d), %d evaluations, loss %s%n",
        position.task(),
        100L * position.number() / position.of(),
        position.number(),
        position.of(),
        position.evaluations(),
        Text.rounded(position.loss()));
    loggedNanos = System.nanoTime();
  }

  @Override
  public void close() {
    Position last = latest;
    if (bar != null) {
      bar.close();
      err.println();
    } else if (last != null) {
      log(last);
    }
    bar = null;
    latest = null;
  }
}
