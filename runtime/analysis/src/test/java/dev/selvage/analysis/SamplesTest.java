package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.MultiEmulator;
import java.util.Arrays;
import java.util.Collections;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
  @Test
  void drawsHaveTheEmulatorsMomentsAndKeepToItsBoundary() {
    MultiEmulator emulator =
        (MultiEmulator) Models.PARTIAL.train(Models.drawn(Models.PARTIAL, 2, 1));
    double[][] points = {{0, 0.5}, {0.3, 0.1}, {0.5, 0.2}, {0.5, 0.2}};
    double[][] draws = Samples.draw(emulator, points, 40_000, 1);
    double[][] covariance = new Covariance(draws).getCovarianceMatrix().getData();
    for (int i = 0; i < 8; i++) {
      int at = i;
      double[] means = new double[2];
      emulator.mean(points[i / 2], means);
      assertThat(StatUtils.mean(Arrays.stream(draws).mapToDouble(draw -> draw[at]).toArray()))
          .isCloseTo(means[i % 2], within(1e-7 + 0.02 * Math.sqrt(covariance[i][i])));
      for (int j = 0; j < 8; j++) {
        assertThat(covariance[i][j])
            .isCloseTo(
                emulator.covariance(points[i / 2], i % 2, points[j / 2], j % 2),
                within(1e-7 + 0.03 * Math.sqrt(covariance[i][i] * covariance[j][j])));
      }
    }
    assertThat(draws[0][0]).isCloseTo(1.5, within(1e-7));
    assertThat(Samples.draw(emulator, points, 1, 1)[0]).isEqualTo(draws[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 49, 200})
  void copiesOfAPointDrawOneValue(int copies) {
    double[] x = {1, 0.3, 2};
    double[][] draws =
        Samples.draw(Models.TOY, Collections.nCopies(copies, x).toArray(double[][]::new), 2000, 1);

    assertThat(draws[0]).containsOnly(new double[] {draws[0][0]}, within(1e-7));
    assertThat(
            StatUtils.variance(
                Arrays.stream(draws).mapToDouble(draw -> draw[copies - 1]).toArray()))
        .isCloseTo(Models.TOY.variance(x), withinPercentage(10));
  }
}
