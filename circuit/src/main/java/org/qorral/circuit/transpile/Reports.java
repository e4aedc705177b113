package org.qorral.circuit.transpile;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Gate;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.io.Json;

/** What a transpiled circuit costs, as JSON. */
public final class Reports {
  private Reports() {}

  /** The layout, and for the X, Y and Z bases the depth, the gate counts and the duration. */
  public static ObjectNode of(NativeCircuit circuit, Device device) {
    ObjectNode json = Json.object();
    json.set("layout", Json.of(circuit.layout()));
    json.set("measured", Json.of(circuit.physical().subList(0, circuit.measured())));
    json.put("qubits_used", circuit.wires()).put("swaps", circuit.swaps());
    ObjectNode bases = json.putObject("bases");
    for (Axis axis : Axis.values()) {
      bases.set(axis.name(), cost(circuit, Basis.of(axis, circuit.measured()), device));
    }
    return json;
  }

  /** Depth and duration include the measurement, as Qiskit counts them. */
  private static ObjectNode cost(NativeCircuit circuit, Basis basis, Device device) {
    int[] depths = new int[circuit.wires()];
    double[] clocks = new double[circuit.wires()];
    Map<String, Integer> counts = new TreeMap<>(Map.of("ecr", 0, "rz", 0, "sx", 0, "x", 0));
    for (Instruction instruction : circuit.instructions(basis)) {
      if (instruction instanceof Instruction.Delay delay) {
        clocks[delay.wire()] += delay.nanoseconds();
      } else if (instruction instanceof Instruction.Apply apply) {
        counts.merge(apply.operation().gate().label(), 1, Integer::sum);
        int depth = 1 + apply.wires().stream().mapToInt(wire -> depths[wire]).max().orElseThrow();
        double end =
            Schedule.length(apply.operation(), device, circuit.physical())
                + apply.wires().stream().mapToDouble(wire -> clocks[wire]).max().orElseThrow();
        for (int wire : apply.wires()) {
          depths[wire] = depth;
          clocks[wire] = end;
        }
      }
    }
    double readout =
        circuit.physical().stream()
            .limit(circuit.measured())
            .mapToDouble(q -> device.readout(q).nanoseconds())
            .max()
            .orElseThrow();
    ObjectNode json = Json.object().put("depth", IntStream.of(depths).max().orElseThrow() + 1);
    json.set("gates", Json.of(counts));
    return json.put(
        "duration_ns", Math.round(DoubleStream.of(clocks).max().orElseThrow() + readout));
  }

  /** The dead edges and bad qubits that a circuit uses, in words. */
  public static List<String> warnings(NativeCircuit circuit, Device device) {
    Stream<String> edges =
        circuit.body().stream()
            .filter(instruction -> instruction.wires().size() == 2)
            .map(instruction -> circuit.onDevice(instruction.wires()))
            .distinct()
            .filter(pair -> device.edge(pair.get(0), pair.get(1)).orElseThrow().isDead())
            .map(
                pair ->
                    "The layout uses the dead edge "
                        + pair.get(0)
                        + "-"
                        + pair.get(1)
                        + ", which scrambles both its qubits.");
    Stream<String> qubits =
        circuit.physical().stream()
            .filter(device::isBad)
            .map(
                q ->
                    String.format(
                        Locale.ROOT,
                        "The layout uses the bad qubit %d, with a readout error of %.3f and an sx error of %.4f.",
                        q,
                        device.readout(q).error(),
                        device.infidelity(Gate.SX, List.of(q))));
    return Stream.concat(edges, qubits).toList();
  }

  /** The instructions on the device's qubits, with their angles bound. */
  public static ArrayNode listing(NativeCircuit circuit, Basis basis, double[] parameters) {
    ArrayNode listing = JsonNodeFactory.instance.arrayNode();
    for (Instruction instruction : circuit.instructions(basis)) {
      ArrayNode row = listing.addArray();
      row.add(
          instruction instanceof Instruction.Apply apply
              ? apply.operation().gate().label()
              : "delay");
      circuit.onDevice(instruction.wires()).forEach(row::add);
      if (instruction instanceof Instruction.Apply apply) {
        apply.operation().angles().forEach(angle -> row.add(angle.valueAt(parameters, 0)));
      } else if (instruction instanceof Instruction.Delay delay) {
        row.add(delay.nanoseconds());
      }
    }
    return listing;
  }
}
