package org.qorral.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Locale;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.internal.Json;
import org.qorral.pce.Model;

/** Files of angles: one JSON array. */
final class Angles {
  private Angles() {}

  static double[] read(Path file, Model model) {
    JsonNode array = Json.read(file);
    if (!array.isArray()) {
      throw new InvalidInputException(
          file + ": expected a JSON array of angles, such as [0.1, 2.5]");
    }
    if (array.size() != model.circuit().parameters()) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s: holds %d angles, but the circuit with k = %d and %d layers has %d; give the -k, --layers and --ansatz of the run that made them",
              file,
              array.size(),
              model.encoding().order(),
              model.layers(),
              model.circuit().parameters()));
    }
    double[] angles = new double[array.size()];
    for (int i = 0; i < angles.length; i++) {
      angles[i] = array.get(i).doubleValue();
      if (!array.get(i).isNumber() || !Double.isFinite(angles[i])) {
        throw new InvalidInputException(
            file
                + ": entry "
                + (i + 1)
                + " is not a finite number; write angles in radians, without quotes");
      }
    }
    return angles;
  }
}
