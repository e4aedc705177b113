package org.qorral.circuit.device;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** CUNQA's noise properties: fidelities and SI units. Qubits go by the number in their key. */
final class CunqaFormat {
  private static final Pattern QUBIT = Pattern.compile("\\s*q\\[(\\d{1,6})]\\s*");
  private static final double LOWEST_PLAUSIBLE_HERTZ = 1e6;

  private CunqaFormat() {}

  static Device read(JsonValue root, String stem) {
    JsonValue qubits = root.get("Qubits");
    DeviceBuilder builder = new DeviceBuilder(root, qubits.keys().size());
    for (String key : qubits.keys()) {
      JsonValue qubit = qubits.get(key);
      int index = index(qubit, key, builder);
      if (figure(qubit, 1, "Drive Frequency (Hz)").orElse(Double.POSITIVE_INFINITY)
          < LOWEST_PLAUSIBLE_HERTZ) {
        builder.remark(
            "qubits relax to 0 here, but CUNQA would relax them to a mixed state, as the frequency looks like GHz and not Hz, on qubits",
            index);
      }
      Optional<Readout> readout =
          DeviceBuilder.readout(
              qubit,
              error(qubit, "Readout fidelity (RB)"),
              Optional.empty(),
              Optional.empty(),
              figure(qubit, 1e9, "Readout duration (s)").orElse(0.0));
      builder.addQubit(
          qubit, index, figure(qubit, 1e6, "T1 (s)"), figure(qubit, 1e6, "T2 (s)"), readout);
    }
    JsonValue singles = root.get("Q1Gates");
    for (String key : singles.keys()) {
      for (String name : singles.get(key).keys()) {
        addGate(
            builder,
            singles.get(key).get(name),
            name,
            List.of(index(singles.get(key), key, builder)));
      }
    }
    JsonValue pairs = root.get("Q2Gates(RB)");
    for (String key : pairs.keys()) {
      for (String name : pairs.get(key).keys()) {
        JsonValue gate = pairs.get(key).get(name);
        List<Integer> operands =
            List.of(
                gate.get("Control").index(builder.size()),
                gate.get("Target").index(builder.size()));
        if (!key.strip().equals(operands.get(0) + "-" + operands.get(1))) {
          builder.remark(
              "Control and Target differ from the key, and decide the direction, on", key);
        }
        addGate(builder, gate, name, operands);
      }
    }
    return builder.finish(stem, "", "");
  }

  private static void addGate(
      DeviceBuilder builder, JsonValue gate, String name, List<Integer> operands) {
    Optional<Double> nanoseconds =
        figure(gate, 1e9, "Gate duration (s)").or(() -> figure(gate, 1e9, "Duration (s)"));
    builder.addGate(gate, name.strip(), operands, error(gate, "Fidelity(RB)"), nanoseconds);
  }

  private static int index(JsonValue place, String key, DeviceBuilder builder) {
    Matcher matcher = QUBIT.matcher(key);
    if (!matcher.matches() || Integer.parseInt(matcher.group(1)) >= builder.size()) {
      throw place.error("expected a key from q[0] to q[" + (builder.size() - 1) + "]");
    }
    return Integer.parseInt(matcher.group(1));
  }

  private static Optional<Double> error(JsonValue entry, String key) {
    Optional<Double> fidelity = figure(entry, 1, key);
    if (fidelity.filter(value -> value < 0 || value > 1).isPresent()) {
      throw entry
          .get(key)
          .error("a fidelity must be between 0 and 1; give it as a fraction, not in percent");
    }
    return fidelity.map(value -> 1 - value);
  }

  /** CUNQA itself spells "(RB)" with and without a space, so neither spaces nor case count. */
  private static Optional<Double> figure(JsonValue entry, double factor, String key) {
    return entry.keys().stream()
        .filter(found -> found.replace(" ", "").equalsIgnoreCase(key.replace(" ", "")))
        .findFirst()
        .flatMap(found -> entry.get(found).optionalNumber())
        .map(value -> value * factor);
  }
}
