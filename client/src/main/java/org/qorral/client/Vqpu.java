package org.qorral.client;

import io.grpc.ConnectivityState;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.inprocess.InProcessChannelBuilder;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.proto.Credentials;
import org.qorral.proto.wire.ExperimentWire;
import org.qorral.proto.wire.Security;
import org.qorral.proto.wire.Wire;
import org.qorral.v1.DescribeRequest;
import org.qorral.v1.DescribeResponse;
import org.qorral.v1.RegisterCircuitRequest;
import org.qorral.v1.SampleRequest;
import org.qorral.v1.VqpuGrpc;
import org.qorral.v1.WorkerGrpc;

/**
 * A connection to one vQPU, for any number of threads. Calls throw {@link InvalidInputException}
 * for a request that the vQPU refuses, and {@link VqpuException} when it cannot answer.
 */
public final class Vqpu implements AutoCloseable {
  private static final Duration DESCRIBE_DEADLINE = Duration.ofSeconds(10);
  private static final Duration WORK_DEADLINE = Duration.ofHours(6);

  private final String name;
  private final ManagedChannel channel;
  private final String expectedId;
  private final boolean inProcess;

  private Vqpu(String name, ManagedChannelBuilder<?> builder, String expectedId) {
    this.expectedId = expectedId;
    this.name = name;
    inProcess = builder instanceof InProcessChannelBuilder;
    channel =
        builder
            .directExecutor()
            .disableRetry()
            .maxInboundMessageSize(Wire.MAX_MESSAGE_BYTES)
            .build();
  }

  /** The vQPU with this id in the same process. */
  public static Vqpu inProcess(String id) {
    return new Vqpu(id, InProcessChannelBuilder.forName(id), id);
  }

  /**
   * A vQPU on TCP. The connection is made by the first call. {@link Family#connect} finds the rest.
   */
  public static Vqpu connect(String host, int port, Credentials credentials) {
    return connect(host, port, credentials, "");
  }

  static Vqpu connect(String host, int port, Credentials credentials, String expectedId) {
    // Keep-alives fail the calls to a frozen or cut-off vQPU. Proxies are bypassed, because a
    // site's web proxy cannot reach its compute nodes.
    return new Vqpu(
        host + ":" + port,
        Grpc.newChannelBuilderForAddress(host, port, Security.clientTls(credentials))
            .overrideAuthority(Credentials.SERVER_NAME)
            .intercept(Security.sending(credentials))
            .proxyDetector(address -> null)
            .keepAliveTime(15, TimeUnit.SECONDS)
            .keepAliveTimeout(15, TimeUnit.SECONDS),
        expectedId);
  }

  /** Its address, or its id in process. */
  public String name() {
    return name;
  }

  public VqpuDescription describe() {
    return Futures.await(describeAsync(DESCRIBE_DEADLINE));
  }

  /**
   * Also serves as a ping: a vQPU answers this however busy it is. When many connections are made
   * at once they take turns, and the deadline counts from this one's turn.
   */
  public CompletableFuture<VqpuDescription> describeAsync(Duration deadline) {
    return channel.getState(false) == ConnectivityState.READY
        ? ping(deadline)
        : Handshakes.inTurn(() -> ping(deadline));
  }

  private CompletableFuture<VqpuDescription> ping(Duration deadline) {
    channel.resetConnectBackoff();
    return Calls.map(
        Calls.start(name, stub(deadline)::describe, DescribeRequest.getDefaultInstance()),
        this::identify);
  }

  private VqpuDescription identify(DescribeResponse response) {
    if (!expectedId.isEmpty() && !expectedId.equals(response.getId())) {
      throw new VqpuException(
          "vQPU " + name + " is gone, and another has its port",
          true,
          new IllegalStateException(response.getId()));
    }
    return new VqpuDescription(response);
  }

  /** Has the vQPU check and compile a circuit. */
  public RemoteCircuit register(Circuit circuit) {
    return register(circuit, CompileOptions.defaults());
  }

  public RemoteCircuit register(Circuit circuit, CompileOptions options) {
    return Futures.await(registerAsync(circuit, options));
  }

  public CompletableFuture<RemoteCircuit> registerAsync(Circuit circuit, CompileOptions options) {
    RegisterCircuitRequest request =
        RegisterCircuitRequest.newBuilder()
            .setCircuit(Wire.write(circuit))
            .setOptions(Wire.write(options))
            .build();
    return Calls.map(
        Calls.start(name, stub()::registerCircuit, request),
        response -> new RemoteCircuit(this, request, response));
  }

  /**
   * Runs an experiment once for each member of a batch. Without shots, the weights are
   * probabilities.
   */
  public CompletableFuture<List<Histogram>> sampleAsync(
      Experiment experiment, Batch batch, CompileOptions options, Sampling sampling) {
    SampleRequest request =
        SampleRequest.newBuilder()
            .setExperiment(ExperimentWire.write(experiment))
            .setOptions(Wire.write(options))
            .setBatchSize(batch.size())
            .setParameters(Wire.pack(batch))
            .setSampling(Wire.write(sampling))
            .build();
    return Calls.map(Calls.start(name, stub()::sample, request), ExperimentWire::read);
  }

  /** The worker beside it, if its description {@linkplain VqpuDescription#hasWorker has one}. */
  public WorkerGrpc.WorkerStub worker() {
    return WorkerGrpc.newStub(channel);
  }

  VqpuGrpc.VqpuStub stub() {
    // In process no call can be lost, and a deadline would cost two timers a call.
    return inProcess ? VqpuGrpc.newStub(channel) : stub(WORK_DEADLINE);
  }

  private VqpuGrpc.VqpuStub stub(Duration deadline) {
    return VqpuGrpc.newStub(channel).withDeadlineAfter(deadline);
  }

  /** Closes the connection and fails its open calls. The vQPU keeps running. */
  @Override
  public void close() {
    channel.shutdownNow();
  }
}
