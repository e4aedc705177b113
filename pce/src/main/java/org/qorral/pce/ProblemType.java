package org.qorral.pce;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qorral.circuit.io.Json;
import org.qorral.pce.io.Format;

/**
 * What Qorral knows about one class of problems besides {@link Problem} itself: its files, words,
 * smooth form, plain data and drawing. A line in {@code
 * META-INF/services/org.qorral.pce.ProblemType} registers a type. It needs a public constructor
 * without arguments, and is used by many threads at once.
 *
 * @param <P> the problem, which brings the loss, decoding, repair and scoring
 * @param <D> the problem as plain data, which Jackson writes and reads
 */
public interface ProblemType<P extends Problem, D extends Record> {
  /**
   * What results call a problem's parts.
   *
   * @param size what {@link Problem#size} counts, such as "nodes"
   * @param objective the word before a value, such as "cut"
   * @param objectiveLabel the objective on an axis, such as "cut weight"
   */
  record Words(String size, String objective, String objectiveLabel) {
    /** For a problem that has no words of its own. */
    public static final Words GENERAL = new Words("bits", "objective", "objective");
  }

  /** The values of {@link Problem#kind}, in lower case. No two types may share one. */
  List<String> kinds();

  /** The exact class of the problems. A subclass may behave otherwise, and so has no type. */
  Class<P> problemClass();

  Class<D> dataClass();

  D toData(P problem);

  /**
   * The problem that {@link #toData} was given, exact to the bit.
   *
   * @throws org.qorral.circuit.InvalidInputException if the data is no valid problem. It may come
   *     from another process, so sizes are checked before memory is allocated for them.
   */
  P fromData(D data);

  /** The formats of the problem's files. */
  List<Format> formats();

  /** What to give instead of a file that nothing reads, such as "a graph (Gset, DIMACS)". */
  default String filesHint() {
    return formats().stream()
        .map(Format::name)
        .distinct()
        .collect(Collectors.joining(", ", kinds().get(0) + " (", ")"));
  }

  default Words words() {
    return Words.GENERAL;
  }

  /** Whether a solution can be infeasible. */
  default boolean hasConstraints() {
    return false;
  }

  /** The {@link SmoothForm} that the best preset solves, or else the problem itself. */
  default Problem smooth(P problem) {
    return problem;
  }

  /**
   * Text that two problems of one kind, sense and size share only if they are the same instance.
   * Best known values are filed under its hash, so it must never change.
   */
  default String content(P problem) {
    return Json.of(toData(problem)).toString();
  }

  /** Into how many equal rows the variables fall, each with exactly one bit set; or else 0. */
  default int oneHotRows(P problem) {
    return 0;
  }

  /**
   * What {@link #draw} needs to know about the instance. A run folder keeps it in {@code
   * details.json}, beside the keys "format" and "correlators".
   */
  default ObjectNode details(P problem, List<Integer> solution) {
    return Json.object();
  }

  /**
   * A picture of a refined solution. Without one, a report shows the solution as bits.
   *
   * @param objective the solution's value, for the title
   */
  default Optional<Drawing> draw(JsonNode details, List<Integer> solution, String objective) {
    return Optional.empty();
  }
}
