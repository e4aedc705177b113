package org.qorral.cli.internal.problem;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.transpile.NativeCircuit;
import org.qorral.circuit.transpile.Reports;
import org.qorral.circuit.transpile.Transpiler;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Text;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.run.AngleFiles;
import org.qorral.pce.run.Documents;
import org.qorral.pce.run.Hardware;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Precision;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "transpile", description = "Show what a problem's circuit becomes on a device.")
public final class TranspileCommand extends ProblemCommand {
  private static final Logger LOG = LoggerFactory.getLogger(TranspileCommand.class);
  private static final Setting<String> DEVICE =
      Settings.DEVICE
          .withHelp("NAME|FILE", "sherbrooke (default), or a calibration file.")
          .withDefault("sherbrooke");

  @Option(
      names = "--params",
      paramLabel = "ARRAY.json",
      description = "With --json, also list each basis's native gates at these angles.")
  private @Nullable Path parametersFile;

  @Mixin private Output output;

  @Override
  protected List<Setting<?>> settings() {
    return Settings.join(
        List.of(
            Settings.INPUT,
            Settings.MODEL,
            List.of(DEVICE, Settings.LAYOUT, Settings.NO_SPARE_QUBITS)));
  }

  @Override
  protected void run(RunSpec spec) {
    ProblemFile input = read(spec);
    Device device = Inputs.device(spec.get(DEVICE));
    Hardware hardware =
        new Hardware(
            1,
            Math.min(Basis.MAX_QUBITS, device.qubits().size()),
            Optional.of(NoiseModel.of(device).toJson()),
            Precision.DOUBLE);
    RunPlan plan = RunPlan.resolveCircuit(spec, input.problem(), hardware);
    plan.unused()
        .when(true, "on the circuit", Settings.ALPHA, Settings.BETA, Settings.PENALTIES)
        .warn();
    if (parametersFile != null && !output.isJson()) {
      LOG.warn("--params has no effect without --json.");
    }
    Model model = plan.model();
    Optional<double[]> angles =
        Optional.ofNullable(parametersFile).map(file -> AngleFiles.read(file, model));
    NativeCircuit circuit = Transpiler.transpile(model.circuit(), device, plan.options());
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
