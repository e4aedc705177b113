package org.qorral.worker;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.concurrent.DaemonThreads;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.client.Family;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.Ansatz;
import org.qorral.pce.Encoding;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.Backend;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;
import org.qorral.worker.internal.WorkerService;

/** Turns the settings of {@link Settings#KERNEL} and {@link Settings#NOISE} into vQPUs. */
public final class Vqpus {
  private static final int WARM_UP_BATCHES = 200;

  private Vqpus() {}

  /** Gives a {@link VqpuNode} the worker that scores trials and does whole runs beside it. */
  public static VqpuNode.WorkerFactory worker() {
    return WorkerService::new;
  }

  /** The settings of each of {@code inProcess} vQPUs that share this JVM. */
  public static NodeSettings settings(RunSpec spec, int inProcess) {
    Optional<NoiseModel> noise = check(spec);
    Simulator ideal =
        spec.changes(Settings.PRECISION)
            ? Simulator.singlePrecision()
            : switch (spec.get(Settings.BACKEND)) {
              case AUTO -> Simulator.auto();
              case CPU -> Simulator.stateVector();
              case SCALAR -> Simulator.scalar();
              case CUDA -> Simulator.cuda();
            };
    NodeSettings settings =
        NodeSettings.defaults()
            .sharedBy(inProcess)
            .withSimulator(noise.map(ideal::withNoise).orElse(ideal));
    return spec.find(Settings.THREADS).map(settings::withThreads).orElse(settings);
  }

  /**
   * Refuses bad settings without looking for a GPU, which a login node lacks. Returns the noise.
   */
  public static Optional<NoiseModel> check(RunSpec spec) {
    Optional<NoiseModel> noise = Inputs.noise(spec);
    Backend backend = spec.get(Settings.BACKEND);
    if (spec.changes(Settings.PRECISION)
        && (backend == Backend.SCALAR || backend == Backend.CUDA || noise.isPresent())) {
      throw new InvalidInputException(
          "`precision` single is for the SIMD state vector; leave it out with this `backend` or `device`");
    }
    return noise;
  }

  /** The words that start such a vQPU in another process, but for a {@link #deviceFile}. */
  public static List<String> arguments(RunSpec spec) {
    RunSpec own =
        spec.only(
            Settings.join(List.of(Settings.NOISE, Settings.KERNEL)).stream()
                .filter(spec::changes)
                .toList());
    return Arguments.of(deviceFile(spec).isPresent() ? own.without(Settings.DEVICE) : own);
  }

  /** A calibration that is not built in. A family keeps a copy of its own. */
  public static Optional<Path> deviceFile(RunSpec spec) {
    return spec.find(Settings.DEVICE).filter(name -> !Device.isBuiltIn(name)).map(Path::of);
  }

  /** Refuses a spec that asks for other vQPUs than those that a family has. */
  public static void requireLike(Family family, RunSpec spec) {
    RunSpec theirs = Arguments.parse(family.nodeFlags(), Settings.vqpus());
    Function<RunSpec, List<?>> identity =
        one ->
            List.of(
                one.completed(Settings.KERNEL),
                Hardware.noiseIdentity(Inputs.noise(one).map(NoiseModel::toJson)));
    boolean isGiven = !arguments(spec).isEmpty() || spec.has(Settings.DEVICE);
    if (isGiven && !identity.apply(theirs).equals(identity.apply(spec))) {
      throw new InvalidInputException(
          "the vQPUs of '"
              + family.name()
              + "' have the flags "
              + family.nodeFlags()
              + ", and `grow` adds more like them; leave out `device` and the like");
    }
  }

  /**
   * Has the JVM compile the kernels on another thread, while a vQPU waits for its first caller.
   * Until then the Vector API is a hundred times slower than it will be. vQPUs that start with
   * their work gain nothing from this, as the work itself warms them.
   */
  public static void warmUp(Simulator simulator) {
    if (simulator.noise().isPresent() || simulator.kernel().startsWith("cuda")) {
      return; // The noisy kernels are few, and hot at once.
    }
    DaemonThreads.named("qorral-warm-up").newThread(() -> exercise(simulator)).start();
  }

  private static void exercise(Simulator simulator) {
    // Seven qubits, because smaller states start on plain loops.
    Encoding encoding = Encoding.of(100, 4);
    Circuit circuit = Ansatz.RING.circuit(encoding.qubits(), 13);
    Batch batch =
        Batch.wrap(
            new Random(0).doubles(64L * circuit.parameters()).toArray(), 64, circuit.parameters());
    Program program = simulator.compile(circuit);
    try (Workers workers = Workers.sequential()) {
      for (int i = 0; i < WARM_UP_BATCHES; i++) {
        program.correlators(batch, encoding.measurements(), Sampling.EXACT, workers);
      }
    }
  }
}
