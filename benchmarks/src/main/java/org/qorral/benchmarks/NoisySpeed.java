package org.qorral.benchmarks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Reports;
import org.qorral.circuit.transpile.Transpiler;
import org.qorral.pce.Encoding;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;

/**
 * Times noisy evaluations, and prints them with their circuits as JSON for {@code aer_speed.py}.
 */
final class NoisySpeed {
  private static final int SHOTS = 1000;

  private NoisySpeed() {}

  public static void main(String[] args) {
    Device device = Device.sherbrooke();
    Simulator simulator = Simulator.stateVector().withNoise(NoiseModel.of(device));
    CompileOptions options = CompileOptions.defaults().withExpectedShots(SHOTS);
    int cores = Runtime.getRuntime().availableProcessors();
    ArrayNode cases = JsonNodeFactory.instance.arrayNode();
    for (Encoding encoding :
        List.of(
            Encoding.of(10, 2),
            Encoding.of(60, 2),
            Encoding.of(100, 2),
            Encoding.of(300, 4),
            Encoding.of(300, 2))) {
      Circuit circuit = Workloads.circuit(encoding);
      Program program = simulator.compile(circuit, options, Long.MAX_VALUE);
      NativeCircuit transpiled = Transpiler.transpile(circuit, device, options);
      ObjectNode json =
          cases
              .addObject()
              .put("qubits", circuit.qubits())
              .put("method", program.compilation().method().label());
      json.set("ecr", Reports.of(transpiled, device).at("/bases/Z/gates/ecr"));
      json.set("physical", Json.of(transpiled.physical()));
      Batch one = Workloads.randomBatch(circuit, 1);
      for (Measurement measurement : encoding.measurements()) {
        json.withArrayProperty("circuits")
            .add(Reports.listing(transpiled, measurement.basis(), one.member(0)));
      }
      Sampling sampling = Sampling.of(SHOTS, 1);
      double alone = 1 / Workloads.bareRate(program, one, encoding.measurements(), sampling, cores);
      Batch many = Workloads.randomBatch(circuit, 16);
      // One slow evaluation already keeps all cores busy.
      json.put("alone", alone)
          .put(
              "batched",
              alone > 1
                  ? alone
                  : 1
                      / Workloads.bareRate(
                          program, many, encoding.measurements(), sampling, cores));
    }
    System.out.println(cases);
  }
}
