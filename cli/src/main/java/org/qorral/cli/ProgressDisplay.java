package org.qorral.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.qorral.coordinator.Progress;

/**
 * A bar per run and phase on a terminal. A log gets a line now and then, and one as a phase ends.
 */
final class ProgressDisplay implements Consumer<Progress>, AutoCloseable {
  static final boolean TERMINAL = Boolean.getBoolean("qorral.terminal");
  static final long LOG_NANOS = Duration.ofSeconds(10).toNanos();

  private record Step(String task, int number, int of, long evaluations, double loss) {}

  private final PrintWriter err;
  private final int runs;
  private volatile @Nullable Step latest;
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
    Step before = latest;
    if (before != null && !before.task().equals(task)) {
      close();
    }
    Step step =
        new Step(
            task,
            progress.step(),
            Math.max(1, progress.maxSteps()),
            progress.evaluations(),
            progress.loss());
    latest = step;
    if (TERMINAL) {
      bar = bar != null ? bar.stepTo(step.number()) : open(step);
    } else if (System.nanoTime() - loggedNanos > LOG_NANOS) {
      log(step);
    }
  }

  private ProgressBar open(Step step) {
    return new ProgressBarBuilder()
        .setTaskName(step.task())
        .setInitialMax(step.of())
        .startsFrom(step.number(), Duration.ZERO)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setConsumer(new DelegatingProgressBarConsumer(this::draw, 62))
        .build();
  }

  private void draw(String rendered) {
    Step step = latest;
    // The cursor returns to the margin, so that a warning overwrites the bar instead of trailing
    // it.
    err.print(
        rendered.strip() + (step == null ? "" : " loss " + Text.rounded(step.loss())) + "\033[K\r");
    err.flush();
  }

  private void log(Step step) {
    err.printf(
        Locale.ROOT,
        "%s %d%% (%d/%d), %d evaluations, loss %s%n",
        step.task(),
        100L * step.number() / step.of(),
        step.number(),
        step.of(),
        step.evaluations(),
        Text.rounded(step.loss()));
    loggedNanos = System.nanoTime();
  }

  @Override
  public void close() {
    Step last = latest;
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
