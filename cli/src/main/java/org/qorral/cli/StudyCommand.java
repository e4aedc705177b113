package org.qorral.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.client.Registry;
import org.qorral.pce.io.ProblemFile;
import org.qorral.study.internal.Agenda;
import org.qorral.study.internal.Flags;
import org.qorral.study.internal.Instance;
import org.qorral.study.internal.References;
import org.qorral.study.internal.Shard;
import org.qorral.study.internal.Study;
import org.qorral.study.internal.StudyFolder;
import org.qorral.study.internal.StudyRunner;
import org.qorral.study.internal.studies.Studies;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * One study. Besides its own flags it takes those of {@code solve}, and passes them on to its
 * cells.
 */
@Command
final class StudyCommand implements Runnable {
  private final Study study;
  private final Registry registry;
  private final List<OptionSpec> passed = new ArrayList<>();

  @Parameters(paramLabel = "FILES", description = "The instances.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A TOML file of flags, such as runs = 10, and files = [...].")
  private @Nullable Path config;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The study's folder. Cells that are in it are not run again. Default: study-NAME.")
  private @Nullable Path out;

  @Option(
      names = "--reference",
      paramLabel = "FILE|VALUE",
      description = "Your own reference values: a CSV file of names and values, or one number.")
  private @Nullable String reference;

  @Option(
      names = "--parallel",
      paramLabel = "N",
      description =
          "Cells at a time. Default: the cores; 1 with --time-limit, and always when timing.")
  private @Nullable Integer parallel;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Run every Nth cell from number I, counted from 0, and leave the report to 'qorral report'.")
  private @Nullable String shard;

  @Mixin private InputOptions input;
  @Mixin private Output output;
  @Spec private CommandSpec command;

  private StudyCommand(Study study, Registry registry) {
    this.study = study;
    this.registry = registry;
  }

  /** {@code qorral study}, with a subcommand for each. */
  static CommandLine family(Registry registry) {
    CommandSpec parent = CommandSpec.create().name("study");
    parent
        .usageMessage()
        .description("Run one of the paper's experiments, and write tables, figures and a report.");
    CommandLine commands = new CommandLine(parent);
    Studies.all()
        .forEach(
            study ->
                commands.addSubcommand(study.name(), new StudyCommand(study, registry).spec()));
    return commands;
  }

  private CommandSpec spec() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(this).name(study.name());
    spec.usageMessage().description(study.question());
    study
        .settings()
        .forEach(
            setting ->
                passed.add(
                    OptionSpec.builder(setting.name())
                        .paramLabel(setting.label())
                        .type(String.class)
                        .description(setting.description())
                        .build()));
    List<Object> sources =
        switch (study.work()) {
          case TRANSPILE -> List.of(new ModelOptions(), new LayoutOptions());
          case EVALUATE -> List.of(new ModelOptions(), new PoolOptions());
          case SOLVE, TIME -> List.of(new SolveOptions());
        };
    for (OptionSpec option :
        sources.stream()
            .flatMap(source -> CommandSpec.forAnnotatedObject(source).options().stream())
            .toList()) {
      if (study.settings().stream()
          .noneMatch(setting -> setting.name().equals(option.longestName()))) {
        String[] description =
            option.longestName().equals("--seed")
                ? new String[] {"The first run's seed. Default: 1."}
                : option.description();
        passed.add(
            OptionSpec.builder(option.names())
                .paramLabel(option.paramLabel())
                .type(option.typeInfo().isBoolean() ? boolean.class : String.class)
                .description(description)
                .build());
        if (option.negatable()) {
          passed.add(
              OptionSpec.builder("--no-" + option.longestName().substring(2))
                  .type(boolean.class)
                  .description("Turn that off.")
                  .build());
        }
      }
    }
    passed.forEach(spec::addOption);
    return spec;
  }

  @Override
  public void run() {
    CommandLine parser = command.commandLine();
    if (config != null) {
      StudyConfig.apply(config, parser);
    }
    if (files.isEmpty()) {
      throw new InvalidInputException("a study needs at least one instance; name its file");
    }
    Map<String, String> given = new LinkedHashMap<>();
    for (OptionSpec option : passed) {
      if (parser.getParseResult().hasMatchedOption(option)) {
        Object value = option.getValue();
        if (value.toString().isBlank()) {
          throw new InvalidInputException(option.longestName() + " needs a value");
        }
        given.put(option.longestName(), Boolean.TRUE.equals(value) ? "" : value.toString());
      }
    }
    run(new Flags(given));
  }

  private void run(Flags given) {
    Shard part = shard == null ? Shard.ALL : Shard.parse(shard);
    int cells = parallel(given);
    List<ProblemFile> inputs = files.stream().map(input::read).toList();
    References references =
        reference == null
            ? References.builtIn()
            : References.with(reference, inputs.stream().map(ProblemFile::name).toList());
    Path path = Objects.requireNonNullElse(out, Path.of("study-" + study.name()));
    StudyFolder folder = new StudyFolder(path);
    StudyFolder.Tally tally;
    try (FlagLab lab = new FlagLab(registry);
        StudyProgress progress = new StudyProgress(output.err())) {
      StudyRunner runner =
          new StudyRunner(
              new Agenda(study, Instance.of(inputs, references), given, lab), lab, folder);
      try (Signals signals = new Signals(runner::stop)) {
        tally = runner.run(part, cells, progress);
      }
    } catch (CancellationException e) {
      throw new CommandFailure(
          "the study was stopped; its finished cells are in "
              + path
              + ", so repeat the command to go on",
          e);
    }
    if (shard == null) {
      ReportCommand.report(path, output);
    } else {
      output.print(
          () -> Json.text(Json.of(tally)),
          () ->
              tally.done()
                  + " of this shard's "
                  + tally.cells()
                  + " cells are done. 'qorral report "
                  + path
                  + "' merges the shards.\n");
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

  private int parallel(Flags given) {
    if (parallel == null) {
      return study.work() == Study.Work.TIME || given.has("--time-limit")
          ? 1
          : Math.max(given.has("--family") ? 8 : 1, Runtime.getRuntime().availableProcessors());
    }
    int most = study.work() == Study.Work.TIME ? 1 : 1024;
    if (parallel < 1 || parallel > most) {
      throw new InvalidInputException(
          "--parallel must be from 1 to " + most + " in this study, not " + parallel);
    }
    return parallel;
  }
}
