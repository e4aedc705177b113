package org.qorral.cli.internal.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.Output;
import org.qorral.coordinator.SavedRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Write a solved circuit as OpenQASM, once for each basis: x.qasm, y.qasm and z.qasm.")
public final class ExportCommand implements Runnable {
  @Parameters(paramLabel = "RUN", description = "The --out of a finished solve.")
  private Path run;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: RUN/qasm.")
  private @Nullable Path out;

  @Option(names = "--qasm", paramLabel = "VERSION", description = "2 (default) or 3.")
  private int version = 2;

  @Mixin private Output output;

  @Override
  public void run() {
    SavedRun saved = SavedRun.openFinished(run);
    List<String> names =
        saved.export(Objects.requireNonNullElse(out, run.resolve("qasm")), version).stream()
            .map(Path::toString)
            .toList();
    output.print(
        () ->
            Json.text(
                Json.object()
                    .put("qubits", saved.encoding().qubits())
                    .set("files", Json.of(names))),
        () -> String.join("\n", names) + "\n");
  }
}
