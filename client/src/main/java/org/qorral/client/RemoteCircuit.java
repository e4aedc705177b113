package org.qorral.client;

import io.grpc.Status;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.proto.wire.Wire;
import org.qorral.v1.CountRequest;
import org.qorral.v1.CountResponse;
import org.qorral.v1.DifferentiateRequest;
import org.qorral.v1.DifferentiateResponse;
import org.qorral.v1.EvaluateRequest;
import org.qorral.v1.EvaluateResponse;
import org.qorral.v1.RegisterCircuitRequest;
import org.qorral.v1.RegisterCircuitResponse;

/**
 * A circuit that a vQPU has compiled. If the vQPU forgets it, it is registered again automatically.
 */
public final class RemoteCircuit {
  private static final int MAX_REGISTRATIONS = 3;

  private final Vqpu vqpu;
  private final RegisterCircuitRequest registration;
  private final RegisterCircuitResponse compiled;
  private final DoubleAccumulator discarded = new DoubleAccumulator(Math::max, 0);

  RemoteCircuit(Vqpu vqpu, RegisterCircuitRequest registration, RegisterCircuitResponse compiled) {
    this.vqpu = vqpu;
    this.registration = registration;
    this.compiled = compiled;
  }

  /** What the vQPU made of the circuit. */
  public Compilation compilation() {
    return Wire.read(compiled);
  }

  /** The most that a bond limit has cut from one state so far, as a share of its squared norm. */
  public double discardedWeight() {
    return discarded.get();
  }

  /**
   * Expectation values, exact or from shots. The batch and its result must each fit in a message of
   * 32 MiB.
   *
   * @return for each member in turn, one value per string of {@code measurements}, in their order
   */
  public double[] correlators(Batch batch, List<Measurement> measurements, Sampling sampling) {
    return Futures.await(correlatorsAsync(batch, measurements, sampling));
  }

  /**
   * As {@link #correlators}. The batch is copied before this returns; cancelling stops the work.
   */
  public CompletableFuture<double[]> correlatorsAsync(
      Batch batch, List<Measurement> measurements, Sampling sampling) {
    EvaluateRequest request = request(batch, measurements, sampling);
    long expected = (long) batch.size() * Measurement.totalSize(measurements);
    CompletableFuture<EvaluateResponse> response =
        whileRegistered(
            () -> Calls.start(vqpu.name(), vqpu.stub()::evaluate, request), MAX_REGISTRATIONS);
    return Calls.map(
        response,
        answer -> {
          discarded.accumulate(answer.getDiscardedWeight());
          return Wire.unpack(answer.getCorrelators(), expected, "the answer");
        });
  }

  /**
   * For each member, the exact gradient of a weighted sum of its correlators. Statevector only.
   *
   * @param weights for each member, one per string
   */
  public CompletableFuture<double[]> gradientsAsync(
      Batch batch, List<Measurement> measurements, Batch weights) {
    DifferentiateRequest request =
        DifferentiateRequest.newBuilder()
            .setBatch(request(batch, measurements, Sampling.EXACT))
            .setWeights(Wire.pack(weights))
            .build();
    CompletableFuture<DifferentiateResponse> response =
        whileRegistered(
            () -> Calls.start(vqpu.name(), vqpu.stub()::differentiate, request), MAX_REGISTRATIONS);
    return Calls.map(
        response,
        answer ->
            Wire.unpack(answer.getGradients(), (long) batch.size() * batch.width(), "the answer"));
  }

  private EvaluateRequest request(Batch batch, List<Measurement> measurements, Sampling sampling) {
    EvaluateRequest.Builder builder =
        EvaluateRequest.newBuilder()
            .setCircuitId(compiled.getCircuitId())
            .setBatchSize(batch.size())
            .setParameters(Wire.pack(batch))
            .setSampling(Wire.write(sampling));
    measurements.forEach(measurement -> builder.addMeasurements(Wire.write(measurement)));
    return builder.build();
  }

  /**
   * Measures every qubit in {@code basis}.
   *
   * @return how often each bit string occurred; qubit 0 is rightmost
   */
  public SortedMap<String, Long> counts(double[] parameters, Basis basis, Sampling sampling) {
    CountRequest request =
        CountRequest.newBuilder()
            .setCircuitId(compiled.getCircuitId())
            .addAllParameters(DoubleStream.of(parameters).boxed().toList())
            .setBasis(Wire.write(basis))
            .setSampling(Wire.write(sampling))
            .build();
    CountResponse response =
        Futures.await(
            whileRegistered(
                () -> Calls.start(vqpu.name(), vqpu.stub()::count, request), MAX_REGISTRATIONS));
    discarded.accumulate(response.getDiscardedWeight());
    SortedMap<String, Long> counts = new TreeMap<>();
    for (int i = 0; i < response.getOutcomesCount(); i++) {
      String bits = Long.toBinaryString(response.getOutcomes(i));
      counts.put(
          "0".repeat(registration.getCircuit().getQubits() - bits.length()) + bits,
          response.getCounts(i));
    }
    return counts;
  }

  private <T> CompletableFuture<T> whileRegistered(
      Supplier<CompletableFuture<T>> call, int registrationsLeft) {
    return Calls.chain(
        call.get(),
        CompletableFuture::completedFuture,
        failure -> {
          if (registrationsLeft == 0
              || Status.fromThrowable(failure).getCode() != Status.Code.NOT_FOUND) {
            return CompletableFuture.failedFuture(failure);
          }
          CompletableFuture<RegisterCircuitResponse> again =
              Calls.start(vqpu.name(), vqpu.stub()::registerCircuit, registration);
          return Calls.chain(
              again,
              unused -> whileRegistered(call, registrationsLeft - 1),
              CompletableFuture::failedFuture);
        });
  }
}
