package org.qorral.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.TextFiles;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A study's flags in a TOML file. Its paths start from its own folder, and the command line wins.
 */
final class StudyConfig {
  private static final Set<String> PATHS = Set.of("out", "reference", "device", "warm-start");
  private static final String NOT_A_PATH = "sherbrooke|none|classical|-?[\\d.]+";

  private StudyConfig() {}

  /** Parses the command again, with the file's flags added. */
  static void apply(Path file, CommandLine parser) {
    String text = TextFiles.read(file);
    CommandLine.ParseResult typed = parser.getParseResult();
    List<String> arguments = new ArrayList<>();
    List<String> files = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : parse(file, text).properties()) {
      String key = entry.getKey().replace('_', '-');
      JsonNode value = entry.getValue();
      UnaryOperator<String> place =
          word ->
              key.equals("files") || (PATHS.contains(key) && !word.matches(NOT_A_PATH))
                  ? file.resolveSibling(word).toString()
                  : word;
      OptionSpec option =
          parser.getCommandSpec().findOption((key.length() == 1 ? "-" : "--") + key);
      if (key.equals("files")) {
        (value.isArray() ? value.valueStream() : Stream.of(value))
            .map(JsonNode::asText)
            .map(place)
            .forEach(files::add);
      } else if (option == null
          || key.matches("config|help|version|[hV]")
          || value.isObject()
          || option.typeInfo().isBoolean() != value.isBoolean()) {
        throw new InvalidInputException(
            file
                + ":"
                + lineOf(text, entry.getKey())
                + ": "
                + (option == null
                    ? "this study has no flag named '" + entry.getKey() + "'"
                    : "'" + entry.getKey() + "' cannot have this value")
                + "; see '"
                + parser.getCommandSpec().qualifiedName()
                + " --help'");
      } else if (!typed.hasMatchedOption(option) && !value.isBoolean()) {
        arguments.add(option.longestName() + "=" + words(value, place));
      } else if (!typed.hasMatchedOption(option) && (value.asBoolean() || key.equals("polish"))) {
        arguments.add(value.asBoolean() ? option.longestName() : "--no-polish");
      }
    }
    typed
        .matchedOptionsSet()
        .forEach(option -> arguments.add(option.longestName() + "=" + option.getValue()));
    arguments.add("--");
    arguments.addAll(
        typed.hasMatchedPositional(0)
            ? typed.matchedPositionals().get(0).originalStringValues()
            : files);
    parser.parseArgs(arguments.toArray(String[]::new));
  }

  private static JsonNode parse(Path file, String text) {
    try {
      return new TomlMapper().readTree(text);
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(
          file
              + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr())
              + ": not valid TOML ("
              + e.getOriginalMessage()
              + "); write lines like runs = 10 or k = [2, 3]",
          e);
    }
  }

  /** A list of lists is sets of penalties. */
  private static String words(JsonNode value, UnaryOperator<String> place) {
    if (value.isArray()) {
      return value
          .valueStream()
          .map(item -> words(item, place))
          .collect(Collectors.joining(value.path(0).isArray() ? "/" : ","));
    }
    return value.isBigDecimal() ? Text.number(value.asDouble()) : place.apply(value.asText());
  }

  private static long lineOf(String text, String key) {
    return 1
        + text.lines()
            .takeWhile(line -> !line.matches("[\\s\"'\\[]*" + Pattern.quote(key) + "\\b.*"))
            .count();
  }
}
