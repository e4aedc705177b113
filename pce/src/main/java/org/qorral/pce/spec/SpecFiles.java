package org.qorral.pce.spec;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.io.Json;
import org.qorral.circuit.io.TextFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A spec in a file: TOML, or a JSON object. Paths in it start from the file's own folder. */
public final class SpecFiles {
  private static final Logger LOG = LoggerFactory.getLogger(SpecFiles.class);

  /** Jackson's TOML reader drops digits of a 19-digit integer, so such a value is read as text. */
  private static final Pattern LONG_INTEGER =
      Pattern.compile("(?m)^([^=#\\n]+=[ \\t]*)([-+]?\\d[\\d_]{17,})(?=\\s*(#|$))");

  private SpecFiles() {}

  public static RunSpec read(Path file) {
    return read(file, Settings.all());
  }

  /** Refuses any key that does not name one of the {@code known} settings. */
  public static RunSpec read(Path file, Collection<? extends Setting<?>> known) {
    String text = TextFiles.read(file);
    RunSpec spec = RunSpec.empty();
    for (Map.Entry<String, JsonNode> entry : parse(file, text).properties()) {
      String key = entry.getKey();
      try {
        JsonNode value =
            RunSpec.named(key.replace('_', '-'), known)
                .map(setting -> placed(entry.getValue(), setting, file))
                .orElse(entry.getValue());
        RunSpec next = spec.withNamed(key, value, known);
        if (next.given().size() == spec.given().size()) {
          LOG.warn(
              "{}:{}: '{}' replaces what an earlier line has set.", file, lineOf(text, key), key);
        }
        spec = next;
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            file + ":" + lineOf(text, key) + ": " + e.getMessage() + "; mend it there", e);
      }
    }
    if (spec.given().isEmpty()) {
      LOG.warn("{} holds no settings.", file);
    }
    return spec;
  }

  public static String toToml(RunSpec spec) {
    try {
      return new TomlMapper().writeValueAsString(spec);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("a spec can always be written", e);
    }
  }

  private static JsonNode parse(Path file, String text) {
    if (text.stripLeading().startsWith("{")) {
      return Json.parse(text, file.toString());
    }
    try {
      // Text that is pasted from a page may have no-break spaces around its keys.
      String spaced = text.replaceAll("(?m)^\\h*([\\w-]+)\\h*=\\h*", "$1 = ");
      return new TomlMapper().readTree(LONG_INTEGER.matcher(spaced).replaceAll("$1\"$2\""));
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(
          file
              + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr())
              + ": not valid TOML ("
              + e.getOriginalMessage()
              + "); write lines like runs = 10 or preset = \"best\"",
          e);
    }
  }

  private static JsonNode placed(JsonNode value, Setting<?> setting, Path file) {
    if (value.isArray()) {
      return Json.of(value.valueStream().map(item -> placedItem(item, setting, file)).toList());
    }
    JsonNode item = placedItem(value, setting, file);
    // One path stands for a list of one, so that it is not split at a comma in a folder's name.
    return setting.type() == List.class && !item.equals(value) ? Json.of(List.of(item)) : item;
  }

  private static JsonNode placedItem(JsonNode value, Setting<?> setting, Path file) {
    if (!value.isTextual() || value.asText().isBlank() || !setting.isPath(value.asText())) {
      return value;
    }
    if (value.asText().indexOf(0) >= 0) {
      throw new InvalidInputException(setting + " is not a path");
    }
    return TextNode.valueOf(file.resolveSibling(value.asText()).toString());
  }

  private static long lineOf(String text, String key) {
    String start = "[\\s\"'\\[{]*" + Pattern.quote(key) + "(?![\\w-]).*";
    return Math.min(
        text.lines().count(), 1 + text.lines().takeWhile(line -> !line.matches(start)).count());
  }
}
