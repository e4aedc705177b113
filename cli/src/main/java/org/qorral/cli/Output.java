package org.qorral.cli;

import java.io.PrintWriter;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's words go, and whether they are JSON. */
final class Output {
  @Spec private CommandSpec command;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  void print(Supplier<String> document, Supplier<String> text) {
    PrintWriter out = command.commandLine().getOut();
    out.print(json ? document.get() : text.get());
    out.flush();
  }

  PrintWriter err() {
    return command.commandLine().getErr();
  }
}
