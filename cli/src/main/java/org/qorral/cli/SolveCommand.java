package org.qorral.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.coordinator.RunFolder;
import org.qorral.coordinator.SolveResult;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.UnsavedResultException;
import org.qorral.coordinator.VqpuPool;
import org.qorral.pce.Model;
import org.qorral.pce.io.ProblemFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "solve",
    description = "Solve a MaxCut, bin packing, TSP or QUBO instance with PCE.")
final class SolveCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(SolveCommand.class);

  @ParentCommand private Main main;
  @Mixin private FileOptions file;
  @Mixin private SolveOptions options;

  @Option(names = "--runs", paramLabel = "N", description = "Independent runs. Default: 1.")
  private int runs = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new folder for settings, history, checkpoints and result.")
  private @Nullable Path out;

  @Option(
      names = "--resume",
      description = "Continue the run in --out, or start it if there is none.")
  private boolean resume;

  @Option(names = "--checkpoint-every", paramLabel = "SECONDS", description = "Default: 30.")
  private double checkpointSeconds = 30;

  @Mixin private Output output;

  @Override
  public void run() {
    ProblemFile input = file.read();
    Optional<RunFolder> folder = folder(input);
    try (Cluster cluster = options.pool().cluster(main.registry())) {
      SolveOptions.Choice choice =
          options.choose(
              input.problem(),
              cluster,
              runs,
              folder.map(RunFolder::savedSeed).orElse(OptionalLong.empty()));
      Model model = choice.model();
      if (choice.byPreset()) {
        LOG.info(
            "Chosen: k = {}, {} qubits, {} layers, {} ansatz, final alpha {}; {}.",
            model.encoding().order(),
            model.encoding().qubits(),
            model.layers(),
            Text.name(model.ansatz()),
            Text.rounded(model.lossSettings().alpha()),
            Text.settings(Json.of(choice.settings().optimizer().settings())));
      }
      Solver solver = new Solver(model, choice.settings());
      folder.ifPresent(solver::savingTo);
      try (Signals signals = new Signals(solver::stop)) {
        print(input, model, solve(solver, options.pool().where().pool(cluster)));
      } catch (UnsavedResultException e) {
        print(input, model, e.result());
        throw new CommandFailure(String.valueOf(e.getMessage()), e);
      }
    }
  }

  private SolveResult solve(Solver solver, VqpuPool pool) {
    try (ProgressDisplay display = new ProgressDisplay(output.err(), runs)) {
      return solver.onProgress(display).solve(pool);
    } catch (CancellationException | NoVqpuException e) {
      String remedy =
          out == null
              ? "add --out DIR to keep a checkpoint next time"
              : "its checkpoint is in " + out + ", so repeat the command with --resume";
      throw new CommandFailure(
          e.getMessage() + (e instanceof NoVqpuException ? "; raise more" : "") + "; " + remedy, e);
    }
  }

  private Optional<RunFolder> folder(ProblemFile input) {
    if (out == null) {
      if (resume) {
        throw new InvalidInputException("--resume needs the run's folder; add --out DIR");
      }
      return Optional.empty();
    }
    RunFolder folder = resume ? RunFolder.resume(out, input) : RunFolder.create(out, input);
    return Optional.of(
        folder.withCheckpointInterval(
            Converters.duration("--checkpoint-every", checkpointSeconds)));
  }

  private void print(ProblemFile input, Model model, SolveResult result) {
    output.print(
        result::toJson,
        () -> new Text().model(input, model).result(model.problem(), result).toString());
  }
}
