package org.qorral.coordinator;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.AtomicFiles;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.TextFiles;
import org.qorral.circuit.qasm.QasmWriter;
import org.qorral.pce.Encoding;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.run.AngleFiles;
import org.qorral.pce.spec.Settings;

/** A run folder, opened for reading. Every reader of one goes through here. */
public final class SavedRun {
  /**
   * Raise this with any change that an earlier release would misread, and keep reading the rest.
   */
  static final int FORMAT = 1;

  static final String SETTINGS = "settings.json";

  private final Path folder;
  private final JsonNode document;

  private SavedRun(Path folder, JsonNode document) {
    this.folder = folder;
    this.document = document;
  }

  public static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(SETTINGS));
  }

  /** Refuses a folder that is not a run's, or that a newer release wrote. */
  public static SavedRun open(Path folder) {
    Path file = folder.resolve(SETTINGS);
    JsonNode document = Json.read(file);
    if (document.path("format").asInt() > FORMAT) {
      throw new InvalidInputException(
          file
              + ": written in format "
              + document.path("format")
              + " by a newer Qorral; use the Qorral that wrote it");
    }
    if (!document.path("format").isInt()
        || !document.at("/settings/seed").isIntegralNumber()
        || !Settings.ANSATZ.choices().contains(document.at("/settings/ansatz").asText())) {
      throw new InvalidInputException(
          file + ": not the settings of a Qorral run; give a folder that a solve wrote");
    }
    return new SavedRun(folder, document);
  }

  /** As {@link #open}, and refuses a run that has not ended. */
  public static SavedRun openFinished(Path folder) {
    if (!Files.exists(folder.resolve("parameters.json"))) {
      throw new InvalidInputException(
          folder + " holds no finished run; give the `out` of a solve that has ended");
    }
    return open(folder);
  }

  /** The name of the instance. */
  public String name() {
    return document.at("/input/name").asText();
  }

  /** All that decided the result, under the keys of {@code settings.json}. */
  public JsonNode settings() {
    return document.path("settings").deepCopy();
  }

  JsonNode at(String pointer) {
    return document.at(pointer);
  }

  private int count(String name) {
    return document.path("settings").path(name).asInt();
  }

  public Encoding encoding() {
    return Encoding.of(count("variables"), count("k"), count("qubits"));
  }

  public Circuit circuit() {
    return Settings.ANSATZ
        .parse(at("/settings/ansatz").asText())
        .circuit(count("qubits"), count("layers"));
  }

  /** The best angles of a finished run. */
  public double[] parameters() {
    return AngleFiles.read(
        folder.resolve("parameters.json"),
        circuit().parameters(),
        "restore it by repeating the solve with `resume`");
  }

  /** File names may change. Only within one file does the name tell instances apart. */
  boolean isOtherInstance(ProblemFile input) {
    return ProblemFiles.holdsSeveralInstances(input.format()) && !name().equals(input.name());
  }

  /** The run's own form of the problem in {@code input}, which must be the file that it solved. */
  public Problem problem(ProblemFile input) {
    Problem problem =
        at("/settings/smooth").asBoolean() ? ProblemTypes.smooth(input.problem()) : input.problem();
    if (!at("/input/sha256").asText().equals(input.sha256())
        || isOtherInstance(input)
        || !problem.kind().equals(at("/settings/problem").asText())
        || !problem.sense().name().equalsIgnoreCase(at("/settings/sense").asText())) {
      throw new InvalidInputException(
          folder
              + " solved another problem; give its file, with the same `problem`, `instance` and `maximize`");
    }
    return problem;
  }

  /**
   * Writes the solved circuit as OpenQASM 2 or 3, once for each basis, and returns the files. It
   * overwrites nothing that differs.
   */
  public List<Path> export(Path into, int qasmVersion) {
    if (qasmVersion != 2 && qasmVersion != 3) {
      throw new InvalidInputException("`qasm` is 2 or 3, not " + qasmVersion);
    }
    Circuit circuit = circuit();
    double[] parameters = parameters();
    Map<Path, String> files = new LinkedHashMap<>();
    for (Axis axis : Axis.values()) {
      Path file = into.resolve(axis.name().toLowerCase(Locale.ROOT) + ".qasm");
      String text =
          QasmWriter.write(circuit, parameters, Basis.of(axis, circuit.qubits()), qasmVersion);
      if (Files.exists(file) && !TextFiles.read(file).equals(text)) {
        throw new InvalidInputException(
            file + " holds something else; remove it, or choose another `out`");
      }
      files.put(file, text);
    }
    try {
      Files.createDirectories(into);
      for (Map.Entry<Path, String> file : files.entrySet()) {
        AtomicFiles.replace(file.getKey(), file.getValue());
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to " + into + ": " + AtomicFiles.cause(e) + "; choose another `out`", e);
    }
    return List.copyOf(files.keySet());
  }
}
