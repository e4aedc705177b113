package org.qorral.cli.internal.common;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.SpecFiles;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's words go, and whether they are JSON. */
public final class Output {
  /** Whether standard error is a terminal, which the launcher finds out. */
  public static final boolean TERMINAL = Boolean.getBoolean("qorral.terminal");

  /** The time between two lines of progress in a log. */
  public static final long LOG_NANOS = Duration.ofSeconds(10).toNanos();

  private static final Setting<Boolean> JSON = Setting.toggle("json", "");

  @Spec private CommandSpec command;

  @Option(names = "--json", order = 1, description = "Print one JSON document.")
  private boolean json;

  public void print(Supplier<String> document, Supplier<String> text) {
    PrintWriter out = command.commandLine().getOut();
    out.print(json ? document.get() : text.get());
    out.flush();
  }

  public boolean isJson() {
    return json;
  }

  /** Reads a file of the {@code known} settings, which may also hold {@code json = true}. */
  public RunSpec readConfig(Path file, List<Setting<?>> known) {
    RunSpec spec = SpecFiles.read(file, Settings.join(List.of(known, List.of(JSON))));
    json |= spec.get(JSON);
    return spec.without(JSON);
  }

  public PrintWriter err() {
    return command.commandLine().getErr();
  }
}
