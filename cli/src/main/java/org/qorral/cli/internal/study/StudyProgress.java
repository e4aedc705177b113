package org.qorral.cli.internal.study;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.qorral.cli.internal.common.Output;
import org.qorral.study.StudyListener;

/**
 * The cells that have ended and the time left: in place on a terminal, and now and then in a log.
 */
final class StudyProgress implements StudyListener, AutoCloseable {
  private final PrintWriter err;
  private long loggedNanos = System.nanoTime();

  StudyProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void onCell(int ended, int of, Duration left) {
    String line =
        String.format(
            Locale.ROOT,
            "%d%% (%d/%d cells), about %d:%02d:%02d left",
            100L * ended / of,
            ended,
            of,
            left.toHours(),
            left.toMinutesPart(),
            left.toSecondsPart());
    if (Output.TERMINAL) {
      err.print(line + "\033[K\r");
    } else if (ended == 1 || ended == of || System.nanoTime() - loggedNanos > Output.LOG_NANOS) {
      err.println(line);
      loggedNanos = System.nanoTime();
    }
    err.flush();
  }

  @Override
  public void close() {
    err.print(Output.TERMINAL ? "\033[K" : "");
    err.flush();
  }
}
