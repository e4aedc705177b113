package org.qorral.circuit.device;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.TextFiles;

/** A processor with the native gates rz, sx, x and ecr, and its calibration. Immutable. */
public final class Device {
  /** The size is limited because the router keeps tables over all pairs of qubits. */
  public static final int MAX_QUBITS = 2000;

  /** The one-qubit native gates. */
  static final List<Gate> PULSES = List.of(Gate.RZ, Gate.SX, Gate.X);

  private static final double BAD_READOUT_ERROR = 0.1;
  private static final double BAD_GATE_ERROR = 0.01;

  private final String name;
  private final String date;
  private final String credit;
  private final List<Qubit> qubits;
  private final Map<List<Integer>, Edge> edges = new LinkedHashMap<>();
  private final List<String> notices;

  Device(
      String name,
      String date,
      String credit,
      List<Qubit> qubits,
      List<Edge> edges,
      List<String> notices) {
    this.name = name;
    this.date = date;
    this.credit = credit;
    this.qubits = List.copyOf(qubits);
    this.notices = List.copyOf(notices);
    edges.stream()
        .sorted(Comparator.comparingInt(Edge::control).thenComparingInt(Edge::target))
        .forEach(edge -> this.edges.put(List.of(edge.control(), edge.target()), edge));
  }

  /** IBM Sherbrooke, which is built in. */
  public static Device sherbrooke() {
    return DeviceFiles.parse(TextFiles.resource(Device.class, "sherbrooke.json"), "sherbrooke");
  }

  /**
   * Reads Qorral's format, IBM's properties JSON or CUNQA's noise JSON, whichever the file holds.
   */
  public static Device read(Path file) {
    return DeviceFiles.parse(TextFiles.read(file), file.toString());
  }

  public static boolean isBuiltIn(String name) {
    return name.matches("(?i)(ibm_|fake_?)?sherbrooke");
  }

  /** The built-in device of this name, or else the file at this path. */
  public static Device named(String nameOrPath) {
    if (isBuiltIn(nameOrPath)) {
      return sherbrooke();
    }
    if (!Files.exists(Path.of(nameOrPath))) {
      throw new InvalidInputException(
          "'"
              + nameOrPath
              + "' is neither a file nor a built-in device; give sherbrooke or a calibration file");
    }
    return read(Path.of(nameOrPath));
  }

  public String name() {
    return name;
  }

  /** The date of the calibration, as its source wrote it; empty if unknown. */
  public String date() {
    return date;
  }

  /** Whose figures these are; empty if unknown. */
  public String credit() {
    return credit;
  }

  public List<Qubit> qubits() {
    return qubits;
  }

  /** The coupling map, dead edges included. */
  public List<Edge> edges() {
    return List.copyOf(edges.values());
  }

  /** The edge in exactly this direction. */
  public Optional<Edge> edge(int control, int target) {
    return Optional.ofNullable(edges.get(List.of(control, target)));
  }

  /** What reading the file assumed or changed, to be shown to the user. */
  public List<String> notices() {
    return notices;
  }

  /** Whether all its native gates and its readout have figures. */
  public boolean isCalibrated(int qubit) {
    return qubits.get(qubit).readout().isPresent()
        && qubits.get(qubit).gates().keySet().containsAll(PULSES);
  }

  /** Whether its readout errs above 10% or a gate above 1%. A layout avoids such qubits. */
  public boolean isBad(int qubit) {
    return qubits
            .get(qubit)
            .readout()
            .map(readout -> readout.error() > BAD_READOUT_ERROR)
            .orElse(false)
        || qubits.get(qubit).gates().keySet().stream()
            .anyMatch(gate -> infidelity(gate, List.of(qubit)) > BAD_GATE_ERROR);
  }

  /**
   * The figures of a native gate on its operands.
   *
   * @throws InvalidInputException if there are none, since the gate would otherwise run clean
   */
  public Calibration calibration(Gate gate, List<Integer> operands) {
    Optional<Calibration> found =
        gate == Gate.ECR
            ? Optional.ofNullable(edges.get(operands)).map(Edge::ecr)
            : Optional.ofNullable(qubits.get(operands.get(0)).gates().get(gate));
    return found.orElseThrow(() -> uncalibrated(gate.label() + " on " + operands));
  }

  /** The reported error of a gate, or the error that relaxation alone causes if that is larger. */
  public double infidelity(Gate gate, List<Integer> operands) {
    Calibration figures = calibration(gate, operands);
    return Math.max(
        figures.error(),
        1
            - Relaxation.fidelity(
                operands.stream()
                    .map(q -> Relaxation.of(qubits.get(q), figures.nanoseconds()))
                    .toList()));
  }

  public Readout readout(int qubit) {
    return qubits
        .get(qubit)
        .readout()
        .orElseThrow(() -> uncalibrated("the readout of qubit " + qubit));
  }

  private InvalidInputException uncalibrated(String what) {
    return new InvalidInputException(
        "device "
            + name
            + " has no calibration for "
            + what
            + "; add it to the file, or choose another `layout`");
  }

  /** A hash of the figures alone, which is the same whatever file they came from. */
  public String fingerprint() {
    ByteBuffer figures =
        ByteBuffer.allocate(Double.BYTES * (12 * qubits.size() + 4 * edges.size()));
    for (Qubit qubit : qubits) {
      figures.putDouble(qubit.t1Microseconds()).putDouble(qubit.t2Microseconds());
      figures.putDouble(qubit.readout().map(Readout::error).orElse(-1.0));
      qubit
          .readout()
          .ifPresent(
              r ->
                  figures
                      .putDouble(r.oneForZero())
                      .putDouble(r.zeroForOne())
                      .putDouble(r.nanoseconds()));
      for (Gate gate : PULSES) {
        Calibration calibration = qubit.gates().get(gate);
        figures
            .putDouble(calibration == null ? -1 : calibration.error())
            .putDouble(calibration == null ? -1 : calibration.nanoseconds());
      }
    }
    for (Edge edge : edges.values()) {
      figures
          .putInt(edge.control())
          .putInt(edge.target())
          .putDouble(edge.ecr().error())
          .putDouble(edge.ecr().nanoseconds());
    }
    return Digests.sha256(figures.array()).substring(0, 16);
  }
}
