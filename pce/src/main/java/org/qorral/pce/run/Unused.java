package org.qorral.pce.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.circuit.Method;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The settings of a spec that have no effect, each with the reason. Users are warned of them. */
public final class Unused {
  private static final Logger LOG = LoggerFactory.getLogger(Unused.class);

  /** Up to this width every state fits in the cache, where the kernels always use doubles. */
  private static final int MOST_QUBITS_ALWAYS_DOUBLE = 12;

  private final RunSpec spec;
  private final Map<Setting<?>, String> reasons = new LinkedHashMap<>();

  /** Begins with none. */
  public Unused(RunSpec spec) {
    this.spec = spec;
  }

  /**
   * Those that do nothing for any circuit on this hardware. The vQPU chooses the method, so it is
   * the vQPU that warns of trajectories which the method does not use.
   */
  public static Unused on(Hardware hardware, RunSpec spec) {
    Method method = spec.get(Settings.METHOD);
    boolean noisy = hardware.isNoisy();
    boolean inFamily = spec.has(Settings.FAMILY);
    return ofNoise(spec)
        .when(!noisy, "without a device", Settings.TRAJECTORIES)
        .when(
            noisy && (method == Method.STATEVECTOR || method == Method.MPS),
            "with `method` " + method.label(),
            Settings.DEVICE)
        .when(method != Method.MPS, "without `method` mps", Settings.MAX_BOND)
        .when(method == Method.MPS, "with the mps method", Settings.PRECISION)
        .when(spec.changes(Settings.LAYOUT), "when `layout` is given", Settings.NO_SPARE_QUBITS)
        .when(
            Hardware.noiseIdentity(hardware.noiseJson())
                .filter(noise -> noise.path("readout").asText().equals("none"))
                .isPresent(),
            "without a readout error",
            Settings.MITIGATE)
        .when(
            inFamily,
            "on a family, whose vQPUs have their own",
            Settings.BACKEND,
            Settings.PRECISION)
        .when(!inFamily, "without `family`", Settings.WAIT_FOR)
        .when(spec.get(Settings.WAIT_FOR) < 0, "below 0", Settings.WAIT_FOR);
  }

  /** The parts of a noise model that its other parts switch off. */
  public static Unused ofNoise(RunSpec spec) {
    return new Unused(spec)
        .when(
            spec.get(Settings.NOISE_SCALE) == 0,
            "when `noise-scale` is 0",
            Settings.READOUT,
            Settings.NO_GATE_ERROR,
            Settings.NO_RELAXATION,
            Settings.IDLE_RELAXATION,
            Settings.MITIGATE);
  }

  /** Adds what does nothing for a circuit of this width. */
  public Unused atWidth(int qubits) {
    return when(
        qubits <= MOST_QUBITS_ALWAYS_DOUBLE && spec.changes(Settings.PRECISION),
        "up to " + MOST_QUBITS_ALWAYS_DOUBLE + " qubits, and the circuit has " + qubits,
        Settings.PRECISION);
  }

  /** If {@code condition} holds, adds those of the settings that the spec gives. */
  public Unused when(boolean condition, String reason, Setting<?>... settings) {
    Stream.of(settings)
        .filter(setting -> condition && spec.has(setting) && !isSwitchLeftOff(setting))
        .forEach(setting -> reasons.putIfAbsent(setting, reason));
    return this;
  }

  /** Python's keywords and TOML files often spell out a switch that they leave off. */
  private boolean isSwitchLeftOff(Setting<?> setting) {
    return spec.get(setting).equals(false) && !spec.changes(setting);
  }

  public Optional<String> reason(Setting<?> setting) {
    return Optional.ofNullable(reasons.get(setting));
  }

  public List<String> warnings() {
    return reasons.entrySet().stream()
        .map(
            unused ->
                unused.getKey()
                    + (spec.get(unused.getKey()).equals(false) ? " off" : "")
                    + " has no effect "
                    + unused.getValue()
                    + ".")
        .toList();
  }

  public void warn() {
    warnings().forEach(warning -> LOG.warn("{}", warning));
  }
}
