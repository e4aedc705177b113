package org.qorral.pce.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Model;

/** Files of angles: one JSON array. */
public final class AngleFiles {
  private AngleFiles() {}

  public static double[] read(Path file, Model model) {
    return read(
        file,
        model.circuit().parameters(),
        "that is at k = "
            + model.encoding().order()
            + " and "
            + model.layers()
            + " layers, so give the `k`, `layers` and `ansatz` of the run that made them");
  }

  public static double[] read(Path file, int count, String remedy) {
    JsonNode array = Json.read(file);
    if (!array.isArray()) {
      throw new InvalidInputException(
          file + ": expected a JSON array of angles, such as [0.1, 2.5]");
    }
    if (array.size() != count) {
      throw new InvalidInputException(
          file
              + ": holds "
              + array.size()
              + " angles, but the circuit has "
              + count
              + "; "
              + remedy);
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
