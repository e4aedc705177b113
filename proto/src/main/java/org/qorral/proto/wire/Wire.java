package org.qorral.proto.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.Operation;
import org.qorral.circuit.Sampling;
import org.qorral.v1.RegisterCircuitResponse;

/** Converts to and from messages. Reading a malformed one throws {@link InvalidInputException}. */
public final class Wire {
  /** The limit on a request and on a response. */
  public static final int MAX_MESSAGE_BYTES = 32 << 20;

  private Wire() {}

  public static org.qorral.v1.Circuit write(Circuit circuit) {
    return org.qorral.v1.Circuit.newBuilder()
        .setQubits(circuit.qubits())
        .setParameters(circuit.parameters())
        .addAllOperations(circuit.operations().stream().map(Wire::write).toList())
        .build();
  }

  static org.qorral.v1.Operation write(Operation operation) {
    var message =
        org.qorral.v1.Operation.newBuilder()
            .setGate(operation.gate().label())
            .addAllQubits(operation.qubits());
    for (Angle angle : operation.angles()) {
      var value = message.addAnglesBuilder().setOffset(angle.offset());
      if (!angle.isConstant()) {
        value.setParameter(angle.parameter()).setScale(angle.scale());
      }
    }
    return message.build();
  }

  public static org.qorral.v1.Basis write(Basis basis) {
    return org.qorral.v1.Basis.newBuilder().setXMask(basis.xMask()).setYMask(basis.yMask()).build();
  }

  public static org.qorral.v1.Measurement write(Measurement measurement) {
    var message = org.qorral.v1.Measurement.newBuilder().setBasis(write(measurement.basis()));
    for (int i = 0; i < measurement.size(); i++) {
      message.addMasks(measurement.mask(i));
    }
    return message.build();
  }

  public static org.qorral.v1.Sampling write(Sampling sampling) {
    return org.qorral.v1.Sampling.newBuilder()
        .setShots(sampling.shots())
        .setSeed(sampling.seed())
        .setFirstEvaluation(sampling.firstEvaluation())
        .setShare(sampling.share())
        .build();
  }

  public static org.qorral.v1.CompileOptions write(CompileOptions options) {
    return org.qorral.v1.CompileOptions.newBuilder()
        .setMethod(options.method().label())
        .addAllLayout(options.layout())
        .setMitigation(options.mitigation())
        .setTrajectories(options.trajectories())
        .setExpectedShots(options.expectedShots())
        .setNoSpareQubits(!options.spareQubits())
        .setMaxBond(options.maxBond())
        .build();
  }

  public static RegisterCircuitResponse write(String circuitId, Compilation compilation) {
    return RegisterCircuitResponse.newBuilder()
        .setCircuitId(circuitId)
        .setMethod(compilation.method().label())
        .setReportJson(compilation.reportJson().orElse(""))
        .addAllWarnings(compilation.warnings())
        .build();
  }

  public static CompileOptions read(org.qorral.v1.CompileOptions message) {
    CompileOptions options =
        CompileOptions.defaults()
            .withMethod(method(message.getMethod()))
            .withLayout(message.getLayoutList())
            .withMitigation(message.getMitigation())
            .withExpectedShots(message.getExpectedShots())
            .withSpareQubits(!message.getNoSpareQubits())
            .withMaxBond(message.getMaxBond());
    return message.getTrajectories() == 0
        ? options
        : options.withTrajectories(message.getTrajectories());
  }

  public static Compilation read(RegisterCircuitResponse message) {
    return new Compilation(
        method(message.getMethod()),
        Optional.of(message.getReportJson()).filter(json -> !json.isEmpty()),
        message.getWarningsList());
  }

  private static Method method(String label) {
    return Stream.of(Method.values())
        .filter(method -> method.label().equals(label.isEmpty() ? "auto" : label))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "unknown `method`; use one of "
                        + Stream.of(Method.values())
                            .map(Method::label)
                            .collect(Collectors.joining(", "))));
  }

  public static Circuit read(org.qorral.v1.Circuit message) {
    return new Circuit(
        message.getQubits(),
        message.getParameters(),
        message.getOperationsList().stream().map(Wire::read).toList());
  }

  static Operation read(org.qorral.v1.Operation message) {
    Gate gate = Gate.withLabel(message.getGate()).orElseThrow(() -> unknownGate(message.getGate()));
    return new Operation(
        gate, message.getQubitsList(), message.getAnglesList().stream().map(Wire::read).toList());
  }

  private static Angle read(org.qorral.v1.Angle message) {
    return message.hasParameter()
        ? Angle.ofParameter(message.getParameter())
            .times(message.hasScale() ? message.getScale() : 1)
            .plus(message.getOffset())
        : Angle.constant(message.getOffset());
  }

  public static Basis read(org.qorral.v1.Basis message) {
    return new Basis(message.getXMask(), message.getYMask());
  }

  public static Measurement read(org.qorral.v1.Measurement message) {
    long[] masks = new long[message.getMasksCount()];
    Arrays.setAll(masks, message::getMasks);
    return new Measurement(read(message.getBasis()), masks);
  }

  public static Sampling read(org.qorral.v1.Sampling message) {
    return new Sampling(
        message.getShots(), message.getSeed(), message.getFirstEvaluation(), message.getShare());
  }

  private static InvalidInputException unknownGate(String name) {
    String shown = name.length() > 40 ? name.substring(0, 40) + "..." : name;
    return new InvalidInputException("unknown gate '" + shown + "'; Describe lists the gates");
  }

  /** A batch's vectors end to end, as little-endian doubles. */
  public static ByteString pack(Batch batch) {
    return pack(batch.array(), batch.start(0), batch.size() * batch.width());
  }

  /** A range of an array as little-endian doubles. */
  public static ByteString pack(double[] values, int start, int count) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Math.multiplyExact(count, Double.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values, start, count);
    return UnsafeByteOperations.unsafeWrap(bytes.array());
  }

  /** Reads exactly {@code count} doubles. */
  public static double[] unpack(ByteString bytes, long count, String what) {
    if (bytes.size() % Double.BYTES != 0 || bytes.size() / Double.BYTES != count) {
      throw new InvalidInputException(
          what
              + " should be "
              + count
              + " doubles of 8 bytes, but "
              + bytes.size()
              + " bytes came");
    }
    double[] values = new double[(int) count];
    bytes.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }
}
