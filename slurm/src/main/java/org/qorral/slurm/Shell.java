package org.qorral.slurm;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Quotes words for shell scripts, so that nothing in them is expanded. */
public final class Shell {
  private Shell() {}

  static String quote(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** The words as one command line, each quoted if it needs to be. */
  public static String line(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }

  /** The words that {@link #line} was given. */
  public static List<String> words(String line) {
    return Pattern.compile("(?:'[^']*'|\\\\'|[^ '])++")
        .matcher(line)
        .results()
        .map(MatchResult::group)
        .map(
            word ->
                word.startsWith("'")
                    ? word.substring(1, word.length() - 1).replace("'\\''", "'")
                    : word)
        .toList();
  }

  static String exports(Map<String, String> environment) {
    return new TreeMap<>(environment)
        .entrySet().stream()
            .map(entry -> "export " + entry.getKey() + "=" + quote(entry.getValue()) + "\n")
            .collect(Collectors.joining());
  }

  /** sbatch reads these lines itself, with double quotes and backslashes but no expansion. */
  static String directive(String option) {
    int split = option.indexOf('=') + 1;
    String value = option.substring(split);
    return "#SBATCH "
        + (quote(value).equals(value)
            ? option
            : option.substring(0, split) + '"' + value.replaceAll("[\\\\\"]", "\\\\$0") + '"')
        + "\n";
  }
}
