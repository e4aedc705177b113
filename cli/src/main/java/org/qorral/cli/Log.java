package org.qorral.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Standard error as the logger sees it, which prints each message with one call of println. */
final class Log extends PrintStream {
  private final Set<String> printed = ConcurrentHashMap.newKeySet();
  private final boolean keepsRepeats;

  /**
   * A command prints each message once, however many cells or vQPUs give it. A node keeps repeats,
   * because its log is a record of events.
   */
  Log(OutputStream target, String command) {
    super(target, true, StandardCharsets.UTF_8);
    keepsRepeats = command.equals("node");
  }

  @Override
  public void println(@Nullable String line) {
    boolean isMessage = line != null && (line.startsWith("WARN ") || line.startsWith("INFO "));
    if (keepsRepeats || !isMessage || printed.add(line)) {
      super.println(FlagSpelling.of(line));
    }
  }
}
