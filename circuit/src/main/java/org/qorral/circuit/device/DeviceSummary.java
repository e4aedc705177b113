package org.qorral.circuit.device;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Gate;
import org.qorral.circuit.io.Json;

/** A device at a glance, as JSON. */
public final class DeviceSummary {
  private DeviceSummary() {}

  /** The document that {@code qorral device} prints. */
  public static ObjectNode of(Device device) {
    int size = device.qubits().size();
    ObjectNode json =
        Json.object()
            .put("name", device.name())
            .put("date", device.date())
            .put("credit", device.credit());
    json.put("calibration", device.fingerprint()).put("qubits", size);
    json.set("native_gates", Json.of(List.of("rz", "sx", "x", "ecr")));
    json.set("coupling_map", pairs(device.edges().stream()));
    json.set("dead_edges", pairs(device.edges().stream().filter(Edge::isDead)));
    json.set("bad_qubits", Json.of(IntStream.range(0, size).filter(device::isBad).toArray()));
    json.set(
        "unusable",
        Json.of(IntStream.range(0, size).filter(q -> !device.isCalibrated(q)).toArray()));
    ObjectNode figures = json.putObject("figures");
    List<Calibration> sx =
        device.qubits().stream()
            .flatMap(qubit -> Stream.ofNullable(qubit.gates().get(Gate.SX)))
            .toList();
    List<Calibration> ecr =
        device.edges().stream().filter(edge -> !edge.isDead()).map(Edge::ecr).toList();
    List<Readout> readouts =
        device.qubits().stream().flatMap(qubit -> qubit.readout().stream()).toList();
    add(figures, "t1_us", device.qubits(), Qubit::t1Microseconds);
    add(figures, "t2_us", device.qubits(), Qubit::t2Microseconds);
    add(figures, "sx_error", sx, Calibration::error);
    add(figures, "sx_ns", sx, Calibration::nanoseconds);
    add(figures, "ecr_error", ecr, Calibration::error);
    add(figures, "ecr_ns", ecr, Calibration::nanoseconds);
    add(figures, "readout_error", readouts, Readout::error);
    add(figures, "readout_ns", readouts, Readout::nanoseconds);
    return json;
  }

  private static JsonNode pairs(Stream<Edge> edges) {
    return Json.of(edges.map(edge -> List.of(edge.control(), edge.target())).toList());
  }

  private static <T> void add(
      ObjectNode figures, String name, List<T> items, ToDoubleFunction<T> figure) {
    double[] sorted =
        items.stream().mapToDouble(figure).filter(Double::isFinite).sorted().toArray();
    int count = sorted.length;
    if (count > 0) {
      figures
          .putObject(name)
          .put("median", (sorted[count / 2] + sorted[(count - 1) / 2]) / 2)
          .put("least", sorted[0])
          .put("most", sorted[count - 1]);
    }
  }
}
