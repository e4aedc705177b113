package org.qorral.coordinator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Json;
import org.qorral.client.RemoteCircuit;
import org.qorral.coordinator.internal.pool.Job;
import org.qorral.coordinator.internal.pool.Workload;
import org.qorral.pce.Estimator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A circuit on a pool: an estimator whose work fails with {@link NoVqpuException} if all vQPUs go.
 */
public final class PoolCircuit implements Estimator {
  private static final Logger LOG = LoggerFactory.getLogger(VqpuPool.class);

  private final VqpuPool pool;
  private final Workload workload;
  private final Workload gradients;
  private final Execution execution;
  private final Compilation compilation;
  private final Set<RemoteCircuit> truncating = ConcurrentHashMap.newKeySet();

  PoolCircuit(VqpuPool pool, Workload workload, Execution execution, Compilation compilation) {
    this.pool = pool;
    this.workload = workload;
    gradients = workload.forGradients();
    this.execution = execution;
    this.compilation = compilation;
  }

  @Override
  public CompletableFuture<Void> estimate(
      Batch batch, long seed, long firstEvaluation, Receiver receiver) {
    Job.Call call =
        (circuit, part, first, members) ->
            trackTruncation(circuit)
                .correlatorsAsync(
                    batch.slice(first, members),
                    part.measurements(),
                    new Sampling(part.shots(), seed, firstEvaluation + first, part.share()));
    return pool.submit(new Job(workload, batch.size(), call, receiver));
  }

  private RemoteCircuit trackTruncation(RemoteCircuit circuit) {
    if (execution.options().maxBond() > 0) {
      truncating.add(circuit);
    }
    return circuit;
  }

  @Override
  public boolean canDifferentiate() {
    return isExact() && compilation.method() == Method.STATEVECTOR;
  }

  @Override
  public CompletableFuture<Void> differentiate(Batch batch, Batch weights, Receiver receiver) {
    Job.Call call =
        (circuit, part, first, members) ->
            circuit.gradientsAsync(
                batch.slice(first, members), part.measurements(), weights.slice(first, members));
    return pool.submit(new Job(gradients, batch.size(), call, receiver));
  }

  @Override
  public boolean isExact() {
    return execution.shotCount() == 0 && compilation.method() != Method.TRAJECTORIES;
  }

  /** The execution with its split, shares and method as they were chosen. */
  public Execution execution() {
    return execution;
  }

  public Compilation compilation() {
    return compilation;
  }

  /** Logs the noisy method that was chosen, and the vQPU's warnings. */
  public void announce() {
    compilation.warnings().forEach(warning -> LOG.warn("{}", warning));
    if (compilation.reportJson().isEmpty()) {
      return;
    }
    int used = report().path("qubits_used").asInt();
    int spare = used - workload.circuit().qubits();
    long most = mostTrajectories();
    String remedy =
        execution.options().layout().isEmpty()
            ? "`no-spare-qubits`"
            : "a `layout` of neighbouring qubits";
    long trajectories = execution.shotCount() == 0 ? most : Math.min(most, execution.shotCount());
    LOG.info(
        "Simulating the noise of {} qubits {}.{}",
        used,
        compilation.method() == Method.DENSITY
            ? "exactly, with the density method"
            : "with " + trajectories + " trajectories per circuit and basis (`trajectories`)",
        spare == 0
            ? ""
            : " " + spare + " of them only serve routing; " + remedy + " simulates faster.");
  }

  private long mostTrajectories() {
    return (long) workload.options().trajectories() * execution.shares();
  }

  private JsonNode report() {
    return Json.parse(compilation.reportJson().orElse("null"), "a vQPU's report");
  }

  /**
   * How the circuit is measured, as the JSON object whose keys every result has. With the basis
   * split, {@code measured_by} gives for each basis how many circuits each vQPU has measured so
   * far.
   */
  public String toJson() {
    ObjectNode json = Json.object();
    json.put("shots", execution.shotCount() == 0 ? null : Long.valueOf(execution.shotCount()));
    json.put("split", execution.split().name().toLowerCase(Locale.ROOT))
        .put("method", compilation.method().label());
    if (compilation.method() == Method.TRAJECTORIES) {
      json.put("trajectories", mostTrajectories());
    }
    if (compilation.method() == Method.MPS) {
      json.put("max_bond", execution.options().maxBond())
          .put(
              "discarded_weight",
              truncating.stream().mapToDouble(RemoteCircuit::discardedWeight).max().orElse(0));
    }
    Map<String, Map<String, Long>> measuredBy = workload.measuredBy();
    if (!measuredBy.isEmpty()) {
      ObjectNode bases = json.putObject("measured_by");
      measuredBy.forEach((basis, counts) -> counts.forEach(bases.putObject(basis)::put));
    }
    json.set("kernels", Json.of(pool.kernels()));
    json.set("noise", Json.parse(pool.noiseJson().orElse("null"), "a vQPU's noise model"));
    json.put("mitigated", execution.options().mitigation()).set("transpiled", report());
    return json.toString();
  }
}
