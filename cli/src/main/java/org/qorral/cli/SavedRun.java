package org.qorral.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.optimize.BestPreset;

/** The circuit of a finished solve, from its folder. */
record SavedRun(Path folder, JsonNode saved) {
  static SavedRun open(Path folder) {
    if (!Files.exists(folder.resolve("parameters.json"))) {
      throw new InvalidInputException(
          folder + " holds no finished run; give the --out of a solve that has ended");
    }
    JsonNode saved = Json.read(folder.resolve("settings.json"));
    if (saved.path("format").asInt() != 1
        || !saved.at("/settings/ansatz").asText().matches("ring|line")) {
      throw new InvalidInputException(
          folder.resolve("settings.json")
              + ": not a run in a format that this release reads; use the Qorral that wrote it");
    }
    return new SavedRun(folder, saved);
  }

  private int setting(String name) {
    return saved.path("settings").path(name).asInt();
  }

  Circuit circuit() {
    return Ansatz.valueOf(saved.at("/settings/ansatz").asText().toUpperCase(Locale.ROOT))
        .circuit(setting("qubits"), setting("layers"));
  }

  double[] parameters() {
    return Angles.read(
        folder.resolve("parameters.json"),
        circuit().parameters(),
        "restore it by repeating the solve with --resume");
  }

  /** The run's own form of the problem in {@code input}, which must be the file that it solved. */
  Problem problem(ProblemFile input) {
    Problem problem =
        saved.at("/settings/smooth").asBoolean()
            ? new BestPreset(input.problem(), 0, false, Optional.empty()).problem()
            : input.problem();
    boolean sameInstance =
        !ProblemFiles.holdsSeveralInstances(input.format())
            || saved.at("/input/name").asText().equals(input.name());
    if (!saved.at("/input/sha256").asText().equals(input.sha256())
        || !sameInstance
        || !problem.kind().equals(saved.at("/settings/problem").asText())
        || !Text.name(problem.sense()).equals(saved.at("/settings/sense").asText())) {
      throw new InvalidInputException(
          folder
              + " solved another problem; give its file, with the same --problem, --instance and --maximize");
    }
    return problem;
  }

  Encoding encoding() {
    return Encoding.of(setting("variables"), setting("k"), setting("qubits"));
  }
}
