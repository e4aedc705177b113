package org.qorral.circuit.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.qorral.circuit.InvalidInputException;

/** Reading and writing JSON in one way everywhere. */
public final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonParser.Feature.ALLOW_COMMENTS);

  private Json() {}

  /** A new, empty object. */
  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Numbers, strings, booleans, and lists and maps of them. */
  public static JsonNode of(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** A whole number without ".0", and null for one that JSON cannot hold. */
  public static JsonNode number(double value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (!Double.isFinite(value)) {
      return nodes.nullNode();
    }
    return value == Math.rint(value) && Math.abs(value) < 0x1p53
        ? nodes.numberNode((long) value)
        : nodes.numberNode(value);
  }

  /** Indented, with arrays on one line, and a final newline. */
  public static String text(JsonNode node) {
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"))
            .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance);
    try {
      return MAPPER.writer(printer).writeValueAsString(node) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("a tree can always be written", e);
    }
  }

  /** Reads a user's file as {@link TextFiles#read} does, and parses it. */
  public static JsonNode read(Path file) {
    return parse(TextFiles.read(file), file.toString());
  }

  /** The line of the value at a JSON pointer, or of the nearest value around it that exists. */
  public static int lineOf(String text, String pointer) {
    int line = 1;
    try (JsonParser parser = MAPPER.createParser(text)) {
      int longest = 0;
      while (parser.nextToken() != null) {
        String here = parser.getParsingContext().pathAsPointer().toString();
        if (here.length() > longest && (pointer + "/").startsWith(here + "/")) {
          longest = here.length();
          line = parser.currentTokenLocation().getLineNr();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line;
  }

  /** Refuses malformed text with the place of the fault in {@code source}. */
  public static JsonNode parse(String text, String source) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      String cause =
          e.getOriginalMessage()
              .replaceAll("(?s)( \\(start marker| \\(bound as|: enable `|\\n).*", "");
      throw new InvalidInputException(
          source + line + ": not valid JSON (" + cause + "); mend it there", e);
    }
  }
}
