package org.qorral.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.TextFiles;
import org.qorral.circuit.qasm.QasmWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Write a solved circuit as OpenQASM, once for each basis: x.qasm, y.qasm and z.qasm.")
final class ExportCommand implements Runnable {
  @Parameters(paramLabel = "RUN", description = "The --out of a finished solve.")
  private Path run;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: RUN/qasm.")
  private @Nullable Path out;

  @Option(names = "--qasm", paramLabel = "VERSION", description = "2 (default) or 3.")
  private int version = 2;

  @Mixin private Output output;

  @Override
  public void run() {
    if (version != 2 && version != 3) {
      throw new InvalidInputException("--qasm is 2 or 3, not " + version);
    }
    SavedRun saved = SavedRun.open(run);
    Circuit circuit = saved.circuit();
    double[] parameters = saved.parameters();
    Path folder = Objects.requireNonNullElse(out, run.resolve("qasm"));
    Map<Path, String> files = new LinkedHashMap<>();
    for (Axis axis : Axis.values()) {
      files.put(
          folder.resolve(Text.name(axis) + ".qasm"),
          QasmWriter.write(circuit, parameters, Basis.of(axis, circuit.qubits()), version));
    }
    files.forEach(
        (file, text) -> {
          if (Files.exists(file) && !TextFiles.read(file).equals(text)) {
            throw new InvalidInputException(
                file + " holds something else; remove it, or choose another --out");
          }
        });
    try {
      Files.createDirectories(folder);
      for (Map.Entry<Path, String> file : files.entrySet()) {
        AtomicFiles.replace(file.getKey(), file.getValue());
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to " + folder + ": " + AtomicFiles.cause(e) + "; choose another --out", e);
    }
    List<String> names = files.keySet().stream().map(Path::toString).toList();
    output.print(
        () -> Json.text(Json.object().put("qubits", circuit.qubits()).set("files", Json.of(names))),
        () -> String.join("\n", names) + "\n");
  }
}
