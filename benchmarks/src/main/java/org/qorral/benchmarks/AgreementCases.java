package org.qorral.benchmarks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.device.NoiseModel.ReadoutForm;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Reports;
import org.qorral.circuit.transpile.Transpiler;
import org.qorral.pce.Ansatz;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** Prints transpiled circuits with our noisy results for them, as JSON for {@code aer_agree.py}. */
final class AgreementCases {
  private static final Device DEVICE = Device.sherbrooke();
  private static final int TRAJECTORIES = 20_000;

  private final ArrayNode cases = JsonNodeFactory.instance.arrayNode();

  private AgreementCases() {}

  public static void main(String[] args) {
    AgreementCases all = new AgreementCases();
    NoiseModel full = NoiseModel.of(DEVICE);
    for (int qubits = 2; qubits <= 7; qubits++) {
      for (Ansatz ansatz : Ansatz.values()) {
        for (Axis axis : Axis.values()) {
          for (ReadoutForm form : List.of(ReadoutForm.ASYMMETRIC, ReadoutForm.SYMMETRIC)) {
            boolean fixture =
                qubits == (ansatz == Ansatz.RING ? 4 : 2)
                    && (axis == Axis.Y) == (form == ReadoutForm.SYMMETRIC);
            all.add(
                ansatz + " " + qubits,
                ansatz.circuit(qubits, 8),
                List.of(),
                full.withReadout(form),
                axis,
                fixture);
          }
        }
      }
    }
    Circuit small = Ansatz.RING.circuit(3, 7);
    all.add(
        "idle qubits",
        small,
        List.of(),
        full.withIdleRelaxation(true).withReadout(ReadoutForm.SYMMETRIC),
        Axis.Y,
        true);
    all.add("no gate error", small, List.of(), full.withGateError(false), Axis.X, true);
    all.add("no relaxation", small, List.of(), full.withRelaxation(false), Axis.X, true);
    all.add("a dead edge", small, List.of(4, 5, 6), full, Axis.Z, true);
    all.add("relaxation above the gate error", small, List.of(12, 17, 30), full, Axis.X, true);
    all.add("spare qubits", small, List.of(0, 2, 4), full, Axis.Y, true);
    System.out.println(all.cases);
  }

  private void add(
      String name,
      Circuit circuit,
      List<Integer> layout,
      NoiseModel noise,
      Axis axis,
      boolean fixture) {
    CompileOptions options =
        CompileOptions.defaults().withLayout(layout).withTrajectories(TRAJECTORIES);
    double[] angles =
        new Random(cases.size()).doubles(circuit.parameters(), 0, 2 * Math.PI).toArray();
    Basis basis = Basis.of(axis, circuit.qubits());
    NativeCircuit transpiled = Transpiler.transpile(circuit, DEVICE, options);
    ObjectNode json =
        cases.addObject().put("name", name + ", basis " + axis).put("fixture", fixture);
    json.setAll(
        ((ObjectNode) Json.parse(noise.toJson(), name))
            .retain("readout", "gate_error", "relaxation", "idle_relaxation"));
    json.set("measured", Reports.of(transpiled, DEVICE).get("measured"));
    json.set("gates", Reports.listing(transpiled, basis, angles));
    Function<Method, Program> programs =
        method ->
            Simulator.stateVector()
                .withNoise(noise)
                .compile(circuit, options.withMethod(method), Long.MAX_VALUE);
    int outcomes = 1 << circuit.qubits();
    try (Workers workers = Workers.sequential()) {
      Measurement everyString = new Measurement(basis, LongStream.range(0, outcomes).toArray());
      double[] correlators =
          programs
              .apply(Method.DENSITY)
              .correlators(Batch.of(angles), List.of(everyString), Sampling.EXACT, workers);
      ArrayNode probabilities = json.putArray("density");
      ArrayNode tallies = json.putArray("trajectory_counts");
      Map<Long, Long> counts =
          programs
              .apply(Method.TRAJECTORIES)
              .counts(angles, basis, Sampling.of(TRAJECTORIES, cases.size()), workers);
      for (int outcome = 0; outcome < outcomes; outcome++) {
        double sum = 0;
        for (int mask = 0; mask < outcomes; mask++) {
          sum += (1 - 2 * (Integer.bitCount(mask & outcome) % 2)) * correlators[mask];
        }
        probabilities.add(sum / outcomes);
        tallies.add(counts.getOrDefault((long) outcome, 0L));
      }
    }
  }
}
