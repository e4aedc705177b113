package org.qorral.pce.spec;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Method;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.pce.Ansatz;
import org.qorral.pce.ProblemTypes;
import org.qorral.pce.optimize.OptimizerTypes;

/**
 * The settings of a run. Each one's help says what it means. An optimiser adds those of its own.
 */
public final class Settings {
  // The instance.

  public static final Setting<String> FILE =
      Setting.of("file", String.class, "FILE", "The instance.").withPaths(text -> true);
  public static final Setting<String> PROBLEM =
      Setting.of("problem", String.class, "KIND", "For a file whose content leaves it open.")
          .withChoices(ProblemTypes::kinds);
  public static final Setting<Boolean> MAXIMIZE =
      Setting.toggle("maximize", "The sense of a QUBO or Ising file.");
  public static final Setting<Boolean> MINIMIZE =
      Setting.toggle("minimize", "The other sense, and the default.");
  public static final Setting<String> INSTANCE =
      Setting.of(
          "instance",
          String.class,
          "NAME",
          "The name or number of one of several instances in the file.");

  /** How a file is read. */
  public static final List<Setting<?>> INPUT = List.of(PROBLEM, MAXIMIZE, MINIMIZE, INSTANCE);

  // The model.

  public static final Setting<Preset> PRESET =
      Setting.of(
              "preset",
              Preset.class,
              "NAME",
              "paper (default), or best: smooth losses and gradients, with all else chosen to suit.")
          .withDefault(Preset.PAPER);
  public static final Setting<Integer> K =
      Setting.of(
          "k",
          Integer.class,
          "K",
          "Qubits per Pauli string. Default: the least k from 3 up that needs the fewest qubits.");
  public static final Setting<Integer> QUBITS =
      Setting.of("qubits", Integer.class, "N", "Default: the least n with 3 C(n,k) >= variables.");
  public static final Setting<Integer> LAYERS =
      Setting.of("layers", Integer.class, "L", "Default: variables^(1-1/k), rounded up.")
          .allowing(layers -> layers >= 1, "at least 1");
  public static final Setting<Ansatz> ANSATZ =
      Setting.of("ansatz", Ansatz.class, "NAME", "ring (default) or line.");
  public static final Setting<Double> ALPHA =
      Setting.of(
              "alpha",
              Double.class,
              "A",
              "A spin is tanh(A * correlator); inf gives the plain sign. Default: the paper's.")
          .allowing(alpha -> alpha > 0, "positive or inf");
  public static final Setting<Double> BETA =
      Setting.of("beta", Double.class, "B", "The weight of the regulariser. Default: the paper's.")
          .allowing(Settings::isWeight, "a finite number from 0 up");
  public static final Setting<List<Double>> PENALTIES =
      Setting.of("penalties", Double.class, "", "")
          .allowing(Settings::isWeight, "finite numbers from 0 up")
          .list(
              "P",
              "The weights of the loss's terms. Default: 1,50,100 for bin packing, 1,50,25,1 for TSP.");

  /** The encoding, the circuit and the loss. */
  public static final List<Setting<?>> MODEL =
      List.of(PRESET, K, QUBITS, LAYERS, ANSATZ, ALPHA, BETA, PENALTIES);

  // The measurement.

  public static final Setting<Long> SHOTS =
      Setting.of(
              "shots",
              Long.class,
              "N",
              "Shots per circuit and basis, up to 1e12. Default: exact values.")
          .allowing(
              shots -> shots >= 1 && shots <= Sampling.MAX_SHOTS,
              "between 1 and 10^12, or left out for exact values");
  public static final Setting<Split> SPLIT =
      Setting.of("split", Split.class, "HOW", "auto (default), basis, population or shots.")
          .withDefault(Split.AUTO);
  public static final Setting<Integer> SHARES =
      count("shares", 4096, "The parts into which the shots split divides. Default: one per vQPU.");
  public static final Setting<Boolean> MITIGATE =
      Setting.toggle("mitigate", "Correct the correlators for the device's readout error.");

  /** How the correlators of a PCE circuit are measured. */
  public static final List<Setting<?>> MEASUREMENT = List.of(SHOTS, SPLIT, SHARES, MITIGATE);

  public static final Setting<Long> SEED =
      Setting.of(
          "seed",
          Long.class,
          "S",
          "Fixes all randomness. Default: a random one, which is reported.");
  public static final Setting<Method> METHOD =
      Setting.of(
              "method",
              Method.class,
              "NAME",
              "auto (default); statevector or mps without a device; density or trajectories with one.")
          .withDefault(Method.AUTO);
  public static final Setting<Integer> TRAJECTORIES =
      count("trajectories", 1_000_000, "The most per circuit and basis. Default: 1000.")
          .withDefault(CompileOptions.defaults().trajectories());
  public static final Setting<Integer> MAX_BOND =
      Setting.of(
              "max-bond",
              Integer.class,
              "N",
              "With the mps method, cut every bond to this size. Default: exact.")
          .allowing(
              bond -> bond >= 0 && bond <= CompileOptions.MAX_BOND,
              "between 1 and " + CompileOptions.MAX_BOND + ", or 0 for none")
          .withDefault(0);
  public static final Setting<List<Integer>> LAYOUT =
      Setting.of("layout", Integer.class, "", "")
          .list(
              "Q", "The device's qubit for each of the circuit's. Default: chosen by error rates.")
          .withDefault(List.of());
  public static final Setting<Boolean> NO_SPARE_QUBITS =
      Setting.toggle(
          "no-spare-qubits", "Route without further qubits: more gates, but a faster simulation.");

  /** How a vQPU runs any circuit. */
  public static final List<Setting<?>> SIMULATION =
      List.of(SEED, METHOD, TRAJECTORIES, MAX_BOND, LAYOUT, NO_SPARE_QUBITS);

  // The vQPUs.

  public static final Setting<Integer> VQPUS =
      Setting.of(
              "vqpus",
              Integer.class,
              "N",
              "How many vQPUs to start in this process. Default: 3, or 1 for run.")
          .allowing(count -> count >= 1, "at least 1");
  public static final Setting<String> FAMILY =
      Setting.of("family", String.class, "NAME", "Use the vQPUs of this family instead.");
  public static final Setting<Integer> WAIT_FOR =
      Setting.of(
              "wait-for",
              Integer.class,
              "N",
              "First wait, up to 10 minutes, until N of the family's vQPUs answer.")
          .withDefault(0);

  /** Which vQPUs are used. */
  public static final List<Setting<?>> POOL = List.of(VQPUS, FAMILY, WAIT_FOR);

  public static final Setting<Backend> BACKEND =
      Setting.of(
              "backend",
              Backend.class,
              "NAME",
              "auto (default: a GPU if there is one, else cpu), cpu (SIMD), scalar or cuda.")
          .withDefault(Backend.AUTO);
  public static final Setting<Integer> THREADS =
      count(
          "threads",
          4096,
          "Threads per vQPU. Default: the cores, divided among the vQPUs of the process.");
  public static final Setting<Precision> PRECISION =
      Setting.of(
              "precision",
              Precision.class,
              "NAME",
              "double (default), or single for large state vectors on the CPU.")
          .withDefault(Precision.DOUBLE);

  /** What a vQPU computes with. */
  public static final List<Setting<?>> KERNEL = List.of(BACKEND, THREADS, PRECISION);

  public static final Setting<String> DEVICE =
      Setting.of(
              "device",
              String.class,
              "NAME|FILE",
              "sherbrooke, or a calibration file. Default: no noise.")
          .withPaths(text -> !Device.isBuiltIn(text) && !text.equals("none"));
  public static final Setting<NoiseModel.ReadoutForm> READOUT =
      Setting.of(
              "readout",
              NoiseModel.ReadoutForm.class,
              "FORM",
              "The readout error: asymmetric (default), symmetric or none.")
          .withDefault(NoiseModel.ReadoutForm.ASYMMETRIC);
  public static final Setting<Boolean> NO_GATE_ERROR =
      Setting.toggle("no-gate-error", "Leave out the depolarising error.");
  public static final Setting<Boolean> NO_RELAXATION =
      Setting.toggle("no-relaxation", "Leave out the relaxation during gates.");
  public static final Setting<Boolean> IDLE_RELAXATION =
      Setting.toggle("idle-relaxation", "Let qubits relax while they wait for others.");
  public static final Setting<Double> NOISE_SCALE =
      Setting.of(
              "noise-scale",
              Double.class,
              "X",
              "Multiplies all error rates, 1/T1 and 1/T2. Default: 1.")
          .allowing(scale -> scale >= 0 && scale <= 1e6, "between 0 and 1e6")
          .withDefault(1.0);

  /** The device that a vQPU simulates, and the parts of its noise. */
  public static final List<Setting<?>> NOISE =
      List.of(DEVICE, READOUT, NO_GATE_ERROR, NO_RELAXATION, IDLE_RELAXATION, NOISE_SCALE);

  // The search.

  public static final Setting<String> OPTIMIZER =
      Setting.of("optimizer", String.class, "NAME", "Default: the preset's.")
          .withChoices(OptimizerTypes::names);
  public static final Setting<Integer> STEPS =
      Setting.of(
              "generations",
              Integer.class,
              "N",
              "Default: 2500 for de, whose evaluations ilshade gets too; 1000 for adam and lbfgs; 10000 for spsa.")
          .withAlias("steps")
          .allowing(steps -> steps >= 0, "0 or more");
  public static final Setting<AlphaSchedule> ALPHA_SCHEDULE =
      Setting.of(
              "alpha-schedule",
              AlphaSchedule.class,
              "HOW",
              "fixed, rising or iterative. Default: the preset's.")
          .withDefault(AlphaSchedule.FIXED);
  public static final Setting<Boolean> KEEP_BEST =
      Setting.toggle(
          "keep-best", "Report the best solution met on the way, as the best preset does.");

  /** The value of {@link #WARM_START} that asks for a solution from local search. */
  public static final String CLASSICAL = "classical";

  public static final Setting<String> WARM_START =
      Setting.of(
              "warm-start",
              String.class,
              "FILE|classical",
              "First fit the circuit to this solution, or to one from local search.")
          .withPaths(text -> !text.equals(CLASSICAL));
  public static final Setting<List<Integer>> WARM_SOLUTION =
      Setting.of("warm-solution", Integer.class, "", "")
          .list("V", "A warm start given by its values, such as 0,1,1,0.");
  public static final Setting<Double> STOP_AT =
      Setting.of(
              "stop-at",
              Double.class,
              "OBJECTIVE",
              "End a run after the round in which its raw result is this good.")
          .allowing(Double::isFinite, "a finite objective");
  public static final Setting<Double> TIME_LIMIT =
      Setting.of("time-limit", Double.class, "SECONDS", "For all runs of a solve together.")
          .allowing(seconds -> seconds >= 0.001 && seconds <= 1e9, "between 0.001 and 1e9 seconds");

  /** What steers a search, whatever its optimiser. */
  public static final List<Setting<?>> GUIDANCE =
      List.of(ALPHA_SCHEDULE, KEEP_BEST, WARM_START, WARM_SOLUTION, STOP_AT, TIME_LIMIT);

  // The solve as a whole.

  public static final Setting<Integer> RUNS =
      count("runs", 10_000, "Independent runs. Default: 1.").withDefault(1);
  public static final Setting<Placement> PLACEMENT =
      Setting.of(
              "placement",
              Placement.class,
              "WHERE",
              "Where whole runs execute: coordinator, nodes, or auto (default): nodes on a family of at least two vQPUs with as many runs.")
          .withDefault(Placement.AUTO);
  public static final Setting<String> OUT =
      Setting.of(
              "out",
              String.class,
              "DIR",
              "A new folder for settings, history, checkpoints and result.")
          .withPaths(text -> true);
  public static final Setting<Boolean> RESUME =
      Setting.toggle("resume", "Continue the run in that folder, or start it if there is none.");
  public static final Setting<Double> CHECKPOINT_EVERY =
      Setting.of("checkpoint-every", Double.class, "SECONDS", "Default: 30.").withDefault(30.0);

  /** Where a solve is kept. */
  public static final List<Setting<?>> FOLDER = List.of(OUT, RESUME, CHECKPOINT_EVERY);

  private Settings() {}

  /** A whole number from 1 to {@code most}. */
  public static Setting<Integer> count(String name, int most, String help) {
    return Setting.of(name, Integer.class, "N", help)
        .allowing(count -> count >= 1 && count <= most, "between 1 and " + most);
  }

  private static boolean isWeight(double weight) {
    return weight >= 0 && Double.isFinite(weight);
  }

  /** All that decides which vQPUs are started or used. */
  public static List<Setting<?>> vqpus() {
    return join(List.of(POOL, KERNEL, NOISE));
  }

  /** All that one evaluation of a model takes. */
  public static List<Setting<?>> evaluation() {
    return join(List.of(MODEL, MEASUREMENT, SIMULATION, vqpus()));
  }

  /** The optimiser, the settings of every optimiser, and the guidance. */
  public static List<Setting<?>> search() {
    return join(List.of(List.of(OPTIMIZER, STEPS), OptimizerTypes.settings(), GUIDANCE));
  }

  public static List<Setting<?>> all() {
    return join(
        List.of(List.of(FILE), INPUT, evaluation(), search(), List.of(RUNS, PLACEMENT), FOLDER));
  }

  /** The groups in turn, without any setting whose name an earlier one has. */
  public static List<Setting<?>> join(List<List<? extends Setting<?>>> groups) {
    Set<String> names = new HashSet<>();
    return groups.stream()
        .<Setting<?>>flatMap(List::stream)
        .filter(setting -> names.add(setting.name()))
        .toList();
  }
}
