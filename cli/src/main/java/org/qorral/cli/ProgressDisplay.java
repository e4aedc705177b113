package org.qorral.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.qorral.coordinator.Progress;

/** A bar per run and phase: redrawn in place on a terminal, and a line now and then in a log. */
final class ProgressDisplay implements Consumer<Progress>, AutoCloseable {
  private static final boolean TERMINAL = Boolean.getBoolean("qorral.terminal");

  private final PrintWriter err;
  private final int runs;
  private @Nullable ProgressBar bar;
  private String lastLine = "";
  private volatile double loss = Double.NaN;

  ProgressDisplay(PrintWriter err, int runs) {
    this.err = err;
    this.runs = runs;
  }

  @Override
  public void accept(Progress progress) {
    String task =
        (runs > 1 ? "run " + (progress.run() + 1) + "/" + runs + " " : "") + progress.phase();
    if (bar == null || !bar.getTaskName().equals(task)) {
      close();
      loss = progress.loss();
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(Math.max(1, progress.maxSteps()))
              .startsFrom(progress.step(), Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(TERMINAL ? 200 : 10_000)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, 62))
              .build();
    }
    bar.stepTo(progress.step());
    loss = progress.loss();
  }

  private synchronized void draw(String rendered) {
    String line = rendered.strip() + " loss " + Text.rounded(loss);
    if (TERMINAL) {
      // The cursor returns to the margin, so that a warning overwrites the bar instead of trailing
      // it.
      err.print(line + "\033[K\r");
      err.flush();
    } else if (!line.equals(lastLine) && !rendered.contains("/ ?)")) {
      // A log needs neither the empty bar, which has no time left yet, nor the last one twice.
      lastLine = line;
      err.println(line);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      err.print(TERMINAL ? "\n" : "");
      err.flush();
    }
  }
}
