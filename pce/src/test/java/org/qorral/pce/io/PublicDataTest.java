package org.qorral.pce.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.BinPacking;
import org.qorral.pce.problem.MaxCut;

/** The readers against the public benchmark collections. */
class PublicDataTest {
  private static final Path DATA = Path.of(System.getProperty("qorral.shared", "absent"), "data");

  @BeforeEach
  void needsPublicData() {
    assumeTrue(Files.isDirectory(DATA), "no public data at " + DATA);
  }

  @ParameterizedTest
  @CsvSource({
    "gset, maxcut",
    "biqmac, maxcut",
    "biqmac/dimacs, maxcut",
    "tsplib, tsp",
    "bpp, bpp",
    "qoptlib, maxcut|bpp|tsp"
  })
  void everyInstanceReads(String folder, String kinds) throws IOException {
    for (Path file : files(folder)) {
      if (file.endsWith("linhp318.tsp")) {
        assertThatThrownBy(() -> read(file)).hasMessageContaining(":6: FIXED_EDGES_SECTION");
      } else if (!file.toString().endsWith(".tour")) {
        assertThat(read(file).kind()).as(file.toString()).matches(kinds);
      }
    }
  }

  @Test
  void everyQuboReadsAsOne() throws IOException {
    for (Path file : files("biqmac/qubo")) {
      assertThat(ProblemFiles.read(file, ReadOptions.defaults()).problem().kind())
          .isEqualTo("qubo");
    }
  }

  @Test
  void optimalToursHaveTheirPublishedLengths() throws IOException {
    Map<String, String> optima = new HashMap<>();
    for (String row : Files.readAllLines(DATA.resolve("optima.csv"))) {
      String[] cells = row.split(",", -1);
      optima.put(cells[0], cells[3]);
    }
    List<Path> tours =
        files("tsplib").stream().filter(f -> f.toString().endsWith(".tour")).toList();
    assertThat(tours).isNotEmpty();
    for (Path file : tours) {
      String instance = "tsplib/" + file.getFileName().toString().replace(".opt.tour", ".tsp");
      List<Integer> tour = ProblemFiles.readSolution(file);
      assertThat(read(DATA.resolve(instance)).score(tour))
          .as(instance)
          .isEqualTo(new Solution.Feasible(tour, Double.parseDouble(optima.get(instance))));
    }
  }

  @Test
  void quirksReadLikeTheirCleanTwins() {
    assertThat(graph("gset/G1_header_J.txt").edges()).isEqualTo(graph("gset/G1.txt").edges());
    assertThat(graph("gset/G70.txt").size()).isEqualTo(10_000);
    assertThat(graph("biqmac/dimacs/queen5_5.col").edges())
        .hasSize(160)
        .allMatch(e -> e.weight() == 1);
    assertThat(sizes("bpp/Falkenauer_u120_00_csp.txt"))
        .containsExactlyInAnyOrderElementsOf(sizes("bpp/Falkenauer_u120_00.txt"))
        .containsExactlyInAnyOrderElementsOf(sizes("bpp/binpack1.txt"));
    // Twenty bins of 100.0, each exactly full.
    assertThat(sizes("bpp/binpack5.txt").stream().reduce(BigDecimal.ZERO, BigDecimal::add))
        .isEqualByComparingTo("2000");
  }

  private static MaxCut graph(String name) {
    return (MaxCut) read(DATA.resolve(name));
  }

  private static List<BigDecimal> sizes(String name) {
    return ((BinPacking) read(DATA.resolve(name))).sizes();
  }

  private static Problem read(Path file) {
    return ProblemFiles.read(file, ReadOptions.defaults()).problem();
  }

  private static List<Path> files(String folder) throws IOException {
    try (Stream<Path> all = Files.list(DATA.resolve(folder))) {
      List<Path> files = all.filter(Files::isRegularFile).sorted().toList();
      assertThat(files).isNotEmpty();
      return files;
    }
  }
}
