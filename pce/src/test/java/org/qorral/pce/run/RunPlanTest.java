package org.qorral.pce.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.pce.Problem;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.spec.Arguments;
import org.qorral.pce.spec.Precision;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;
import org.qorral.pce.spec.Split;

class RunPlanTest {
  private static final Problem RING =
      MaxCut.of(
          30,
          IntStream.range(0, 90)
              .mapToObj(i -> new MaxCut.Edge(i % 30, (i % 30 + 1 + 3 * (i / 30)) % 30, 1 + i % 7))
              .toList());
  private static final Optional<String> NOISE =
      Optional.of(NoiseModel.of(Device.sherbrooke()).toJson());

  private static RunSpec spec(String words) {
    return Arguments.parse(List.of(("--seed=1 " + words).split(" ")), Settings.all());
  }

  private static RunPlan plan(String words, int vqpus, Optional<String> noise) {
    return RunPlan.resolve(spec(words), RING, new Hardware(vqpus, 20, noise, Precision.DOUBLE));
  }

  private static RunPlan plan(String words) {
    return plan(words, 3, Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--preset=best",
        "--preset=best --shots=100 --time-limit=3",
        "--optimizer=ilshade --steps=4",
        "--shots=9 --split=shots",
        "--warm-start=classical --runs=2"
      })
  void aPlanLeavesNothingOpen(String words) {
    RunPlan plan = plan(words);
    Hardware other = new Hardware(7, 25, Optional.empty(), Precision.DOUBLE);
    RunPlan again =
        RunPlan.resolve(RunSpec.fromJson(plan.spec().toJson()), plan.model().problem(), other);
    assertThat(again.spec()).isEqualTo(plan.spec());
    assertThat(again.hash()).isEqualTo(plan.hash());
  }

  @Test
  void theHashFollowsTheResultAndNothingElse() {
    assertThat(
            Stream.of(
                    plan("--shots=50"),
                    plan("--shots=50 --split=basis"),
                    plan("--shots=50 --popsize=3 -k=3", 9, Optional.empty()),
                    plan("--shots=50 --no-polish"))
                .map(RunPlan::hash)
                .distinct())
        .hasSize(1);
    assertThat(
            Stream.of(
                    plan("--shots=50"),
                    plan("--shots=51"),
                    plan("--shots=50 --seed=2"),
                    plan("--shots=50 --split=shots"),
                    plan("--shots=50 --split=shots", 5, Optional.empty()),
                    plan("--shots=50", 3, NOISE),
                    plan("--shots=50 --trajectories=5", 3, NOISE),
                    plan("--shots=50 --preset=best"),
                    plan(""),
                    plan("--no-polish"))
                .map(RunPlan::hash))
        .doesNotHaveDuplicates();
  }

  @Test
  void autoSplitsByBasisOnlyWhereVqpusWouldIdle() {
    assertThat(plan("--shots=50").get(Settings.SPLIT)).isEqualTo(Split.POPULATION);
    assertThat(plan("--shots=50 --updating=immediate").get(Settings.SPLIT)).isEqualTo(Split.BASIS);
  }

  @Test
  void eachRunHasTheClassicalStartOfItsOwnSeed() {
    // On the ring every start finds the same cut. This graph has many local optima.
    Random random = new Random(1);
    Problem graph =
        MaxCut.of(
            150,
            IntStream.range(0, 900)
                .mapToObj(i -> new MaxCut.Edge(i % 150, (i + 1 + random.nextInt(149)) % 150, 1))
                .toList());
    Hardware hardware = new Hardware(3, 20, Optional.empty(), Precision.DOUBLE);
    RunPlan plan = RunPlan.resolve(spec("--warm-start=classical --runs=4"), graph, hardware);
    for (int run = 0; run < 4; run++) {
      RunSpec alone = spec("--warm-start=classical --seed=" + plan.seedOf(run));
      assertThat(plan.warmStart(run))
          .isEqualTo(RunPlan.resolve(alone, graph, hardware).warmStart(0));
    }
    assertThat(IntStream.range(0, 4).mapToObj(plan::warmStart).distinct()).hasSizeGreaterThan(1);
  }

  @Test
  void settingsWithoutEffectAreNamed() {
    assertThat(
            plan("--optimizer=adam --polish --checkpoint-every=-5 --trajectories=1000")
                .unused()
                .warnings())
        .containsExactlyInAnyOrder(
            "`polish` has no effect with the optimiser adam.",
            "`checkpoint-every` has no effect without `out`.",
            "`trajectories` has no effect without a device.");
    assertThat(plan("--polish --mitigate=false --popsize=2").unused().warnings()).isEmpty();
  }

  @Test
  void iterativeAlphaFollowsTheWorkedExample() {
    assertThat(Run.raisedAlpha(List.of(0.9, -0.5, 0.1, 0.0), 2).orElseThrow())
        .isCloseTo(3.8662, within(1e-4));
    assertThat(Run.raisedAlpha(List.of(0.9, 0.0), 2)).isEmpty();
  }
}
