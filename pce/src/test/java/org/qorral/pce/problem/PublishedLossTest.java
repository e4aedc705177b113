package org.qorral.pce.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.pce.Loss;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;

/** The losses against the runs that the paper's authors published. */
class PublishedLossTest {
  private static final Path SHARED = Path.of(System.getProperty("qorral.shared", "absent"));
  private static final Path REPLAY = SHARED.resolve("reference/replay.json");

  @BeforeEach
  void needsPublicData() {
    assumeTrue(Files.exists(REPLAY), "no public data at " + SHARED);
  }

  @Test
  void publishedCorrelatorsGiveThePublishedLosses() throws IOException {
    JsonNode runs = new ObjectMapper().readTree(REPLAY.toFile()).get("runs");
    assertThat(runs).isNotEmpty();
    for (JsonNode run : runs) {
      double alpha = run.get("alpha").asDouble();
      double[] spins =
          run.get("correlators")
              .valueStream()
              .mapToDouble(e -> Math.tanh(alpha * e.asDouble()))
              .toArray();
      List<Double> penalties = run.get("penalties").valueStream().map(JsonNode::asDouble).toList();
      Loss loss = instance(run.get("instance").asText()).loss(penalties);
      double regulariser =
          run.get("beta").asDouble() * loss.regulariserScale() * authorsRegulariser(run, spins);
      assertThat(Samples.evaluateAlone(loss, spins) + regulariser)
          .as(run.get("id").asText())
          .isCloseTo(run.get("published_loss").asDouble(), withinPercentage(1e-9));
    }
  }

  // Their code departs from the paper's text for MaxCut and TSP.
  private static double authorsRegulariser(JsonNode run, double[] spins) {
    return switch (run.get("problem").asText()) {
      case "maxcut" -> Math.pow(meanSquare(Arrays.copyOf(spins, run.get("qubits").asInt())), 2);
      case "bpp" -> Math.pow(meanSquare(spins), 2);
      default -> meanSquare(spins);
    };
  }

  private static double meanSquare(double[] spins) {
    return Arrays.stream(spins).map(z -> z * z).average().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20, 40, 50, 60, 100, 150, 200, 250, 300})
  void regulariserScaleIsTheAuthors(int nodes) throws IOException {
    String name = "MaxCut_" + nodes + ".mc";
    int edgeLines = Files.readAllLines(SHARED.resolve("data/qoptlib").resolve(name)).size() - 1;
    assertThat(instance(name).loss(List.of()).regulariserScale())
        .isEqualTo(edgeLines / 2.0 + (nodes - 1) / 4.0);
  }

  private static Problem instance(String name) {
    return ProblemFiles.read(SHARED.resolve("data/qoptlib").resolve(name), ReadOptions.defaults())
        .problem();
  }
}
