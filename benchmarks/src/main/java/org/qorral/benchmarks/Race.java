package org.qorral.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Json;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** Qorral's side of peers/race.py and peers/mps.py: it sets up a case, or times the last one. */
final class Race {
  private static final long WARM_UP_NANOS = 5_000_000_000L;
  private static final long SPELL_NANOS = 300_000_000;

  private final Workers workers = Workers.sequential();
  private Supplier<double[]> work = () -> new double[0];
  private int members;
  private double[] values = new double[0];

  private Race() {}

  public static void main(String[] args) {
    Race race = new Race();
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
        .lines()
        .forEach(line -> System.out.println(race.answer(Json.parse(line, "a request"))));
  }

  private JsonNode answer(JsonNode request) {
    String kind = request.get("work").asText();
    if (kind.equals("time")) {
      return Json.object()
          .put("seconds", Workloads.leastSeconds(() -> values = work.get(), SPELL_NANOS) / members);
    }
    if (kind.equals("peak")) {
      return Json.object().put("rate", Peak.multiplyAddsPerSecond());
    }
    int variables = request.get("variables").asInt();
    int order = request.get("k").asInt();
    Encoding encoding =
        Encoding.of(
            variables, order, request.path("qubits").asInt(Encoding.leastQubits(variables, order)));
    int layers = request.path("layers").asInt(encoding.defaultLayers());
    ObjectNode json = Json.object().put("qubits", encoding.qubits()).put("layers", layers);
    if (kind.equals("size")) {
      return json;
    }
    Circuit circuit =
        (kind.equals("mps") ? Ansatz.LINE : Ansatz.RING).circuit(encoding.qubits(), layers);
    members = encoding.qubits() > 19 ? 1 : encoding.qubits() > 12 ? 2 : 16;
    Batch batch = Workloads.randomBatch(circuit, members);
    work = work(kind, circuit, batch, encoding);
    Workloads.leastSeconds(() -> values = work.get(), WARM_UP_NANOS);
    json.put("members", members).set("angles", Json.of(batch.array()));
    json.set(
        "masks",
        Json.of(
            encoding.measurements().stream()
                .map(one -> IntStream.range(0, one.size()).mapToLong(one::mask).toArray())
                .toList()));
    json.set(
        "gates",
        Json.of(
            circuit.operations().stream()
                .map(gate -> List.of(gate.gate().axis().orElseThrow().name(), gate.qubits()))
                .toList()));
    return json.set("values", Json.of(values));
  }

  private Supplier<double[]> work(String kind, Circuit circuit, Batch batch, Encoding encoding) {
    Program program =
        (kind.equals("single") ? Simulator.singlePrecision() : Simulator.stateVector())
            .compile(circuit);
    if (!kind.equals("gradient")) {
      return () -> program.correlators(batch, encoding.measurements(), Sampling.EXACT, workers);
    }
    // The peers' last Z string alone. The work is the same for any weights.
    int strings = encoding.variables();
    Batch weights =
        Batch.wrap(
            IntStream.range(0, batch.size() * strings)
                .mapToDouble(i -> i % strings == strings - 1 ? 1 : 0)
                .toArray(),
            batch.size(),
            strings);
    return () -> program.gradients(batch, encoding.measurements(), weights, workers);
  }
}
