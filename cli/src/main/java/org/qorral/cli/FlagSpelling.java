package org.qorral.cli;

import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.client.Registry;
import picocli.CommandLine;

/**
 * Spells the settings in a library's message as flags. The libraries write `layers` and `polish`
 * off, which become --layers and --no-polish here.
 */
final class FlagSpelling {
  private static final Pattern SETTING = Pattern.compile("`([a-zA-Z][a-z-]*)`( off\\b)?");

  /** Loaded by the first message that names a setting, because it reads every command. */
  private static final class Known {
    static final Set<String> FLAGS =
        flagsOf(Main.commands(Registry.at(Path.of("")), "")).collect(Collectors.toSet());

    private static Stream<String> flagsOf(CommandLine command) {
      return Stream.concat(
          Stream.of(
                  command.getCommandSpec().optionsMap(),
                  command.getCommandSpec().negatedOptionsMap())
              .flatMap(options -> options.keySet().stream()),
          command.getSubcommands().values().stream().flatMap(Known::flagsOf));
    }
  }

  private FlagSpelling() {}

  static String of(@Nullable String message) {
    return SETTING
        .matcher(String.valueOf(message))
        .replaceAll(
            found -> {
              String name = found.group(1);
              String flag = (name.length() == 1 ? "-" : "--") + name;
              boolean off = found.group(2) != null;
              if (off && Known.FLAGS.contains("--no-" + name)) {
                return "--no-" + name;
              }
              return Known.FLAGS.contains(flag)
                  ? flag + (off ? " off" : "")
                  : Matcher.quoteReplacement(found.group());
            });
  }
}
