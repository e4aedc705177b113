package org.qorral.pce;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.io.Digests;
import org.qorral.circuit.io.Json;
import org.qorral.pce.problem.internal.SpinGlass;

/**
 * The registered {@link ProblemType}s, and their answers for any problem. A problem without a type
 * gets general answers, and a smooth form gets those of its original.
 */
public final class ProblemTypes {
  private static final List<ProblemType<?, ?>> TYPES = load();
  private static final int PROBES = 8;

  /** A problem together with its type. */
  record Typed<P extends Problem, D extends Record>(ProblemType<P, D> type, P problem) {
    static <P extends Problem, D extends Record> Typed<P, D> of(
        ProblemType<P, D> type, Problem problem) {
      return new Typed<>(type, type.problemClass().cast(problem));
    }

    Problem smooth() {
      return type.smooth(problem);
    }

    D data() {
      return type.toData(problem);
    }

    String content() {
      return type.content(problem);
    }

    int oneHotRows() {
      return type.oneHotRows(problem);
    }

    ObjectNode details(List<Integer> solution) {
      return type.details(problem, solution);
    }
  }

  private ProblemTypes() {}

  private static List<ProblemType<?, ?>> load() {
    List<ProblemType<?, ?>> types = new ArrayList<>();
    Map<String, Class<?>> owners = new HashMap<>();
    for (ProblemType<?, ?> type :
        ServiceLoader.load(ProblemType.class, ProblemType.class.getClassLoader())) {
      for (String kind : type.kinds()) {
        Class<?> other = owners.put(kind, type.getClass());
        if (other != null) {
          throw new IllegalStateException(
              other + " and " + type.getClass() + " both register the problem " + kind);
        }
      }
      types.add(type);
    }
    return List.copyOf(types);
  }

  /** In the order of registration. */
  public static List<ProblemType<?, ?>> all() {
    return TYPES;
  }

  /** Every kind that has a type, in the order of registration. */
  public static List<String> kinds() {
    return TYPES.stream().flatMap(type -> type.kinds().stream()).toList();
  }

  /** The type of the problems whose {@link Problem#kind} this is. */
  public static Optional<ProblemType<?, ?>> named(String kind) {
    return TYPES.stream().filter(type -> type.kinds().contains(kind)).findFirst();
  }

  public static ProblemType.Words words(String kind) {
    return named(kind).map(ProblemType::words).orElse(ProblemType.Words.GENERAL);
  }

  /** The problem's {@link SmoothForm}. A problem that has none, or is one, comes back as it is. */
  public static Problem smooth(Problem problem) {
    return typed(problem).map(Typed::smooth).orElse(problem);
  }

  public static boolean isSmooth(Problem problem) {
    return problem instanceof SmoothForm;
  }

  /** See {@link ProblemType#oneHotRows}. */
  public static int oneHotRows(Problem problem) {
    return typed(original(problem)).map(Typed::oneHotRows).orElse(0);
  }

  /** See {@link ProblemType#details}. */
  public static ObjectNode details(Problem problem, List<Integer> solution) {
    return typed(original(problem)).map(typed -> typed.details(solution)).orElseGet(Json::object);
  }

  /**
   * Names a problem by its content, whatever its file's name, format or order of lines, in 16
   * hexadecimal digits. A problem without a type is named by the solutions that it makes of a few
   * fixed points, which may miss a small difference.
   */
  public static String fingerprint(Problem problem) {
    Problem original = original(problem);
    String content = typed(original).map(Typed::content).orElseGet(() -> probe(original));
    String text = original.kind() + " " + original.sense() + " " + original.size() + " " + content;
    return Digests.sha256(text.getBytes(StandardCharsets.UTF_8)).substring(0, 16);
  }

  private static String probe(Problem problem) {
    List<Solution> solutions = new ArrayList<>();
    for (int probe = 0; probe < PROBES; probe++) {
      double[] point = RandomStreams.of(probe).doubles(problem.variables(), -1, 1).toArray();
      solutions.add(problem.decode(SpinGlass.signs(point)));
      solutions.add(problem.refine(point));
    }
    return solutions.stream()
        .map(
            solution ->
                solution.values()
                    + (solution instanceof Solution.Feasible feasible
                        ? Double.toHexString(feasible.objective())
                        : ""))
        .collect(Collectors.joining(" "));
  }

  /**
   * The problem, or its smooth form, as bytes for another process. Empty for a class that no type
   * knows, which includes subclasses and wrappers.
   */
  public static Optional<byte[]> write(Problem problem) {
    boolean smooth = isSmooth(problem);
    return typed(original(problem))
        .filter(typed -> !smooth || typed.smooth().getClass() == problem.getClass())
        .map(typed -> ProblemJson.write(typed.problem().kind(), smooth, typed.data()));
  }

  /**
   * The problem that {@link #write} was given, exact to the bit.
   *
   * @throws InvalidInputException if the bytes are damaged, or their kind has no type here
   */
  public static Problem read(byte[] bytes) {
    return ProblemJson.read(bytes);
  }

  private static Problem original(Problem problem) {
    return problem instanceof SmoothForm form ? form.original() : problem;
  }

  private static Optional<Typed<?, ?>> typed(Problem problem) {
    return TYPES.stream()
        .filter(type -> type.problemClass() == problem.getClass())
        .findFirst()
        .map(type -> Typed.of(type, problem));
  }
}
