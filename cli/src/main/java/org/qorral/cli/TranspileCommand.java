package org.qorral.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Reports;
import org.qorral.circuit.transpile.Transpiler;
import org.qorral.pce.run.Documents;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "transpile", description = "Show what a problem's circuit becomes on a device.")
final class TranspileCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(TranspileCommand.class);

  @Mixin private FileOptions file;
  @Mixin private ModelOptions modelOptions;

  @Option(
      names = "--device",
      paramLabel = "NAME|FILE",
      description = "sherbrooke (default), or a calibration file.")
  private String deviceName = "sherbrooke";

  @Mixin private LayoutOptions layout;

  @Option(
      names = "--params",
      paramLabel = "ARRAY.json",
      description = "With --json, also list each basis's native gates at these angles.")
  private @Nullable Path parametersFile;

  @Mixin private Output output;

  @Override
  public void run() {
    ProblemFile input = file.read();
    Device device = NoiseOptions.load(deviceName);
    Model model =
        modelOptions.model(
            input.problem(),
            modelOptions.preset(input.problem(), 0, true, Optional.empty()),
            Math.min(Basis.MAX_QUBITS, device.qubits().size()),
            layout.options());
    Optional<double[]> angles =
        Optional.ofNullable(parametersFile).map(file -> Angles.read(file, model));
    NativeCircuit circuit = Transpiler.transpile(model.circuit(), device, layout.options());
    Reports.warnings(circuit, device).forEach(warning -> LOG.warn("{}", warning));
    ObjectNode report = Reports.of(circuit, device);
    ObjectNode json = Documents.of(model).set("transpiled", report);
    for (Axis axis : Axis.values()) {
      Basis basis = Basis.of(axis, circuit.measured());
      angles.ifPresent(
          values ->
              json.withObjectProperty("circuits")
                  .set(axis.name(), Reports.listing(circuit, basis, values)));
    }
    output.print(
        () -> Json.text(json), () -> new Text().model(input, model).transpiled(report).toString());
  }
}
