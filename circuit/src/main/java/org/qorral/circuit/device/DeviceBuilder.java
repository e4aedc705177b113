package org.qorral.circuit.device;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.qorral.circuit.Gate;

/** A device while its file is read. It holds the rules that are the same for every format. */
final class DeviceBuilder {
  private final JsonValue root;
  private final int size;
  private final Map<Integer, Qubit> qubits = new TreeMap<>();
  private final Map<Integer, Map<Gate, Calibration>> gates = new HashMap<>();
  private final Map<List<Integer>, Edge> edges = new HashMap<>();
  private final Map<String, Set<Object>> remarks = new LinkedHashMap<>();

  DeviceBuilder(JsonValue root, int size) {
    if (size < 1 || size > Device.MAX_QUBITS) {
      throw root.error(
          "a device has 1 to " + Device.MAX_QUBITS + " qubits, and this one lists " + size);
    }
    this.root = root;
    this.size = size;
  }

  int size() {
    return size;
  }

  /** Notes something to tell the user, once for all the qubits or edges that it concerns. */
  void remark(String what, Object where) {
    remarks.computeIfAbsent(what, unused -> new LinkedHashSet<>()).add(where);
  }

  /** Missing and excessive times are treated as Qiskit Aer treats them. */
  void addQubit(
      JsonValue place,
      int index,
      Optional<Double> t1,
      Optional<Double> t2,
      Optional<Readout> readout) {
    double longest = 2 * t1.orElse(Double.POSITIVE_INFINITY);
    if (t1.isEmpty() || t2.isEmpty()) {
      remark("T1 or T2 is missing, so T1 counts as infinite or T2 as 2 T1, on qubits", index);
    } else if (t2.get() > longest) {
      remark("T2 exceeds 2 T1, which is unphysical, and is capped there, on qubits", index);
    }
    Qubit qubit =
        place.checked(
            () -> new Qubit(longest / 2, Math.min(longest, t2.orElse(longest)), readout, Map.of()));
    if (qubits.put(index, qubit) != null) {
      throw place.error("qubit " + index + " is listed twice; remove one entry");
    }
  }

  /** Either the one error or both directed ones will do. */
  static Optional<Readout> readout(
      JsonValue place,
      Optional<Double> error,
      Optional<Double> oneForZero,
      Optional<Double> zeroForOne,
      double nanoseconds) {
    if (oneForZero.isPresent() != zeroForOne.isPresent()) {
      throw place.error("only one direction of the readout error is given; give both or neither");
    }
    return error
        .or(() -> oneForZero.map(first -> (first + zeroForOne.orElseThrow()) / 2))
        .map(
            both ->
                place.checked(
                    () ->
                        new Readout(
                            both, oneForZero.orElse(both), zeroForOne.orElse(both), nanoseconds)));
  }

  /**
   * A gate that lacks either figure has no calibration. Gates that are not native are passed over.
   */
  void addGate(
      JsonValue place,
      String name,
      List<Integer> operands,
      Optional<Double> error,
      Optional<Double> nanoseconds) {
    Gate gate = Gate.withLabel(name.toLowerCase(Locale.ROOT)).orElse(Gate.ID);
    if (gate != Gate.ECR && !Device.PULSES.contains(gate)) {
      if (operands.size() > 1) {
        remark("only ecr joins qubits here, so these gates are not used:", name);
      }
      return;
    }
    if (operands.size() != gate.qubits() || new HashSet<>(operands).size() != gate.qubits()) {
      throw place.error(
          name + " acts on " + gate.qubits() + " different qubit(s), not on " + operands);
    }
    if (error.isEmpty() || nanoseconds.isEmpty()) {
      if (gate == Gate.ECR) {
        remark("ecr lacks an error or a duration, and is not used, on", operands);
      } else if (gate == Gate.RZ && error.or(() -> nanoseconds).orElse(0.0) != 0) {
        throw place.error("rz has only one of an error and a duration; give both or neither");
      }
      return;
    }
    Calibration calibration = place.checked(() -> new Calibration(error.get(), nanoseconds.get()));
    Object earlier =
        gate == Gate.ECR
            ? edges.put(operands, new Edge(operands.get(0), operands.get(1), calibration))
            : gates
                .computeIfAbsent(operands.get(0), unused -> new EnumMap<>(Gate.class))
                .put(gate, calibration);
    if (earlier != null) {
      throw place.error(name + " on " + operands + " is listed twice; remove one entry");
    }
  }

  Device finish(String name, String date, String credit) {
    if (size > 1 && edges.isEmpty()) {
      throw root.error(
          "no ecr gate has an error and a duration; Qorral models devices whose native gates are rz, sx, x and ecr");
    }
    List<Qubit> complete = new ArrayList<>();
    qubits.forEach(
        (index, qubit) -> {
          Map<Gate, Calibration> own = new HashMap<>(gates.getOrDefault(index, Map.of()));
          if (own.putIfAbsent(Gate.RZ, new Calibration(0, 0)) == null) {
            remark(
                "rz has no figures and counts as virtual, with no error or duration, on qubits",
                index);
          }
          if (own.size() < Device.PULSES.size() || qubit.readout().isEmpty()) {
            remark("sx, x or the readout has no calibration, so no circuit may use qubits", index);
          }
          complete.add(
              new Qubit(qubit.t1Microseconds(), qubit.t2Microseconds(), qubit.readout(), own));
        });
    List<String> notices = new ArrayList<>();
    remarks.forEach(
        (what, where) ->
            notices.add(
                root.source().name()
                    + ": "
                    + what
                    + " "
                    + where.stream().limit(8).map(String::valueOf).collect(Collectors.joining(", "))
                    + (where.size() > 8 ? " and " + (where.size() - 8) + " more" : "")));
    return new Device(name, date, credit, complete, List.copyOf(edges.values()), notices);
  }
}
