package org.qorral.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Measurement;
import org.qorral.proto.Credentials;
import org.qorral.proto.wire.Security;
import org.qorral.proto.wire.Wire;
import org.qorral.v1.DescribeRequest;
import org.qorral.v1.EvaluateRequest;
import org.qorral.v1.RegisterCircuitRequest;
import org.qorral.v1.VqpuGrpc;

/** Speaks the protocol directly, as a client in another language would. */
class VqpuNodeTest {
  private static final Circuit ONE_TURN =
      Circuit.builder(2).add(Gate.RX, Angle.ofParameter(0), 0).build();

  private static final Credentials CREDENTIALS = Credentials.generate();

  private VqpuNode node;
  private ManagedChannel channel;
  private VqpuGrpc.VqpuBlockingStub stub;

  @BeforeEach
  void start() throws IOException {
    node =
        VqpuNode.listen(
            NodeSettings.defaults().withMemoryBytes(50 << 20),
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            CREDENTIALS);
    channel =
        Grpc.newChannelBuilderForAddress("127.0.0.1", node.port(), Security.clientTls(CREDENTIALS))
            .overrideAuthority(Credentials.SERVER_NAME)
            .build();
    stub = VqpuGrpc.newBlockingStub(channel).withInterceptors(Security.sending(CREDENTIALS));
  }

  @AfterEach
  void stop() {
    channel.shutdownNow();
    node.close();
  }

  private String register(org.qorral.v1.Circuit circuit) {
    return stub.registerCircuit(RegisterCircuitRequest.newBuilder().setCircuit(circuit).build())
        .getCircuitId();
  }

  private EvaluateRequest.Builder request(double... angles) {
    return EvaluateRequest.newBuilder()
        .setCircuitId(register(Wire.write(ONE_TURN)))
        .setBatchSize(1)
        .setParameters(Wire.pack(angles, 0, angles.length))
        .addMeasurements(Wire.write(new Measurement(Basis.Z, 1)));
  }

  private void assertRefused(ThrowingCallable call, Status.Code code, String cause) {
    assertThatThrownBy(call).hasMessageStartingWith(code.name()).hasMessageContaining(cause);
    assertThat(Wire.unpack(stub.evaluate(request(1).build()).getCorrelators(), 1, "")[0])
        .isCloseTo(Math.cos(1), within(1e-14));
  }

  private void assertMalformed(
      UnaryOperator<org.qorral.v1.Operation.Builder> damage, String cause) {
    var circuit = Wire.write(ONE_TURN).toBuilder();
    circuit.setOperations(0, damage.apply(circuit.getOperations(0).toBuilder()));
    assertRefused(() -> register(circuit.build()), Status.Code.INVALID_ARGUMENT, cause);
  }

  @Test
  void refusesMalformedCircuitsAndKeepsServing() {
    assertMalformed(gate -> gate.setQubits(0, 2), "uses qubit 2");
    assertMalformed(gate -> gate.setQubits(0, -1), "uses qubit");
    assertMalformed(gate -> gate.setGate("warp"), "unknown gate 'warp'");
    assertMalformed(org.qorral.v1.Operation.Builder::clearAngles, "1 angle(s)");
    assertMalformed(
        gate -> gate.setAngles(0, org.qorral.v1.Angle.newBuilder().setOffset(Double.NaN)),
        "finite");
    assertMalformed(
        gate -> gate.setAngles(0, org.qorral.v1.Angle.newBuilder().setParameter(1)),
        "uses parameter 1");
  }

  @Test
  void refusesMalformedBatchesAndKeepsServing() {
    Status.Code invalid = Status.Code.INVALID_ARGUMENT;
    assertRefused(() -> stub.evaluate(request(Double.NaN).build()), invalid, "is NaN");
    assertRefused(() -> stub.evaluate(request(1, 2).build()), invalid, "16 bytes came");
    assertRefused(
        () ->
            stub.evaluate(
                request(1).addMeasurements(Wire.write(new Measurement(Basis.Z, 4))).build()),
        invalid,
        "qubit 2");
    assertRefused(
        () ->
            stub.evaluate(
                request(1).setSampling(org.qorral.v1.Sampling.newBuilder().setShots(-1)).build()),
        invalid,
        "shots");
    assertRefused(
        () -> stub.evaluate(request(1).setCircuitId("other").build()),
        Status.Code.NOT_FOUND,
        "register it again");
  }

  @Test
  void refusesWhatIsTooLargeBeforeAllocatingIt() {
    // Too entangled for a matrix product state too.
    Circuit.Builder deep = Circuit.builder(21);
    IntStream.range(0, 400).forEach(i -> deep.add(Gate.CX, i % 20, i % 20 + 1));
    assertRefused(
        () -> register(Wire.write(deep.build())),
        Status.Code.RESOURCE_EXHAUSTED,
        "50.0 MiB of memory hold at most 20");
    assertRefused(
        () -> stub.evaluate(request(1).setBatchSize(-1).build()),
        Status.Code.RESOURCE_EXHAUSTED,
        "smaller batches");
  }

  @Test
  void holdsABoundedNumberOfCircuits() {
    EvaluateRequest early = request(1).build();
    for (int i = 0; i < CircuitStore.MAX_CIRCUITS; i++) {
      register(Wire.write(Circuit.builder(1).add(Gate.RX, Angle.constant(i), 0).build()));
    }
    assertRefused(() -> stub.evaluate(early), Status.Code.NOT_FOUND, "register it again");
  }

  @Test
  void refusesACallWithNoSecretOrAWrongOne() {
    var bare = VqpuGrpc.newBlockingStub(channel);
    DescribeRequest describe = DescribeRequest.getDefaultInstance();
    assertRefused(() -> bare.describe(describe), Status.Code.UNAUTHENTICATED, "secret");
    assertRefused(
        () -> bare.withInterceptors(Security.sending(Credentials.generate())).describe(describe),
        Status.Code.UNAUTHENTICATED,
        "secret");
    assertRefused(
        () -> HealthGrpc.newBlockingStub(channel).check(HealthCheckRequest.getDefaultInstance()),
        Status.Code.UNAUTHENTICATED,
        "secret");
  }

  @Test
  void speaksOnlyTlsAndOnlyWithItsOwnCertificate() {
    for (var transport :
        List.of(InsecureChannelCredentials.create(), Security.clientTls(Credentials.generate()))) {
      ManagedChannel other =
          Grpc.newChannelBuilderForAddress("127.0.0.1", node.port(), transport)
              .overrideAuthority(Credentials.SERVER_NAME)
              .intercept(Security.sending(CREDENTIALS))
              .build();
      assertRefused(
          () -> VqpuGrpc.newBlockingStub(other).describe(DescribeRequest.getDefaultInstance()),
          Status.Code.UNAVAILABLE,
          "");
      other.shutdownNow();
    }
  }

  @Test
  void offersHealthAndReflection() {
    HealthCheckRequest check = HealthCheckRequest.newBuilder().setService("qorral.v1.Vqpu").build();
    assertThat(HealthGrpc.newBlockingStub(stub.getChannel()).check(check).getStatus())
        .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
    var listing =
        ClientCalls.blockingUnaryCall(
            stub.getChannel()
                .newCall(
                    ServerReflectionGrpc.getServerReflectionInfoMethod(), stub.getCallOptions()),
            ServerReflectionRequest.newBuilder().setListServices("").build());
    assertThat(listing.getListServicesResponse().getServiceList())
        .extracting(ServiceResponse::getName)
        .contains("qorral.v1.Vqpu");
  }
}
