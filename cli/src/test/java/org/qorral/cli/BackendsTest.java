package org.qorral.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class BackendsTest {
  private static final Path GRAPH = Cli.example("graph20.mc");

  @Test
  void aBondLimitIsReportedAndAnExactMpsIsTheStateVector() {
    Function<String, JsonNode> solve =
        flags ->
            Cli.run("solve", GRAPH, "--json --seed 1 --generations 2 --no-polish", flags).json();
    JsonNode exact = solve.apply("--method mps");
    assertThat(exact.get("loss").asDouble())
        .isCloseTo(solve.apply("").get("loss").asDouble(), within(1e-9));
    assertThat(exact.get("discarded_weight").asDouble()).isZero();
    assertThat(solve.apply("--method mps --max-bond 2").get("discarded_weight").asDouble())
        .isStrictlyBetween(1e-6, 1.0);
  }

  @Test
  void autoTakesMpsForAWideShallowCircuit() {
    assertThat(
            Cli.run(
                    "solve",
                    Cli.example("graph100.mc"),
                    "--json -k 1 --layers 3 --optimizer spsa --steps 2")
                .json()
                .get("method")
                .asText())
        .isEqualTo("mps");
  }

  @Test
  void withoutAGpuCudaSaysWhatIsMissing() {
    String found = Cli.run("doctor --json").json().get("cuda").asText();
    assumeTrue(!found.contains("agrees"), "this machine has a GPU");
    Cli.run("solve", GRAPH, "--backend cuda").assertRefused(found);
  }
}
