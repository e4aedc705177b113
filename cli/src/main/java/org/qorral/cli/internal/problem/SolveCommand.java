package org.qorral.cli.internal.problem;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.Units;
import org.qorral.cli.internal.common.CommandFailure;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Signals;
import org.qorral.cli.internal.common.SpecCommand;
import org.qorral.cli.internal.common.Text;
import org.qorral.client.Registry;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.SolveResult;
import org.qorral.coordinator.UnsavedResultException;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.run.Documents;
import org.qorral.pce.run.Estimate;
import org.qorral.pce.run.Inputs;
import org.qorral.pce.run.RunPlan;
import org.qorral.pce.spec.Preset;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import org.qorral.worker.Solve;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    description = "Solve a MaxCut, bin packing, TSP or QUBO instance with PCE.")
public final class SolveCommand extends SpecCommand {
  private static final Logger LOG = LoggerFactory.getLogger(SolveCommand.class);

  private final Registry registry;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = ProblemCommand.ANY_PROBLEM)
  private @Nullable Path file;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "A TOML file of settings, such as runs = 10, and file = \"...\". Flags win over it.")
  private @Nullable Path config;

  @Option(
      names = "--dry-run",
      description = "Print the plan with its estimated time and memory, and run nothing.")
  private boolean dryRun;

  @Mixin private Output output;

  public SolveCommand(Registry registry) {
    this.registry = registry;
  }

  @Override
  protected List<Setting<?>> settings() {
    return Settings.all().stream().filter(setting -> !setting.equals(Settings.FILE)).toList();
  }

  @Override
  protected void run(RunSpec typed) {
    RunSpec spec = config == null ? typed : output.readConfig(config, Settings.all()).with(typed);
    ProblemFile input =
        Inputs.problem(file == null ? spec : spec.with(Settings.FILE, file.toString()));
    try (Solve solve = Solve.open(input, spec, registry)) {
      if (dryRun) {
        printPlan(input, solve);
        return;
      }
      if (spec.get(Settings.PRESET) == Preset.BEST) {
        announce(solve.plan());
      }
      try (Signals signals = new Signals(solve.solver()::stop)) {
        print(input, solve(solve, spec));
      } catch (UnsavedResultException e) {
        print(input, e.result());
        throw new CommandFailure(String.valueOf(e.getMessage()), e);
      }
    }
  }

  private static void announce(RunPlan plan) {
    Model model = plan.model();
    LOG.info(
        "Chosen: k = {}, {} qubits, {} layers, {} ansatz, final alpha {}; {}.",
        model.encoding().order(),
        model.encoding().qubits(),
        model.layers(),
        Text.name(model.ansatz()),
        Text.rounded(model.lossSettings().alpha()),
        Text.settings(Documents.search(plan)));
  }

  private SolveResult solve(Solve solve, RunSpec spec) {
    try (ProgressDisplay display = new ProgressDisplay(output.err(), spec.get(Settings.RUNS))) {
      solve.solver().onProgress(display);
      return solve.run();
    } catch (CancellationException | NoVqpuException e) {
      String remedy =
          spec.find(Settings.OUT)
              .map(out -> "its checkpoint is in " + out + ", so repeat the command with --resume")
              .orElse("add --out DIR to keep a checkpoint next time");
      throw new CommandFailure(
          e.getMessage() + (e instanceof NoVqpuException ? "; raise more" : "") + "; " + remedy, e);
    }
  }

  private void print(ProblemFile input, SolveResult result) {
    Model model = result.plan().model();
    output.print(
        result::toJson,
        () -> new Text().model(input, model).result(model.problem(), result).toString());
  }

  private void printPlan(ProblemFile input, Solve solve) {
    Compilation compilation = solve.compile();
    RunPlan plan = solve.plan().withMethod(compilation.method());
    Estimate estimate = Estimate.of(plan, compilation, solve.cores());
    ObjectNode json = Documents.of(plan.model()).put("hash", plan.hash());
    json.put("vqpus", plan.hardware().vqpus()).put("cores", solve.cores());
    json.set("search", Documents.search(plan));
    json.set("plan", plan.spec().toJson());
    json.set("estimate", Json.of(estimate));
    output.print(
        () -> Json.text(json),
        () ->
            new Text()
                .model(input, plan.model())
                .row(
                    "measured",
                    (plan.shots() == 0 ? "no shots" : plan.shots() + " shots per basis")
                        + ", "
                        + Text.name(plan.get(Settings.SPLIT))
                        + " split, "
                        + plan.get(Settings.METHOD).label()
                        + (plan.hardware().isNoisy() ? " with a device's noise" : ""))
                .row("search", Text.settings(json.get("search")))
                .row("runs", plan.get(Settings.RUNS) + " from seed " + plan.get(Settings.SEED))
                .row("plan", json.get("hash").asText())
                .row(
                    "estimate",
                    "up to "
                        + Text.number(estimate.evaluations())
                        + " evaluations, about "
                        + Text.duration(estimate.seconds())
                        + " on "
                        + solve.cores()
                        + " core(s), "
                        + Units.bytes(estimate.bytes())
                        + " of memory")
                .line("The estimate is rough. 'qorral study runtime' measures one.")
                .toString());
  }
}
