package org.qorral.study.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qorral.circuit.InvalidInputException;

/** Every {@code count}th cell of a study, from number {@code index}. */
public record Shard(int index, int count) {
  public static final Shard ALL = new Shard(0, 1);

  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) >= Integer.parseInt(parts.group(2))) {
      throw new InvalidInputException(
          "`shard` is I/N with I from 0 to N-1, such as 0/8, not " + text);
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }
}
