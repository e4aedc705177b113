package org.qorral.cli.internal.common;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's words go, and whether they are JSON. */
public final class Output {
  /** Whether standard error is a terminal, which the launcher finds out. */
  public static final boolean TERMINAL = Boolean.getBoolean("qorral.terminal");

  /** The time between two lines of progress in a log. */
  public static final long LOG_NANOS = Duration.ofSeconds(10).toNanos();

  @Spec private CommandSpec command;

  @Option(names = "--json", order = 1, description = "Print one JSON document.")
  private boolean json;

  public void print(Supplier<String> document, Supplier<String> text) {
    PrintWriter out = command.commandLine().getOut();
    out.print(json ? document.get() : text.get());
    out.flush();
  }

  public PrintWriter err() {
    return command.commandLine().getErr();
  }
}
