package org.qorral.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Experiment;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.method.CompileJob;
import org.qorral.simulator.internal.method.DynamicExecutable;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.SimulationMethod;
import org.qorral.simulator.internal.mps.MpsMethod;
import org.qorral.simulator.internal.noise.density.DensityMethod;
import org.qorral.simulator.internal.noise.trajectories.TrajectoryMethod;
import org.qorral.simulator.internal.statevector.StateVectorMethod;

/** The simulation methods, and the choice among them. */
final class Methods {
  /**
   * {@link Method#AUTO} takes the first that suits a circuit: of the noisy ones on a device, and
   * else of the ideal ones. If none does, the first of them says why it cannot run the circuit.
   */
  static final List<SimulationMethod> ALL =
      List.of(
          new StateVectorMethod(), new MpsMethod(), new DensityMethod(), new TrajectoryMethod());

  private Methods() {}

  /** The methods that {@code wanted} leaves open, in the order of preference. */
  static List<SimulationMethod> candidates(Method wanted, boolean onDevice) {
    return ALL.stream()
        .filter(
            method -> wanted == Method.AUTO ? method.isNoisy() == onDevice : method.id() == wanted)
        .toList();
  }

  /**
   * Whether a device, if there is one, is simulated. Naming an ideal method asks to do without it.
   */
  static boolean usesDevice(Method wanted) {
    return candidates(wanted, true).get(0).isNoisy();
  }

  static SimulationMethod choose(CompileJob job) {
    List<SimulationMethod> candidates =
        candidates(job.options().method(), job.device().isPresent());
    return candidates.size() == 1
        ? candidates.get(0)
        : candidates.stream()
            .filter(method -> method.suits(job))
            .findFirst()
            .orElse(candidates.get(0));
  }

  static CompiledProgram compile(CompileJob job) {
    CompileOptions options = job.options();
    if (job.device().isEmpty()) {
      refuseDeviceSettings(options);
    }
    SimulationMethod method = choose(job);
    Executable executable = method.compile(job);
    List<String> warnings = new ArrayList<>(executable.compilation().warnings());
    candidates(options.method(), job.device().isPresent()).stream()
        .takeWhile(earlier -> earlier.id() != method.id())
        .forEach(earlier -> earlier.warningIfPassedOver(job).ifPresent(warnings::add));
    if (setsTrajectories(options) && !method.usesTrajectories()) {
      warnings.add(
          "`trajectories` has no effect, as the "
              + method.id().label()
              + " method is used. To sample the noise, use `method` trajectories.");
    }
    return new CompiledProgram(
        executable, new Compilation(method.id(), executable.compilation().reportJson(), warnings));
  }

  /** By the first candidate that can measure, reset and branch before the end. */
  static DynamicExecutable compileDynamic(
      Experiment experiment, Optional<NoiseModel> deviceNoise, CompileOptions options) {
    Optional<NoiseModel> noise = deviceNoise.filter(model -> usesDevice(options.method()));
    if (noise.isEmpty()) {
      refuseDeviceSettings(options);
    }
    return candidates(options.method(), noise.isPresent()).stream()
        .flatMap(method -> method.compileDynamic(experiment, noise, options).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "`method` "
                        + options.method().label()
                        + " cannot measure, reset or branch on the way; use auto"));
  }

  private static boolean setsTrajectories(CompileOptions options) {
    return options.trajectories() != CompileOptions.defaults().trajectories();
  }

  private static void refuseDeviceSettings(CompileOptions options) {
    refuseIf(!options.layout().isEmpty(), "`layout`");
    refuseIf(
        candidates(options.method(), false).get(0).isNoisy(),
        "`method` " + options.method().label());
    refuseIf(options.mitigation(), "`mitigate`");
    refuseIf(!options.spareQubits(), "`spare-qubits` off");
    refuseIf(setsTrajectories(options), "`trajectories`");
  }

  private static void refuseIf(boolean given, String setting) {
    if (given) {
      throw new InvalidInputException(
          setting + " is for noisy runs; give the vQPUs a `device`, or leave it out");
    }
  }
}
