package org.qorral.circuit.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** IBM's backend properties: lists of figures, each with a name, a unit and a value. */
final class IbmFormat {
  private static final Map<String, Double> NANOSECONDS_IN =
      Map.of("s", 1e9, "ms", 1e6, "us", 1e3, "\u00b5s", 1e3, "\u03bcs", 1e3, "ns", 1.0, "ps", 1e-3);

  private IbmFormat() {}

  static Device read(JsonValue root, String stem) {
    List<JsonValue> qubits = root.get("qubits").items();
    DeviceBuilder builder = new DeviceBuilder(root, qubits.size());
    for (int index = 0; index < qubits.size(); index++) {
      JsonValue qubit = qubits.get(index);
      Optional<Readout> readout =
          DeviceBuilder.readout(
              qubit,
              plain(qubit, "readout_error"),
              plain(qubit, "prob_meas1_prep0"),
              plain(qubit, "prob_meas0_prep1"),
              time(qubit, "readout_length", 1).orElse(0.0));
      builder.addQubit(
          qubit,
          index,
          time(qubit, "T1", 1e3),
          time(qubit, "T2", 1e3),
          readout.filter(unused -> isOperational(qubit)));
    }
    for (JsonValue gate : root.get("gates").items()) {
      List<Integer> operands =
          gate.get("qubits").items().stream().map(qubit -> qubit.index(builder.size())).toList();
      JsonValue figures = gate.get("parameters");
      Optional<Double> error =
          isOperational(figures) ? plain(figures, "gate_error") : Optional.of(1.0);
      builder.addGate(
          gate, gate.get("gate").text(""), operands, error, time(figures, "gate_length", 1));
    }
    return builder.finish(
        root.get("backend_name").text(stem), root.get("last_update_date").text(""), "");
  }

  private static boolean isOperational(JsonValue figures) {
    return find(figures, "operational")
        .map(figure -> figure.get("value").node().asBoolean(true))
        .orElse(true);
  }

  private static Optional<JsonValue> find(JsonValue figures, String name) {
    List<JsonValue> found =
        figures.items().stream()
            .filter(figure -> figure.get("name").text("").equalsIgnoreCase(name))
            .toList();
    if (found.size() > 1) {
      throw found.get(1).error(name + " is listed twice; remove one entry");
    }
    return found.stream().findFirst();
  }

  private static Optional<Double> plain(JsonValue figures, String name) {
    Optional<JsonValue> figure = find(figures, name);
    if (figure.isPresent() && !figure.get().get("unit").text("").isEmpty()) {
      throw figure.get().get("unit").error(name + " has no unit; give it as a fraction");
    }
    return figure.flatMap(found -> found.get("value").optionalNumber());
  }

  /** In units of {@code nanosecondsEach}. */
  private static Optional<Double> time(JsonValue figures, String name, double nanosecondsEach) {
    return find(figures, name)
        .flatMap(
            figure -> {
              Double unit = NANOSECONDS_IN.get(figure.get("unit").text(""));
              if (unit == null) {
                throw figure.get("unit").error(name + " needs a unit of time; use s, ms, us or ns");
              }
              return figure
                  .get("value")
                  .optionalNumber()
                  .map(value -> value * (unit / nanosecondsEach));
            });
  }
}
