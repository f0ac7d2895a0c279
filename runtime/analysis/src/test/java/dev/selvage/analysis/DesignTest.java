package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
  private static Predictor after(Predictor emulator, double[][] design) {
    return emulator.train(
        Runs.of(design, new double[design.length][emulator.definition().outputs().size()]));
  }

  private static double averageVariance(Predictor emulator) {
    return StatUtils.mean(new Predictions(emulator, Models.points(emulator, 20_000, 99)).variances);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void twentyRunsLeaveLittleVarianceInTheThreeBoundaryExample(long seed) {
    assertThat(
            averageVariance(
                after(Models.TOY, Design.minimumVariance(Models.TOY, 20, seed, Progress.NONE))))
        .isLessThan(0.56);
  }

  @ParameterizedTest
  @MethodSource("dev.selvage.analysis.Models#all")
  void aDesignUsesTheRunsThatExist(Predictor emulator) {
    double[][] first = Design.minimumVariance(emulator, 6, 1, Progress.NONE);
    Predictor trained = after(emulator, first);
    double informed =
        averageVariance(after(trained, Design.minimumVariance(trained, 6, 2, Progress.NONE)));
    assertThat(informed)
        .isLessThan(
            averageVariance(after(trained, Design.minimumVariance(emulator, 6, 2, Progress.NONE))));
    assertThat(Design.minimumVariance(emulator, 6, 1, Progress.NONE)).isDeepEqualTo(first);
  }

  @Test
  void aMaximinDesignIsLatinOnTheInputsScalesAndSpreadOut() {
    Predictor emulator =
        Models.of(
            "{name: T, inputs: [{name: a, range: [1, 1e20], scale: log}, {name: b, range: [0, 400], scale: sqrt}]}");
    double[][] cells =
        Arrays.stream(Design.maximin(emulator, 20, 1, Progress.NONE))
            .map(x -> new double[] {Math.log10(x[0]), Math.sqrt(x[1])})
            .toArray(double[][]::new);
    for (int input : List.of(0, 1)) {
      assertThat(Arrays.stream(cells).mapToInt(x -> (int) x[input]).sorted().toArray())
          .isEqualTo(IntStream.range(0, 20).toArray());
    }
    // The best possible is √18 cells, and a random hypercube has about √2.
    for (int i = 0; i < 20; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(MathArrays.distance(cells[i], cells[j])).isGreaterThan(3);
      }
    }
  }

  @Test
  void aDesignKeepsToItsCandidatesEvenWithNoVarianceLeft() {
    Predictor smooth = Models.of("{name: T, inputs: [{name: x, range: [0, 1], theta: 5}]}");
    double[][] candidates = Models.points(smooth, 100, 1);
    assertThat(
            Arrays.stream(Design.minimumVariance(smooth, 40, candidates, 1, Progress.NONE))
                .map(x -> x[0]))
        .hasSize(40)
        .doesNotHaveDuplicates()
        .isSubsetOf(Arrays.stream(candidates).map(x -> x[0]).toList());
    assertThatThrownBy(() -> Design.minimumVariance(smooth, 101, candidates, 1, Progress.NONE))
        .hasMessageContaining("100 candidates for 101 runs");
  }
}
