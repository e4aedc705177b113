package org.qorral.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The flags that choose a device and the parts of its noise. */
final class NoiseOptions {
  private static final Logger LOG = LoggerFactory.getLogger(NoiseOptions.class);

  @Option(
      names = "--device",
      paramLabel = "NAME|FILE",
      description = "sherbrooke, or a calibration file. Default: no noise.")
  private @Nullable String device;

  @Option(
      names = "--readout",
      paramLabel = "FORM",
      description = "The readout error: asymmetric (default), symmetric or none.")
  private NoiseModel.@Nullable ReadoutForm readout;

  @Option(names = "--no-gate-error", description = "Leave out the depolarising error.")
  private boolean noGateError;

  @Option(names = "--no-relaxation", description = "Leave out the relaxation during gates.")
  private boolean noRelaxation;

  @Option(names = "--idle-relaxation", description = "Let qubits relax while they wait for others.")
  private boolean idleRelaxation;

  @Option(
      names = "--noise-scale",
      paramLabel = "X",
      description = "Multiplies all error rates, 1/T1 and 1/T2. Default: 1.")
  private @Nullable Double scale;

  private final Map<String, Device> loaded = new HashMap<>();

  Optional<NoiseModel> model() {
    if (device == null && !flags().isEmpty()) {
      throw new InvalidInputException("the noise flags need a device; add --device sherbrooke");
    }
    return Optional.ofNullable(device)
        .map(
            name ->
                NoiseModel.of(loaded.computeIfAbsent(name, NoiseOptions::load))
                    .withReadout(
                        Objects.requireNonNullElse(readout, NoiseModel.ReadoutForm.ASYMMETRIC))
                    .withGateError(!noGateError)
                    .withRelaxation(!noRelaxation)
                    .withIdleRelaxation(idleRelaxation)
                    .withScale(Objects.requireNonNullElse(scale, 1.0)));
  }

  Optional<Path> deviceFile() {
    return Optional.ofNullable(device).filter(name -> !Device.isBuiltIn(name)).map(Path::of);
  }

  /** See {@link NodeOptions#flags()}. */
  List<String> flags() {
    return Stream.of(
            device != null && Device.isBuiltIn(device) ? "--device=" + device : "",
            readout != null ? "--readout=" + Text.name(readout) : "",
            noGateError ? "--no-gate-error" : "",
            noRelaxation ? "--no-relaxation" : "",
            idleRelaxation ? "--idle-relaxation" : "",
            scale != null ? "--noise-scale=" + scale : "")
        .filter(flag -> !flag.isEmpty())
        .toList();
  }

  static Device load(String nameOrPath) {
    Device device = Device.named(nameOrPath);
    device.notices().forEach(notice -> LOG.warn("{}", notice));
    return device;
  }
}
