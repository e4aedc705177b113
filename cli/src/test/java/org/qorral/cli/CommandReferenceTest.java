package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.qorral.cli.toy.PartitionType;
import org.qorral.client.Registry;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Keeps docs/commands.md the same as the help. With -Dqorral.regenerate=true it writes the page.
 */
class CommandReferenceTest {
  @Test
  void thePageIsWhatTheCodeSays() throws IOException {
    StringBuilder page =
        new StringBuilder(
            "# Commands\n\nGenerated from the code by `CommandReferenceTest`. Every command takes `--help`. Exit codes: 0 done, 2 bad\ninput or usage, 1 any other failure.\n");
    CommandLine root = Main.commands(Registry.at(Path.of("unused")), "");
    CommandSpec solve = root.getSubcommands().get("solve").getCommandSpec();
    root.getSubcommands()
        .values()
        .forEach(command -> describe(command.getCommandSpec(), solve, page));
    // Only the tests register the toy problem and the toy optimiser.
    String text =
        page.toString()
            .replace(PartitionType.KIND + ", ", "")
            .replace("One of random, ", "One of ")
            .replaceAll("\\| `--draws N`.*\\n|`--draws`, ", "");
    Path file = Cli.ROOT.resolve("docs/commands.md");
    if (Boolean.getBoolean("qorral.regenerate")) {
      Files.writeString(file, text);
    }
    assertThat(file).as("run mvn verify -Dqorral.regenerate=true").content().isEqualTo(text);
  }

  private static void describe(CommandSpec command, CommandSpec solve, StringBuilder page) {
    String operands =
        command.positionalParameters().stream()
            .map(operand -> " " + operand.paramLabel())
            .collect(Collectors.joining());
    page.append(
        "\n## "
            + command.qualifiedName()
            + operands
            + "\n\n"
            + String.join(" ", command.usageMessage().description())
            + "\n");
    List<String> rows = new ArrayList<>();
    List<String> common = new ArrayList<>();
    command.options().stream()
        .filter(option -> !option.hidden() && !option.usageHelp() && !option.versionHelp())
        .forEach(
            option -> {
              var same = solve.findOption(option.longestName());
              if (!command.equals(solve)
                  && same != null
                  && Arrays.equals(same.description(), option.description())) {
                common.add("`" + option.longestName() + "`");
              } else {
                String names =
                    String.join("`, `", option.names())
                        + (option.negatable()
                            ? "`, `--no-" + option.longestName().substring(2)
                            : "")
                        + (option.typeInfo().isBoolean() ? "" : " " + option.paramLabel());
                rows.add(
                    "| `"
                        + names.replace("|", "\\|")
                        + "` | "
                        + String.join(" ", option.description())
                        + " |\n");
              }
            });
    page.append(rows.isEmpty() ? "" : "\n| Flag | |\n|---|---|\n" + String.join("", rows));
    page.append(common.isEmpty() ? "" : "\nAs in `solve`: " + String.join(", ", common) + ".\n");
    command.subcommands().values().forEach(child -> describe(child.getCommandSpec(), solve, page));
  }
}
