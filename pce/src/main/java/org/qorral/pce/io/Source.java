package org.qorral.pce.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Sense;

/**
 * One file being read: its lines, and what the user is told about them. A message is a template for
 * {@link String#format} whose long strings are shortened. One thread uses a source.
 */
public final class Source {
  /** The most edges, terms or other entries that a file may list. */
  public static final int MAX_ENTRIES = 1_000_000;

  /** How far down a title may push the first line of data. */
  public static final int MAX_TITLE_LINES = 10;

  /** Leaves room for a header above the most entries allowed. */
  private static final int MAX_LINES = MAX_ENTRIES + 100_000;

  private static final int MAX_LINE_LENGTH = 4_000_000;
  private static final int MAX_QUOTED_LENGTH = 60;
  private static final Pattern ONLY_SEPARATORS = Pattern.compile("[\\s,;\"]*");
  private static final Pattern UNUSUAL_SPACE = Pattern.compile("[\\p{Zs}\\x{FEFF}\\x{200B}&&[^ ]]");

  private final Path file;
  private final List<Line> lines = new ArrayList<>();
  private final List<Line> comments = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Map<Class<?>, Object> views = new HashMap<>();
  private @Nullable String pickedInstance;
  private boolean senseIsOpen;

  Source(Path file, String text) {
    this.file = file;
    Iterator<String> all = UNUSUAL_SPACE.matcher(text).replaceAll(" ").lines().iterator();
    for (int number = 1; all.hasNext(); number++) {
      add(new Line(number, all.next()));
    }
    if (lines.isEmpty()) {
      throw error(new Line(1, ""), "the file holds no data; check that it was saved in full");
    }
  }

  private void add(Line line) {
    String text = line.text().strip();
    if (text.length() > MAX_LINE_LENGTH) {
      throw error(line, "the line has over %d characters; break it up", MAX_LINE_LENGTH);
    }
    if (lines.size() + comments.size() >= MAX_LINES) {
      throw error(line, "the file has over %d lines; use a smaller input", MAX_LINES);
    }
    if (startsComment(text, 0)) {
      comments.add(line);
    } else if (!text.startsWith("```") && !ONLY_SEPARATORS.matcher(text).matches()) {
      lines.add(line);
    }
  }

  static boolean startsComment(String text, int at) {
    return text.startsWith("#", at) || text.startsWith("%", at) || text.startsWith("//", at);
  }

  /** The lines that are neither blank nor comments. There is at least one. */
  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  /** The lines that start with #, % or //. */
  public List<Line> comments() {
    return Collections.unmodifiableList(comments);
  }

  public Line first() {
    return lines.get(0);
  }

  public Line last() {
    return lines.get(lines.size() - 1);
  }

  /** An analysis of the file, made once however many formats ask for it. */
  public <T> T view(Class<T> type, Function<Source, T> analysis) {
    // An analysis may ask for another, which computeIfAbsent forbids.
    Object view = views.get(type);
    if (view == null) {
      view = analysis.apply(this);
      views.put(type, view);
    }
    return type.cast(view);
  }

  Optional<String> pickedInstance() {
    return Optional.ofNullable(pickedInstance);
  }

  List<String> notices() {
    return notices;
  }

  /** Tells the user what was skipped or assumed. */
  public void notice(String template, Object... values) {
    notices.add(format(template, values));
  }

  /** Tells the user of the lines skipped above the data, if there are any. */
  public void noticeTitle(List<Line> skipped) {
    if (!skipped.isEmpty()) {
      Line first = skipped.get(0);
      String more = skipped.size() == 1 ? "" : " and " + (skipped.size() - 1) + " more";
      notice("skipped line %d ('%s')%s as a title", first.number(), first.text().strip(), more);
    }
  }

  /** A refusal that names the file and the line. Its message gives a cause and a remedy. */
  public InvalidInputException error(Line line, String template, Object... values) {
    return new InvalidInputException(place(line) + format(template, values));
  }

  /** Runs a problem's factory, and adds the file and line to its refusal. */
  public <T> T at(Line line, Supplier<T> factory) {
    try {
      return factory.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place(line) + e.getMessage(), e);
    }
  }

  /** Refuses a body whose length is not the one that the header announced. */
  public void expectCount(Line header, int announced, String what, List<Line> body) {
    if (body.size() < announced) {
      throw error(
          body.isEmpty() ? header : body.get(body.size() - 1),
          "found only %d of the %d %s announced on line %d; the file may be truncated, so copy it"
              + " again or correct the count",
          body.size(),
          announced,
          what,
          header.number());
    }
    if (body.size() > announced) {
      throw error(
          body.get(announced),
          "more than the %d %s announced on line %d; remove the surplus or correct the count",
          announced,
          what,
          header.number());
    }
  }

  /** The fields of a line that must have from {@code least} to {@code most} of them. */
  public List<String> fields(Line line, int least, int most, String layout) {
    List<String> fields = line.fields();
    if (fields.size() < least || fields.size() > most) {
      throw error(
          line,
          "expected '%s' but found '%s'; correct the line, or copy the file again if it is truncated",
          layout,
          line.text().strip());
    }
    return fields;
  }

  /**
   * The sense that the options ask for, for a format that states none. By default it is minimised.
   */
  public Sense pickSense(ReadOptions options) {
    senseIsOpen = true;
    return options.sense().orElse(Sense.MINIMIZE);
  }

  boolean senseIsOpen() {
    return senseIsOpen;
  }

  /** The index of the instance that the options ask for. Its name becomes the problem's. */
  public int pickInstance(List<String> names, ReadOptions options) {
    int index = indexOfInstance(names, options);
    pickedInstance = names.get(index);
    return index;
  }

  private int indexOfInstance(List<String> names, ReadOptions options) {
    String last = names.get(names.size() - 1);
    if (options.instance().isEmpty()) {
      if (names.size() > 1) {
        notice(
            "the file holds %d instances (%s to %s) and the first is used; pick another with"
                + " `instance` NAME or `instance` NUMBER",
            names.size(), names.get(0), last);
      }
      return 0;
    }
    String wanted = options.instance().get();
    if (names.contains(wanted)) {
      return names.indexOf(wanted);
    }
    int number = wanted.matches("\\d{1,9}") ? Integer.parseInt(wanted) : 0;
    if (number >= 1 && number <= names.size()) {
      return number - 1;
    }
    throw names.size() == 1
        ? error(
            first(),
            "there is no instance '%s', as the file holds only one; leave out `instance`",
            wanted)
        : error(
            first(),
            "there is no instance '%s'; give `instance` a name (%s to %s) or a number from 1 to %d",
            wanted,
            names.get(0),
            last,
            names.size());
  }

  private String place(Line line) {
    return file + ":" + line.number() + ": ";
  }

  // Values often quote the file, so they are kept short.
  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String template, Object... values) {
    Object[] shortened =
        Arrays.stream(values).map(v -> v instanceof String text ? shorten(text) : v).toArray();
    return String.format(Locale.ROOT, template, shortened);
  }

  private static String shorten(String text) {
    return text.length() <= MAX_QUOTED_LENGTH ? text : text.substring(0, MAX_QUOTED_LENGTH) + "...";
  }
}
