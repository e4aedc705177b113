package org.qorral.pce.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Method;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a spec's settings into the values that the other modules take, reading any files. */
public final class Inputs {
  private static final Logger LOG = LoggerFactory.getLogger(Inputs.class);

  private Inputs() {}

  /** The instance that {@link Settings#FILE} names. */
  public static ProblemFile problem(RunSpec spec) {
    String file =
        spec.find(Settings.FILE)
            .orElseThrow(() -> new InvalidInputException("no instance is given; name its file"));
    boolean maximize = spec.get(Settings.MAXIMIZE);
    if (maximize && spec.get(Settings.MINIMIZE)) {
      throw new InvalidInputException("`maximize` and `minimize` contradict each other; give one");
    }
    ReadOptions options = ReadOptions.defaults();
    options = spec.find(Settings.PROBLEM).map(options::withKind).orElse(options);
    options = spec.find(Settings.INSTANCE).map(options::withInstance).orElse(options);
    if (maximize || spec.get(Settings.MINIMIZE)) {
      options = options.withSense(maximize ? Sense.MAXIMIZE : Sense.MINIMIZE);
    }
    ProblemFile input = ProblemFiles.read(Path.of(file), options);
    input.notices().forEach(notice -> LOG.info("{}", notice));
    return input;
  }

  /** Scores the solution in a file. */
  public static Solution solution(Problem problem, Path file) {
    List<Integer> values = ProblemFiles.readSolution(file);
    try {
      return problem.score(values);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }

  public static Device device(String nameOrFile) {
    Device device = Device.named(nameOrFile);
    device.notices().forEach(notice -> LOG.warn("{}", notice));
    return device;
  }

  /** The noise model that the settings of {@link Settings#NOISE} describe. */
  public static Optional<NoiseModel> noise(RunSpec spec) {
    for (Setting<?> setting : Settings.NOISE) {
      if (spec.has(setting) && !spec.get(setting).equals(false) && !spec.has(Settings.DEVICE)) {
        throw new InvalidInputException(
            setting + " and the other noise settings need a device; add `device` sherbrooke");
      }
    }
    return spec.find(Settings.DEVICE)
        .map(
            name ->
                NoiseModel.of(device(name))
                    .withReadout(spec.get(Settings.READOUT))
                    .withGateError(!spec.get(Settings.NO_GATE_ERROR))
                    .withRelaxation(!spec.get(Settings.NO_RELAXATION))
                    .withIdleRelaxation(spec.get(Settings.IDLE_RELAXATION))
                    .withScale(spec.get(Settings.NOISE_SCALE)));
  }

  /** How a vQPU is to run the circuit. */
  public static CompileOptions options(RunSpec spec) {
    if (spec.changes(Settings.MAX_BOND) && spec.get(Settings.METHOD) != Method.MPS) {
      throw new InvalidInputException("`max-bond` is for `method` mps; add that, or leave it out");
    }
    return CompileOptions.defaults()
        .withMethod(spec.get(Settings.METHOD))
        .withTrajectories(spec.get(Settings.TRAJECTORIES))
        .withMaxBond(spec.get(Settings.MAX_BOND))
        .withLayout(spec.get(Settings.LAYOUT))
        .withSpareQubits(!spec.get(Settings.NO_SPARE_QUBITS))
        .withMitigation(spec.get(Settings.MITIGATE));
  }

  /** The seed that is given, or a fresh one. */
  public static long seed(RunSpec spec) {
    return spec.find(Settings.SEED)
        .orElseGet(() -> (long) ThreadLocalRandom.current().nextInt(1_000_000_000));
  }
}
