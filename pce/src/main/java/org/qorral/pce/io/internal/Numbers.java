package org.qorral.pce.io.internal;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qorral.pce.io.Line;
import org.qorral.pce.io.Source;

/**
 * Reads the numbers of one file, with a decimal point or comma and with or without grouping. A
 * number such as 1,234 takes its meaning from the file's other numbers, or else is refused.
 */
public final class Numbers {
  private enum Mark {
    POINT,
    COMMA
  }

  private static final int MAX_LENGTH = 64;
  private static final double MAX_MAGNITUDE = 1e30;
  private static final String EXPONENT = "(?:[eE][+-]?\\d{1,3})?";
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?(?:(?:\\d+\\.?\\d*|\\.\\d+)"
              + EXPONENT
              + "|[1-9]\\d{0,2}(?:[, ']\\d{3})+(?:\\.\\d+)?)");
  private static final Pattern WITH_COMMA =
      Pattern.compile(
          "[+-]?(?:\\d+(?:,\\d+)?" + EXPONENT + "|[1-9]\\d{0,2}(?:[. ']\\d{3})+(?:,\\d+)?)");

  private final Source source;
  private final Supplier<Stream<String>> allWords;
  private final Set<Mark> noticed = EnumSet.noneOf(Mark.class);
  private @Nullable Set<Mark> marksInFile;

  public Numbers(Source source, Supplier<Stream<String>> allWords) {
    this.source = source;
    this.allWords = allWords;
  }

  public static Numbers in(Source source, List<Line> lines) {
    return new Numbers(source, () -> lines.stream().flatMap(line -> line.fields().stream()));
  }

  public static boolean isNumber(String word) {
    return isSmallCount(word) || !possibleMarks(normalise(word)).isEmpty();
  }

  /** The value of a word such as 12, 12.0 or 1.2e1, if it is a whole number from 0 up. */
  public static Optional<Long> asCount(String word) {
    if (isSmallCount(word)) {
      return Optional.of(Long.parseLong(word));
    }
    String text = normalise(word);
    Set<Mark> marks = possibleMarks(text);
    if (marks.size() != 1 && !text.matches("\\d{1,18}")) {
      return Optional.empty();
    }
    BigDecimal value = parse(text, marks.iterator().next());
    boolean fits = value.signum() >= 0 && value.doubleValue() < 1e18 && isWhole(value);
    return fits ? Optional.of(value.longValue()) : Optional.empty();
  }

  /** Reads a whole number in a range. {@code what} names it in a complaint. */
  public int whole(Line line, String word, String what, int least, int most) {
    BigDecimal value = decimal(line, word, what);
    if (!isWhole(value) || value.doubleValue() < least || value.doubleValue() > most) {
      throw source.error(
          line, "%s is %s; it must be a whole number from %d to %d", what, word, least, most);
    }
    return value.intValue();
  }

  public double real(Line line, String word, String what) {
    return decimal(line, word, what).doubleValue();
  }

  public BigDecimal decimal(Line line, String word, String what) {
    if (isSmallCount(word)) {
      return BigDecimal.valueOf(Long.parseLong(word));
    }
    String text = normalise(word);
    Set<Mark> marks = possibleMarks(text);
    if (marks.isEmpty()) {
      throw source.error(
          line, "%s is '%s', which is not a finite number; write it like 12 or 0.5", what, word);
    }
    Mark mark = marks.size() == 1 ? marks.iterator().next() : settle(line, text, what);
    if (mark == Mark.COMMA && text.contains(",")) {
      noticeOnce(mark, line, word);
    }
    BigDecimal value = parse(text, mark);
    if (Math.abs(value.doubleValue()) > MAX_MAGNITUDE) {
      throw source.error(line, "%s is %s, beyond the limit of 1e30; use a larger unit", what, word);
    }
    return value;
  }

  private void noticeOnce(Mark mark, Line line, String word) {
    if (noticed.add(mark)) {
      String marks = mark == Mark.COMMA ? "commas" : "points";
      source.notice(
          "%s are read as decimal marks, as in %s on line %d", marks, word, line.number());
    }
  }

  private Mark settle(Line line, String text, String what) {
    boolean hasComma = text.contains(",");
    if (!hasComma && !text.contains(".")) {
      return Mark.POINT;
    }
    Set<Mark> seen = marksInFile();
    if (!hasComma && !seen.contains(Mark.COMMA)) {
      // Semicolons come from the locales in which a point groups thousands.
      if (seen.isEmpty() && line.text().contains(";")) {
        noticeOnce(Mark.POINT, line, text);
      }
      return Mark.POINT;
    }
    // Among decimal commas, 1.234 could still be a point typed out of habit.
    if (hasComma && seen.size() == 1) {
      return seen.iterator().next();
    }
    String decimal = text.replace(',', '.');
    throw source.error(
        line,
        "%s is %s, which is ambiguous; write %s, or %s0 if it is a decimal",
        what,
        text,
        decimal.replace(".", ""),
        decimal);
  }

  private Set<Mark> marksInFile() {
    if (marksInFile == null) {
      Set<Mark> seen = EnumSet.noneOf(Mark.class);
      allWords
          .get()
          .filter(word -> !isSmallCount(word))
          .map(word -> possibleMarks(normalise(word)))
          .filter(marks -> marks.size() == 1)
          .forEach(seen::addAll);
      marksInFile = seen;
    }
    return marksInFile;
  }

  private static Set<Mark> possibleMarks(String text) {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    if (text.length() <= MAX_LENGTH) {
      if (WITH_POINT.matcher(text).matches()) {
        marks.add(Mark.POINT);
      }
      if (WITH_COMMA.matcher(text).matches()) {
        marks.add(Mark.COMMA);
      }
    }
    return marks;
  }

  private static BigDecimal parse(String text, Mark mark) {
    String bare = text.replace(" ", "").replace("'", "");
    return new BigDecimal(
        mark == Mark.POINT ? bare.replace(",", "") : bare.replace(".", "").replace(',', '.'));
  }

  // Word processors type a true minus sign, and East Asian keyboards full-width digits.
  private static String normalise(String word) {
    StringBuilder text = new StringBuilder(word);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '−') {
        text.setCharAt(i, '-');
      } else if (c >= '！' && c <= '～') {
        text.setCharAt(i, (char) (c - '！' + '!'));
      }
    }
    return text.toString();
  }

  private static boolean isWhole(BigDecimal value) {
    return value.scale() <= 0 || value.stripTrailingZeros().scale() <= 0;
  }

  // Most words in a large file are these, and skip the patterns.
  private static boolean isSmallCount(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) < '0' || word.charAt(i) > '9') {
        return false;
      }
    }
    return !word.isEmpty() && word.length() <= 18;
  }
}
