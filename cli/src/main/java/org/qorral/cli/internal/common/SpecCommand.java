package org.qorral.cli.internal.common;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Setting;
import org.qorral.pce.spec.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command with a flag for each of some {@link Setting}s. It gets what was typed as a spec. */
@Command
public abstract class SpecCommand implements Runnable {
  private final Map<Setting<?>, OptionSpec> flags = new LinkedHashMap<>();

  @Spec private CommandSpec command;

  /** In the order of the help. */
  protected abstract List<Setting<?>> settings();

  protected abstract void run(RunSpec spec);

  /** The command as picocli takes it. */
  public CommandSpec withFlags() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(this);
    for (Setting<?> setting : settings()) {
      OptionSpec flag = flag(setting);
      flags.put(setting, flag);
      spec.addOption(flag);
    }
    return spec;
  }

  private static OptionSpec flag(Setting<?> setting) {
    List<String> names =
        setting.names().stream().filter(name -> !name.equals("no-" + setting.name())).toList();
    OptionSpec.Builder flag =
        OptionSpec.builder(names.stream().map(Arguments::flag).toArray(String[]::new))
            .description(setting.help());
    if (setting.type() == Boolean.class) {
      return flag.type(boolean.class).negatable(names.size() < setting.names().size()).build();
    }
    // The type only tells shell completion where to offer file names.
    flag.paramLabel(setting.label())
        .type(setting.label().matches("FILE|DIR") ? Path.class : String.class);
    return setting.choices().isEmpty()
        ? flag.build()
        : flag.completionCandidates(setting.choices()).build();
  }

  @Override
  public final void run() {
    RunSpec spec = RunSpec.empty();
    for (Map.Entry<Setting<?>, OptionSpec> flag : flags.entrySet()) {
      if (command.commandLine().getParseResult().hasMatchedOption(flag.getValue())) {
        spec = with(spec, flag.getKey(), flag.getValue());
      }
    }
    run(spec);
  }

  private <T> RunSpec with(RunSpec spec, Setting<T> setting, OptionSpec flag) {
    // A solve's list may come in several flags. For any other setting the last flag counts.
    boolean accumulates = setting.type() == List.class && Settings.all().contains(setting);
    String text =
        accumulates
            ? String.join(",", flag.originalStringValues())
            : String.valueOf(flag.<Object>getValue());
    return spec.with(setting, setting.parse(text));
  }
}
