package org.qorral.worker.internal;

import io.grpc.Status;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.qorral.circuit.Basis;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.Json;
import org.qorral.node.NodeSettings;
import org.qorral.pce.Problem;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.qorral.simulator.Simulator;
import org.qorral.v1.Plan;

/** Reads plans, and keeps the last few problems so that they need not be sent and read again. */
final class Plans {
  private static final int MOST_PROBLEMS = 16;

  /** Shared by all vQPUs of a process. An id is the hash of the bytes, so it is safe to share. */
  private static final Map<String, SoftReference<Problem>> PROBLEMS =
      new LinkedHashMap<>(MOST_PROBLEMS, 0.75f, true);

  private Plans() {}

  static RunPlan read(Plan plan, NodeSettings node) {
    Simulator simulator = node.simulator();
    // Whether the circuit fits is for the simulator to say, with the status that means so.
    Hardware hardware =
        new Hardware(
            1,
            Basis.MAX_QUBITS,
            simulator.noise().map(NoiseModel::toJson),
            Hardware.precisionOf(simulator.kernel()));
    try {
      RunSpec spec = RunSpec.fromJson(Json.parse(plan.getSettingsJson(), "the plan"));
      if (!spec.find(Settings.WARM_START).orElse(Settings.CLASSICAL).equals(Settings.CLASSICAL)) {
        throw new InvalidInputException("a plan names no file; send a warm start's values");
      }
      return RunPlan.resolve(spec, problem(plan), hardware);
    } catch (InvalidInputException e) {
      throw Status.FAILED_PRECONDITION.withDescription(e.getMessage()).asRuntimeException();
    }
  }

  private static synchronized Problem problem(Plan plan) {
    Problem problem =
        Optional.ofNullable(PROBLEMS.get(plan.getProblemId())).map(SoftReference::get).orElse(null);
    if (problem != null) {
      return problem;
    }
    if (plan.getProblem().isEmpty()) {
      throw Status.NOT_FOUND
          .withDescription("this worker holds no problem with that id; send it")
          .asRuntimeException();
    }
    byte[] bytes = plan.getProblem().toByteArray();
    problem = ProblemTypes.read(bytes);
    PROBLEMS.put(Digests.sha256(bytes), new SoftReference<>(problem));
    if (PROBLEMS.size() > MOST_PROBLEMS) {
      PROBLEMS.remove(PROBLEMS.keySet().iterator().next());
    }
    return problem;
  }
}
