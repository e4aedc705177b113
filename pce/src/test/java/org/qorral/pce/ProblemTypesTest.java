package org.qorral.pce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.problem.BinPacking;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.Qubo;
import org.qorral.pce.problem.Tsp;

class ProblemTypesTest {
  /** Problems whose numbers need every bit, and their smooth forms. */
  static Stream<Problem> problems() {
    Random random = new Random(1);
    List<MaxCut.Edge> edges =
        new ArrayList<>(
            List.of(new MaxCut.Edge(0, 9, -0.0), new MaxCut.Edge(1, 9, Double.MIN_VALUE)));
    List<Qubo.Term> terms = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      edges.add(new MaxCut.Edge(random.nextInt(4), 4 + random.nextInt(5), random.nextGaussian()));
      terms.add(new Qubo.Term(random.nextInt(9), random.nextInt(9), random.nextGaussian()));
    }
    return Stream.of(
            MaxCut.of(11, edges),
            Qubo.of(9, terms, Sense.MAXIMIZE),
            Qubo.ising(9, terms, Sense.MINIMIZE),
            Tsp.of(
                Stream.generate(() -> random.doubles(6).toArray())
                    .limit(6)
                    .toArray(double[][]::new)),
            Tsp.euclidean(
                Stream.generate(() -> new Tsp.Point(random.nextGaussian(), random.nextGaussian()))
                    .limit(6)
                    .toList()),
            BinPacking.of(
                Stream.of("0.50", "0.5000000000000000000000001", "0.25", "1E-30", "1")
                    .map(BigDecimal::new)
                    .toList(),
                new BigDecimal("1.00")))
        .flatMap(problem -> Stream.of(problem, ProblemTypes.smooth(problem)));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aProblemComesBackExactToTheBit(Problem problem) {
    Problem copy = ProblemTypes.read(ProblemTypes.write(problem).orElseThrow());
    assertThat(copy).usingRecursiveComparison().withStrictTypeChecking().isEqualTo(problem);
    assertThat(ProblemTypes.fingerprint(copy)).isEqualTo(ProblemTypes.fingerprint(problem));
    double[] spins = new Random(2).doubles(problem.variables(), -1, 1).toArray();
    List<Double> penalties = problem.defaultLossSettings(2, 4).penalties();
    assertThat(copy.loss(penalties).gradient(spins))
        .isEqualTo(problem.loss(penalties).gradient(spins));
    assertThat(copy.refine(spins)).isEqualTo(problem.refine(spins));
  }

  /** Study folders of the first release hold these fingerprints. */
  @ParameterizedTest
  @CsvSource({
    "3 2|1 2 1.5|2 3 -2, 166523f81acdf1a9",
    "2 2|1 1 -1|1 2 3, 5746e27f27d74329",
    "3|10|4|2.5|7, 8109969bc47adccd",
    "x y|0 0|3 0|3 4, 14b8cff2a36d1d5d"
  })
  void fingerprintsStayAsReleased(String text, String fingerprint, @TempDir Path folder)
      throws IOException {
    Problem problem =
        ProblemFiles.read(
                Files.writeString(folder.resolve("file"), text.replace('|', '\n')),
                ReadOptions.defaults())
            .problem();
    Problem smooth = ProblemTypes.smooth(problem);
    assertThat(List.of(problem, smooth)).map(ProblemTypes::fingerprint).containsOnly(fingerprint);
    assertThat(List.of(problem, smooth)).map(ProblemTypes::isSmooth).containsExactly(false, true);
    assertThat(ProblemTypes.smooth(smooth)).isSameAs(smooth);
  }

  @Test
  void aWrapperHasAFingerprintButNoType() {
    Problem wrapper = wrap(path(1));
    assertThat(ProblemTypes.write(wrapper)).isEmpty();
    assertThat(ProblemTypes.smooth(wrapper)).isSameAs(wrapper);
    assertThat(ProblemTypes.fingerprint(wrapper))
        .isEqualTo(ProblemTypes.fingerprint(wrap(path(1))))
        .isNotEqualTo(ProblemTypes.fingerprint(wrap(path(2))));
  }

  @Test
  void aUsersOwnSmoothFormIsNotSentAsTheBuiltInOne() {
    Problem own =
        new SmoothForm(path(1), List.of()) {
          @Override
          public Annealing annealing() {
            return Annealing.of(original());
          }

          @Override
          protected Loss smoothLoss(List<Double> given) {
            return original().loss(given);
          }

          @Override
          public Solution refine(double[] activations) {
            return original().refine(activations);
          }
        };
    assertThat(ProblemTypes.write(own)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          knapsack | {} | 'knapsack' is unknown
          maxcut | null | damaged
          maxcut | {"nodes": 2} | damaged
          maxcut | {"nodes": 2, "edges": [null]} | damaged
          maxcut | {"nodes": 2, "edges": [{"u": 1, "v": 1, "weight": 1}]} | two different nodes
          maxcut | {"nodes": 2000000000, "edges": [{"u": 0, "v": 1, "weight": 1}]} | number of nodes
          qubo | {"variables": 2000000000, "terms": [], "sense": "MINIMIZE", "ising": false} | number of variables
          tsp | {"distances": [[0, 1, 1], [1], [1, 1, 0]], "coordinates": []} | needs 3
          bpp | {"sizes": [1e-999999999], "capacity": 1} | decimal places
          """)
  void badDataIsRefused(String kind, String data, String cause) {
    String json =
        "{\"format\": 1, \"kind\": \"" + kind + "\", \"smooth\": true, \"data\": " + data + "}";
    assertThatThrownBy(() -> ProblemTypes.read(json.getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "[]",
        "{}",
        "{\"format\": 2, \"kind\": \"tsp\", \"smooth\": true, \"data\": {}}"
      })
  void otherBytesAreRefused(String text) {
    assertThatThrownBy(() -> ProblemTypes.read(text.getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void damagedBytesGiveAProblemOrARefusal(Problem problem) {
    byte[] bytes = ProblemTypes.write(problem).orElseThrow();
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      byte[] damaged = bytes.clone();
      damaged[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      assertThat(catchThrowable(() -> ProblemTypes.read(damaged)))
          .satisfiesAnyOf(
              thrown -> assertThat(thrown).isNull(),
              thrown -> assertThat(thrown).isInstanceOf(InvalidInputException.class));
    }
  }

  private static MaxCut path(double weight) {
    return MaxCut.of(3, List.of(new MaxCut.Edge(0, 1, 1), new MaxCut.Edge(1, 2, weight)));
  }

  private static Problem wrap(Problem problem) {
    return (Problem)
        Proxy.newProxyInstance(
            Problem.class.getClassLoader(),
            new Class<?>[] {Problem.class},
            (proxy, method, arguments) -> method.invoke(problem, arguments));
  }
}
