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

  static Device read(Entry root, String stem) {
    Entry qubits = root.get("Qubits");
    Draft draft = new Draft(root, qubits.keys().size());
    for (String key : qubits.keys()) {
      Entry qubit = qubits.get(key);
      int index = index(qubit, key, draft);
      if (figure(qubit, 1, "Drive Frequency (Hz)").orElse(Double.POSITIVE_INFINITY)
          < LOWEST_PLAUSIBLE_HERTZ) {
        draft.remark(
            "qubits relax to 0 here, but CUNQA would relax them to a mixed state, as the frequency looks like GHz and not Hz, on qubits",
            index);
      }
      Optional<Readout> readout =
          Draft.readout(
              qubit,
              error(qubit, "Readout fidelity (RB)"),
              Optional.empty(),
              Optional.empty(),
              figure(qubit, 1e9, "Readout duration (s)").orElse(0.0));
      draft.addQubit(
          qubit, index, figure(qubit, 1e6, "T1 (s)"), figure(qubit, 1e6, "T2 (s)"), readout);
    }
    Entry singles = root.get("Q1Gates");
    for (String key : singles.keys()) {
      for (String name : singles.get(key).keys()) {
        addGate(
            draft, singles.get(key).get(name), name, List.of(index(singles.get(key), key, draft)));
      }
    }
    Entry pairs = root.get("Q2Gates(RB)");
    for (String key : pairs.keys()) {
      for (String name : pairs.get(key).keys()) {
        Entry gate = pairs.get(key).get(name);
        List<Integer> operands =
            List.of(
                gate.get("Control").index(draft.size()), gate.get("Target").index(draft.size()));
        if (!key.strip().equals(operands.get(0) + "-" + operands.get(1))) {
          draft.remark("Control and Target differ from the key, and decide the direction, on", key);
        }
        addGate(draft, gate, name, operands);
      }
    }
    return draft.finish(stem, "", "");
  }

  private static void addGate(Draft draft, Entry gate, String name, List<Integer> operands) {
    Optional<Double> nanoseconds =
        figure(gate, 1e9, "Gate duration (s)").or(() -> figure(gate, 1e9, "Duration (s)"));
    draft.addGate(gate, name.strip(), operands, error(gate, "Fidelity(RB)"), nanoseconds);
  }

  private static int index(Entry place, String key, Draft draft) {
    Matcher matcher = QUBIT.matcher(key);
    if (!matcher.matches() || Integer.parseInt(matcher.group(1)) >= draft.size()) {
      throw place.error("expected a key from q[0] to q[" + (draft.size() - 1) + "]");
    }
    return Integer.parseInt(matcher.group(1));
  }

  private static Optional<Double> error(Entry entry, String key) {
    Optional<Double> fidelity = figure(entry, 1, key);
    if (fidelity.filter(value -> value < 0 || value > 1).isPresent()) {
      throw entry
          .get(key)
          .error("a fidelity must be between 0 and 1; give it as a fraction, not in percent");
    }
    return fidelity.map(value -> 1 - value);
  }

  /** CUNQA itself spells "(RB)" with and without a space, so neither spaces nor case count. */
  private static Optional<Double> figure(Entry entry, double factor, String key) {
    return entry.keys().stream()
        .filter(found -> found.replace(" ", "").equalsIgnoreCase(key.replace(" ", "")))
        .findFirst()
        .flatMap(found -> entry.get(found).optionalNumber())
        .map(value -> value * factor);
  }
}
