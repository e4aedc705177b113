package org.qorral.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.qorral.circuit.InvalidInputException;
import org.qorral.cli.internal.circuit.DeviceCommand;
import org.qorral.cli.internal.circuit.RunCommand;
import org.qorral.cli.internal.common.CommandFailure;
import org.qorral.cli.internal.common.Signals;
import org.qorral.cli.internal.common.SpecCommand;
import org.qorral.cli.internal.family.DoctorCommand;
import org.qorral.cli.internal.family.DropCommand;
import org.qorral.cli.internal.family.InfoCommand;
import org.qorral.cli.internal.family.NodeCommand;
import org.qorral.cli.internal.family.RaiseCommand;
import org.qorral.cli.internal.problem.DecodeCommand;
import org.qorral.cli.internal.problem.EvalCommand;
import org.qorral.cli.internal.problem.ExportCommand;
import org.qorral.cli.internal.problem.InspectCommand;
import org.qorral.cli.internal.problem.SolveCommand;
import org.qorral.cli.internal.problem.TranspileCommand;
import org.qorral.cli.internal.study.ReportCommand;
import org.qorral.cli.internal.study.StudyCommand;
import org.qorral.client.Registry;
import org.qorral.client.VqpuException;
import org.qorral.coordinator.NoVqpuException;
import org.qorral.slurm.LaunchException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. Exit codes: 0 done, 2 bad input or usage, 1 any other failure. */
@Command(
    name = "qorral",
    description = "Virtual quantum processors, and Pauli Correlation Encoding on them.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Main.Version.class)
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  /** In the order of the help. */
  private static final List<Map.Entry<String, Function<Registry, Object>>> COMMANDS =
      List.of(
          Map.entry("solve", SolveCommand::new),
          Map.entry("eval", EvalCommand::new),
          Map.entry("inspect", registry -> new InspectCommand()),
          Map.entry("run", RunCommand::new),
          Map.entry("export", registry -> new ExportCommand()),
          Map.entry("decode", registry -> new DecodeCommand()),
          Map.entry("study", StudyCommand::all),
          Map.entry("report", registry -> new ReportCommand()),
          Map.entry("device", registry -> new DeviceCommand()),
          Map.entry("transpile", registry -> new TranspileCommand()),
          Map.entry("raise", RaiseCommand::new),
          Map.entry("info", InfoCommand::new),
          Map.entry("drop", DropCommand::new),
          Map.entry("node", NodeCommand::new),
          Map.entry("doctor", registry -> new DoctorCommand(FlagSpelling::of)),
          Map.entry("completion", registry -> new CompletionCommand()));

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Startup.loadVectorModule();
    if (args.length > 0 && args[0].equals("solve")) {
      Startup.preloadLibraries();
    }
    System.setErr(new Log(System.err, args.length > 0 ? args[0] : ""));
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    int code =
        run(
            args,
            Registry.standard(),
            out,
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    Signals.exit(code);
  }

  /**
   * Reading the flags of every command would slow each start, so one that is named stands alone.
   */
  static CommandLine commands(Registry registry, String named) {
    boolean alone =
        !named.equals("completion")
            && COMMANDS.stream().anyMatch(command -> command.getKey().equals(named));
    CommandLine commands = new CommandLine(new Main());
    COMMANDS.stream()
        .filter(command -> !alone || command.getKey().equals(named))
        .forEach(
            command ->
                commands.addSubcommand(
                    command.getKey(), withFlags(command.getValue().apply(registry))));
    return configured(commands);
  }

  private static Object withFlags(Object command) {
    return command instanceof SpecCommand settings ? settings.withFlags() : command;
  }

  private static CommandLine configured(CommandLine commands) {
    Converters.register(commands);
    return commands
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true);
  }

  static int run(String[] args, Registry registry, PrintWriter out, PrintWriter err) {
    CommandLine commands =
        commands(registry, args.length > 0 ? args[0] : "")
            .setOut(out)
            .setErr(err)
            .setParameterExceptionHandler(Main::reportUsage)
            .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
    int code;
    try {
      code = commands.execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "qorral: out of memory; use a smaller problem, or raise the heap with QORRAL_JAVA_OPTS=-Xmx...");
      code = FAILURE;
    }
    if (out.checkError() && code == 0) {
      err.println("qorral: could not write the result to standard output");
      code = FAILURE;
    }
    err.flush();
    return code;
  }

  private static int reportUsage(CommandLine.ParameterException failure, String[] args) {
    CommandLine command = failure.getCommandLine();
    String hint = "";
    if (failure instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      hint = " Did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    command
        .getErr()
        .println(
            "qorral: "
                + failure.getMessage()
                + "."
                + hint
                + " See '"
                + command.getCommandSpec().qualifiedName()
                + " --help'.");
    return BAD_INPUT;
  }

  private static int report(Exception failure, PrintWriter err) {
    boolean expected =
        failure instanceof InvalidInputException
            || failure instanceof CommandFailure
            || failure instanceof NoVqpuException
            || failure instanceof LaunchException
            || failure instanceof VqpuException
            || failure instanceof UncheckedIOException;
    err.println(
        "qorral: "
            + (expected
                ? FlagSpelling.of(failure.getMessage())
                : "internal error; please report it with what follows"));
    if (!expected) {
      failure.printStackTrace(err);
    }
    return failure instanceof InvalidInputException ? BAD_INPUT : FAILURE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "qorral "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
