package org.qorral.pce.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TanhTest {
  @Test
  void agreesWithTheLibraryFromTinyToHuge() {
    double[] arguments =
        DoubleStream.concat(
                new Random(1).doubles(20_000, -9, 9),
                DoubleStream.of(0, 1e-300, -1e-9, 1e300, -1e300))
            .toArray();
    double[] values = arguments.clone();
    Tanh.apply(values, 3);
    assertThat(values)
        .containsExactly(
            DoubleStream.of(arguments).map(x -> Math.tanh(3 * x)).toArray(), within(1e-15));
  }
}
