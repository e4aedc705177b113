package org.qorral.circuit.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.Gate;

class NoiseModelTest {
  private static final NoiseModel MODEL = NoiseModel.of(Device.sherbrooke());

  /** The last two: relaxation alone exceeds the reported error, and a dead edge reaches the cap. */
  @ParameterizedTest
  @CsvSource({
    "sx,0,,2.379892645e-4",
    "sx,1,,1.708368591e-4",
    "ecr,41,40,8.039851172e-3",
    "ecr,99,100,5.868404713e-3",
    "ecr,17,12,0",
    "ecr,8,9,1.066666666667"
  })
  void depolarisingMakesUpWhatRelaxationLeaves(String gate, int a, Integer b, double lambda) {
    assertThat(
            MODEL
                .after(Gate.withLabel(gate).orElseThrow(), b == null ? List.of(a) : List.of(a, b))
                .depolarising())
        .isCloseTo(lambda, within(1e-11));
  }

  @Test
  void scalingMultipliesTheErrorAndTheRates() {
    List<Integer> edge = List.of(41, 40);
    assertThat(MODEL.withRelaxation(false).withScale(3).after(Gate.ECR, edge).depolarising())
        .isCloseTo(4 * 7.986948615e-3, within(1e-11));
    assertThat(MODEL.withScale(3).after(Gate.ECR, edge).relaxations().get(0).coherence())
        .isCloseTo(
            Math.pow(MODEL.after(Gate.ECR, edge).relaxations().get(0).coherence(), 3),
            within(1e-15));
    assertThat(MODEL.withScale(2).readout(0).oneForZero()).isEqualTo(2 * 0.01611328125);
    assertThat(MODEL.withScale(1e6).readout(0).oneForZero()).isEqualTo(0.5);
    assertThat(MODEL.withScale(1e6).after(Gate.ECR, edge).depolarising()).isBetween(0.0, 16.0 / 15);
  }

  @Test
  void aGateAgainstItsDirectionIsAnErrorAndNeverClean() {
    assertThatThrownBy(() -> MODEL.after(Gate.ECR, List.of(40, 41)))
        .hasMessageContaining("no calibration for ecr on [40, 41]");
  }
}
