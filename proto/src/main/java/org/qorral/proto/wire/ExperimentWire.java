package org.qorral.proto.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qorral.circuit.Condition;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Histogram;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Step;
import org.qorral.circuit.device.Calibration;
import org.qorral.circuit.device.Device;
import org.qorral.v1.DeviceGate;
import org.qorral.v1.SampleResponse;

/** As {@link Wire}, for experiments and their results. */
public final class ExperimentWire {
  private ExperimentWire() {}

  public static org.qorral.v1.Experiment write(Experiment experiment) {
    return org.qorral.v1.Experiment.newBuilder()
        .setQubits(experiment.qubits())
        .setParameters(experiment.parameters())
        .setBits(experiment.bits())
        .addAllSteps(write(experiment.steps()))
        .build();
  }

  private static List<org.qorral.v1.Step> write(List<Step> steps) {
    return steps.stream()
        .map(
            step -> {
              var message = org.qorral.v1.Step.newBuilder();
              if (step instanceof Step.Apply apply) {
                message.setApply(Wire.write(apply.operation()));
              } else if (step instanceof Step.Measure measure) {
                message.getMeasureBuilder().setQubit(measure.qubit()).setBit(measure.bit());
              } else if (step instanceof Step.Reset reset) {
                message.setReset(reset.qubit());
              } else if (step instanceof Step.Branch branch) {
                message
                    .getBranchBuilder()
                    .setCondition(write(branch.condition()))
                    .addAllThen(write(branch.then()))
                    .addAllOtherwise(write(branch.otherwise()));
              }
              return message.build();
            })
        .toList();
  }

  private static org.qorral.v1.Condition write(Condition condition) {
    var message = org.qorral.v1.Condition.newBuilder();
    if (condition instanceof Condition.Bits read) {
      message.addAllBits(read.bits());
    } else if (condition instanceof Condition.Constant constant) {
      message.setConstant(constant.value());
    } else if (condition instanceof Condition.Combine combine) {
      message
          .setOperator(combine.operator())
          .addOperands(write(combine.left()))
          .addOperands(write(combine.right()));
    }
    return message.build();
  }

  public static Experiment read(org.qorral.v1.Experiment message) {
    return new Experiment(
        message.getQubits(),
        message.getParameters(),
        message.getBits(),
        read(message.getStepsList()));
  }

  private static List<Step> read(List<org.qorral.v1.Step> messages) {
    return messages.stream()
        .<Step>map(
            step ->
                switch (step.getKindCase()) {
                  case APPLY -> new Step.Apply(Wire.read(step.getApply()));
                  case MEASURE ->
                      new Step.Measure(step.getMeasure().getQubit(), step.getMeasure().getBit());
                  case RESET -> new Step.Reset(step.getReset());
                  case BRANCH ->
                      new Step.Branch(
                          read(step.getBranch().getCondition()),
                          read(step.getBranch().getThenList()),
                          read(step.getBranch().getOtherwiseList()));
                  case KIND_NOT_SET ->
                      throw new InvalidInputException(
                          "a step is empty, or of a kind that this vQPU does not know");
                })
        .toList();
  }

  private static Condition read(org.qorral.v1.Condition message) {
    if (message.getOperator().isEmpty()) {
      return message.getBitsCount() > 0
          ? new Condition.Bits(message.getBitsList())
          : new Condition.Constant(message.getConstant());
    }
    if (message.getOperandsCount() != 2) {
      throw new InvalidInputException(
          "a condition's operator takes two operands, not " + message.getOperandsCount());
    }
    return new Condition.Combine(
        message.getOperator(), read(message.getOperands(0)), read(message.getOperands(1)));
  }

  /** The answer to a request for samples, with a histogram for each member. */
  public static SampleResponse response(List<Histogram> histograms) {
    SampleResponse.Builder message = SampleResponse.newBuilder();
    histograms.stream()
        .limit(1)
        .forEach(first -> message.setCompilation(Wire.write("", first.compilation())));
    histograms.forEach(
        one ->
            message
                .addHistogramsBuilder()
                .addAllOutcomes(one.weights().keySet())
                .addAllWeights(one.weights().values())
                .setDiscardedWeight(one.discardedWeight()));
    return message.build();
  }

  public static List<Histogram> read(SampleResponse message) {
    return message.getHistogramsList().stream()
        .map(
            one -> {
              SortedMap<String, Double> weights = new TreeMap<>();
              IntStream.range(0, one.getOutcomesCount())
                  .forEach(i -> weights.put(one.getOutcomes(i), one.getWeights(i)));
              return new Histogram(
                  weights, Wire.read(message.getCompilation()), one.getDiscardedWeight());
            })
        .toList();
  }

  /** The calibrated gates of a device, and its measurements. */
  public static List<DeviceGate> write(Device device) {
    List<DeviceGate> gates = new ArrayList<>();
    for (int qubit :
        IntStream.range(0, device.qubits().size()).filter(device::isCalibrated).toArray()) {
      Stream.of(Gate.RZ, Gate.SX, Gate.X)
          .forEach(
              gate ->
                  gates.add(
                      entry(
                          gate.label(), List.of(qubit), device.calibration(gate, List.of(qubit)))));
      gates.add(
          entry(
              "measure",
              List.of(qubit),
              new Calibration(device.readout(qubit).error(), device.readout(qubit).nanoseconds())));
    }
    device.edges().stream()
        .filter(
            edge ->
                !edge.isDead()
                    && device.isCalibrated(edge.control())
                    && device.isCalibrated(edge.target()))
        .forEach(
            edge -> gates.add(entry("ecr", List.of(edge.control(), edge.target()), edge.ecr())));
    return gates;
  }

  private static DeviceGate entry(String gate, List<Integer> qubits, Calibration calibration) {
    return DeviceGate.newBuilder()
        .setGate(gate)
        .addAllQubits(qubits)
        .setError(calibration.error())
        .setNanoseconds(calibration.nanoseconds())
        .build();
  }
}
