package dev.selvage.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NumericsTest {
  @Test
  void exprelIsWithinAFewUlps() {
    assertThat(Numerics.exprel(0, 1)).isEqualTo(1);
    new SplittableRandom(7)
        .doubles(10_000, -2, 2)
        .forEach(
            z ->
                assertThat(Numerics.exprel(z, Math.exp(z)))
                    .isCloseTo(StrictMath.expm1(z) / z, withinPercentage(1e-13)));
  }
}
