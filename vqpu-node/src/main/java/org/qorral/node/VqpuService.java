package org.qorral.node;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.Units;
import org.qorral.proto.wire.ExperimentWire;
import org.qorral.proto.wire.Wire;
import org.qorral.simulator.Program;
import org.qorral.simulator.Workers;
import org.qorral.v1.CountRequest;
import org.qorral.v1.CountResponse;
import org.qorral.v1.DescribeRequest;
import org.qorral.v1.DescribeResponse;
import org.qorral.v1.DifferentiateRequest;
import org.qorral.v1.DifferentiateResponse;
import org.qorral.v1.EvaluateRequest;
import org.qorral.v1.EvaluateResponse;
import org.qorral.v1.RegisterCircuitRequest;
import org.qorral.v1.RegisterCircuitResponse;
import org.qorral.v1.SampleRequest;
import org.qorral.v1.SampleResponse;
import org.qorral.v1.VqpuGrpc;

/** The calls of {@code qorral.v1.Vqpu}. Sizes are checked before anything is allocated for them. */
final class VqpuService extends VqpuGrpc.VqpuImplBase {
  /** Leaves room for a message's other fields. */
  private static final long MAX_RESULT_BYTES = Wire.MAX_MESSAGE_BYTES - 1024;

  private static final int MAX_BYTES_PER_COUNT = 16;

  private final NodeSettings settings;
  private final Engine engine;
  private final DescribeResponse description;
  private final CircuitStore circuits = new CircuitStore();

  VqpuService(String id, Engine engine, boolean hasWorker) {
    this.engine = engine;
    settings = engine.settings();
    description =
        DescribeResponse.newBuilder()
            .setId(id)
            .setWorker(hasWorker)
            .setKernel(settings.simulator().kernel())
            .setThreads(settings.threads())
            .setMemoryBytes(settings.memoryBytes())
            .setMaxQubits(settings.maxQubits())
            .setMaxMessageBytes(Wire.MAX_MESSAGE_BYTES)
            .addAllGates(Stream.of(Gate.values()).map(Gate::label).toList())
            .setNoiseJson(settings.simulator().noise().map(NoiseModel::toJson).orElse(""))
            .setPid(ProcessHandle.current().pid())
            .build();
  }

  @Override
  public void describe(DescribeRequest request, StreamObserver<DescribeResponse> reply) {
    DescribeResponse.Builder answer = description.toBuilder().setEvaluations(engine.evaluations());
    settings
        .simulator()
        .noise()
        .filter(noise -> request.getDevice())
        .ifPresent(noise -> answer.addAllDeviceGates(ExperimentWire.write(noise.device())));
    reply.onNext(answer.build());
    reply.onCompleted();
  }

  @Override
  public void registerCircuit(
      RegisterCircuitRequest request, StreamObserver<RegisterCircuitResponse> reply) {
    engine.submit(request, reply, workers -> register(request));
  }

  private RegisterCircuitResponse register(RegisterCircuitRequest request) {
    String id = Digests.sha256(request.toByteArray());
    CircuitStore.Entry entry = circuits.find(id).orElseGet(() -> compile(request));
    circuits.put(id, entry);
    return Wire.write(id, entry.program().compilation());
  }

  private CircuitStore.Entry compile(RegisterCircuitRequest request) {
    int operations = request.getCircuit().getOperationsCount();
    if (operations > CircuitStore.MAX_OPERATIONS) {
      throw tooLarge(
          "the circuit has "
              + operations
              + " gates, and the limit is "
              + CircuitStore.MAX_OPERATIONS);
    }
    Circuit circuit = Wire.read(request.getCircuit());
    CompileOptions options = Wire.read(request.getOptions());
    return new CircuitStore.Entry(
        circuit, engine.compile(circuit, options, settings.memoryBytes()));
  }

  @Override
  public void evaluate(EvaluateRequest request, StreamObserver<EvaluateResponse> reply) {
    engine.submit(request, reply, workers -> correlators(request, workers));
  }

  @Override
  public void differentiate(
      DifferentiateRequest request, StreamObserver<DifferentiateResponse> reply) {
    engine.submit(request, reply, workers -> gradients(request, workers));
  }

  private record Work(Program program, Batch batch, List<Measurement> measurements) {}

  private EvaluateResponse correlators(EvaluateRequest request, Workers workers) {
    Work work = read(request);
    double[] correlators =
        work.program()
            .correlators(
                work.batch(), work.measurements(), Wire.read(request.getSampling()), workers);
    engine.count(work.batch().size());
    return EvaluateResponse.newBuilder()
        .setCorrelators(Wire.pack(correlators, 0, correlators.length))
        .setDiscardedWeight(workers.takeDiscardedWeight())
        .build();
  }

  private DifferentiateResponse gradients(DifferentiateRequest request, Workers workers) {
    if (!Wire.read(request.getBatch().getSampling()).isExact()) {
      throw new InvalidInputException(
          "an adjoint gradient takes no shots; use the parameter shift");
    }
    Work work = read(request.getBatch());
    int size = work.batch().size();
    int strings = Measurement.totalSize(work.measurements());
    Batch weights =
        Batch.wrap(
            Wire.unpack(request.getWeights(), (long) size * strings, "the weights"), size, strings);
    double[] gradients =
        work.program().gradients(work.batch(), work.measurements(), weights, workers);
    engine.count(size);
    return DifferentiateResponse.newBuilder()
        .setGradients(Wire.pack(gradients, 0, gradients.length))
        .build();
  }

  private Work read(EvaluateRequest request) {
    CircuitStore.Entry entry = find(request.getCircuitId());
    List<Measurement> measurements =
        request.getMeasurementsList().stream().map(Wire::read).toList();
    int strings = Measurement.totalSize(measurements);
    if (strings == 0) {
      throw new InvalidInputException("the request names no Pauli string to measure");
    }
    long size = Integer.toUnsignedLong(request.getBatchSize());
    if (size * strings > MAX_RESULT_BYTES / Double.BYTES) {
      throw tooLarge(
          size
              + " vectors of "
              + strings
              + " correlators exceed the message limit of "
              + Units.bytes(Wire.MAX_MESSAGE_BYTES)
              + "; send smaller batches");
    }
    int width = entry.circuit().parameters();
    double[] parameters =
        Wire.unpack(
            request.getParameters(), size * width, size + " vectors of " + width + " parameters");
    return new Work(entry.program(), Batch.wrap(parameters, (int) size, width), measurements);
  }

  @Override
  public void count(CountRequest request, StreamObserver<CountResponse> reply) {
    engine.submit(request, reply, workers -> counts(request, workers));
  }

  private CountResponse counts(CountRequest request, Workers workers) {
    CircuitStore.Entry entry = find(request.getCircuitId());
    Sampling sampling = Wire.read(request.getSampling());
    long limit = MAX_RESULT_BYTES / MAX_BYTES_PER_COUNT;
    if (Math.min((double) sampling.shots(), Math.pow(2, entry.circuit().qubits())) > limit) {
      throw tooLarge(
          "the counts could have more than the "
              + limit
              + " outcomes that fit in a message; ask for fewer shots at a time");
    }
    double[] parameters =
        request.getParametersList().stream().mapToDouble(Double::doubleValue).toArray();
    SortedMap<Long, Long> counts =
        entry.program().counts(parameters, Wire.read(request.getBasis()), sampling, workers);
    engine.count(1);
    return CountResponse.newBuilder()
        .addAllOutcomes(counts.keySet())
        .addAllCounts(counts.values())
        .setDiscardedWeight(workers.takeDiscardedWeight())
        .build();
  }

  @Override
  public void sample(SampleRequest request, StreamObserver<SampleResponse> reply) {
    engine.submit(request, reply, workers -> histograms(request, workers));
  }

  private SampleResponse histograms(SampleRequest request, Workers workers) {
    Experiment experiment = ExperimentWire.read(request.getExperiment());
    long size = Integer.toUnsignedLong(request.getBatchSize());
    Sampling sampling = Wire.read(request.getSampling());
    double outcomes =
        Math.min(
            sampling.isExact() ? Double.MAX_VALUE : (double) sampling.shots(),
            experiment.mostOutcomes());
    if (experiment.gates().operations().size() > CircuitStore.MAX_OPERATIONS
        || (size > 1
            && (double) size * outcomes * (experiment.bits() + MAX_BYTES_PER_COUNT)
                > MAX_RESULT_BYTES)) {
      throw tooLarge(
          "the experiment has more than "
              + CircuitStore.MAX_OPERATIONS
              + " gates, or its counts may not fit in a message; send less at a time");
    }
    Batch batch =
        Batch.wrap(
            Wire.unpack(request.getParameters(), size * experiment.parameters(), "the parameters"),
            (int) size,
            experiment.parameters());
    SampleResponse response =
        ExperimentWire.response(
            settings
                .simulator()
                .sample(experiment, batch, Wire.read(request.getOptions()), sampling, workers));
    if (response.getSerializedSize() > MAX_RESULT_BYTES) {
      throw tooLarge(
          "the outcomes do not fit in a message of "
              + Units.bytes(Wire.MAX_MESSAGE_BYTES)
              + "; ask for fewer shots, or measure fewer bits");
    }
    engine.count(size);
    return response;
  }

  private CircuitStore.Entry find(String id) {
    return circuits
        .find(id)
        .orElseThrow(
            () ->
                Status.NOT_FOUND
                    .withDescription("this vQPU holds no circuit with that id; register it again")
                    .asRuntimeException());
  }

  private static StatusRuntimeException tooLarge(String cause) {
    return Status.RESOURCE_EXHAUSTED.withDescription(cause).asRuntimeException();
  }
}
