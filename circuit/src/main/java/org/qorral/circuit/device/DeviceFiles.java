package org.qorral.circuit.device;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.qorral.circuit.Gate;
import org.qorral.circuit.io.Json;

/** Finds a device file's format from its content, and reads Qorral's own. */
final class DeviceFiles {
  private static final int FORMAT = 1;
  private static final List<String> QUBIT_KEYS =
      List.of(
          "qubit",
          "t1_us",
          "t2_us",
          "readout_error",
          "read_1_for_0",
          "read_0_for_1",
          "readout_ns",
          "rz_error",
          "rz_ns",
          "sx_error",
          "sx_ns",
          "x_error",
          "x_ns");
  private static final List<String> EDGE_KEYS = List.of("control", "target", "ecr_error", "ecr_ns");

  private DeviceFiles() {}

  static Device parse(String text, String source) {
    JsonValue root =
        new JsonValue(Json.parse(text, source), "", new JsonValue.Source(source, text));
    String stem = source.replaceAll(".*[/\\\\]|\\.json$", "");
    if (root.get("qorral_device").isPresent()) {
      return readOwn(root, stem);
    }
    if (root.get("Qubits").isPresent()) {
      return CunqaFormat.read(root, stem);
    }
    if (root.get("qubits").isPresent() && root.get("gates").isPresent()) {
      return IbmFormat.read(root, stem);
    }
    throw root.error(
        root.get("coupling_map").isPresent()
            ? "this is a backend's configuration, which has no calibration; give its properties file (props_*.json)"
            : "not a device file; give Qorral's format, IBM's properties JSON or CUNQA's noise JSON");
  }

  private static Device readOwn(JsonValue root, String stem) {
    if (root.get("qorral_device").number() != FORMAT) {
      throw root.get("qorral_device")
          .error("this release reads format " + FORMAT + " only; use a newer Qorral");
    }
    List<JsonValue> qubits = root.get("qubits").items();
    DeviceBuilder builder = new DeviceBuilder(root, qubits.size());
    for (JsonValue qubit : qubits) {
      requireKnownKeys(qubit, QUBIT_KEYS);
      int index = qubit.get("qubit").index(builder.size());
      Function<String, Optional<Double>> figure = key -> qubit.get(key).optionalNumber();
      Optional<Readout> readout =
          DeviceBuilder.readout(
              qubit,
              figure.apply("readout_error"),
              figure.apply("read_1_for_0"),
              figure.apply("read_0_for_1"),
              figure.apply("readout_ns").orElse(0.0));
      builder.addQubit(qubit, index, figure.apply("t1_us"), figure.apply("t2_us"), readout);
      for (Gate gate : Device.PULSES) {
        builder.addGate(
            qubit,
            gate.label(),
            List.of(index),
            figure.apply(gate.label() + "_error"),
            figure.apply(gate.label() + "_ns"));
      }
    }
    for (JsonValue edge : root.get("edges").items()) {
      requireKnownKeys(edge, EDGE_KEYS);
      List<Integer> operands =
          List.of(
              edge.get("control").index(builder.size()), edge.get("target").index(builder.size()));
      builder.addGate(
          edge,
          "ecr",
          operands,
          edge.get("ecr_error").optionalNumber(),
          edge.get("ecr_ns").optionalNumber());
    }
    return builder.finish(
        root.get("name").text(stem), root.get("date").text(""), root.get("credit").text(""));
  }

  /** A misspelt key would otherwise be a figure left out. */
  private static void requireKnownKeys(JsonValue entry, List<String> known) {
    for (String key : entry.keys()) {
      if (!known.contains(key)) {
        throw entry.get(key).error("unknown key; use " + String.join(", ", known));
      }
    }
  }
}
