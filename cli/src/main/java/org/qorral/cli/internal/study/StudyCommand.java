package org.qorral.cli.internal.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.io.Json;
import org.qorral.cli.internal.common.CommandFailure;
import org.qorral.cli.internal.common.Output;
import org.qorral.cli.internal.common.Signals;
import org.qorral.cli.internal.common.SpecCommand;
import org.qorral.cli.internal.common.Text;
import org.qorral.client.Registry;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.study.StudyJob;
import org.qorral.study.Tally;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One study, with a flag for each of its settings. */
@Command
public final class StudyCommand extends SpecCommand {
  private final StudyJob.Kind kind;
  private final Registry registry;

  @Parameters(paramLabel = "FILES", description = "The instances.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "A TOML file of settings, such as runs = 10, and files = [...]. Flags win over it.")
  private @Nullable Path config;

  @Option(names = "--dry-run", description = "List the cells, and run nothing.")
  private boolean dryRun;

  @Mixin private Output output;

  private StudyCommand(StudyJob.Kind kind, Registry registry) {
    this.kind = kind;
    this.registry = registry;
  }

  /** {@code qorral study}, with a subcommand for each. */
  public static CommandSpec all(Registry registry) {
    CommandSpec parent = CommandSpec.create().name("study");
    parent
        .usageMessage()
        .description("Run one of the paper's experiments, and write tables, figures and a report.");
    for (StudyJob.Kind kind : StudyJob.kinds()) {
      CommandSpec study = new StudyCommand(kind, registry).withFlags().name(kind.name());
      study.usageMessage().description(kind.question());
      parent.addSubcommand(kind.name(), study);
    }
    return parent;
  }

  @Override
  protected List<Setting<?>> settings() {
    return kind.settings().stream().filter(setting -> !setting.equals(StudyJob.FILES)).toList();
  }

  @Override
  protected void run(RunSpec typed) {
    RunSpec spec = config == null ? typed : output.readConfig(config, kind.settings()).with(typed);
    spec =
        files.isEmpty()
            ? spec
            : spec.with(StudyJob.FILES, files.stream().map(Path::toString).toList());
    Tally tally;
    Path folder;
    try (StudyJob job = new StudyJob(kind.name(), spec, registry)) {
      if (dryRun) {
        printCells(job);
        return;
      }
      folder = job.folder();
      tally = run(job);
    }
    if (spec.has(StudyJob.SHARD)) {
      output.print(
          () -> Json.text(Json.of(tally)),
          () ->
              tally.done()
                  + " of this shard's "
                  + tally.cells()
                  + " cells are done. 'qorral report "
                  + folder
                  + "' merges the shards.\n");
    } else {
      ReportCommand.report(folder, output);
    }
    if (tally.failed() > 0) {
      throw new CommandFailure(
          tally.failed()
              + " of "
              + tally.cells()
              + " cells failed; repeat the command to try them again",
          null);
    }
  }

  private void printCells(StudyJob job) {
    String document = job.toJson();
    JsonNode json = Json.parse(document, "the study");
    Text text = new Text();
    for (JsonNode cell : json.get("cells")) {
      String instance =
          json.get("instances").get(cell.get("instance").asText()).get("instance").asText();
      text.line(instance + " " + cell.get("flags").asText());
    }
    text.line(
        json.get("cells").size()
            + " cells, of which this command would run "
            + json.get("to_run")
            + ", "
            + json.get("parallel")
            + " at a time, into "
            + job.folder()
            + ".");
    output.print(() -> document, text::toString);
  }

  private Tally run(StudyJob job) {
    try (StudyProgress progress = new StudyProgress(output.err());
        Signals signals = new Signals(job::stop)) {
      return job.run(progress);
    } catch (CancellationException e) {
      throw new CommandFailure(
          "the study was stopped; its finished cells are in "
              + job.folder()
              + ", so repeat the command to go on",
          e);
    }
  }
}
