package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of a fit to any simulator: smooth, kinked, rounded or steep. */
class FitPropertiesTest {
  private static final String SPEC =
      "{name: P, inputs: [{name: u, range: [%s]}, {name: v, range: [0, 1]}, {name: w, range: [0, 1]}], boundaries: [{at: {w: 0}, value: %s}]}";
  private static final Predictor PLAIN = Models.of(SPEC.formatted("0, 1", "v"));

  /** The input u in thousandths from 5,000, and the output in millionths from −3. */
  private static final Predictor RESCALED =
      Models.of(SPEC.formatted("5000, 6000", "1e-6*v - 3e-6"));

  static Stream<ToDoubleFunction<double[]>> simulators() {
    return Stream.<ToDoubleFunction<double[]>>of(
            x -> Math.sin(5 * x[0] + x[1]),
            x -> Math.abs(x[0] - x[1]),
            x -> Math.rint(20 * Math.cos(3 * x[0] * x[1])) / 20,
            x -> 1 / (0.1 + x[0] + x[1]))
        .map(shape -> x -> x[1] + Math.sin(2 * x[2]) * shape.applyAsDouble(x));
  }

  private static double[][] rescaled(double[][] points) {
    return Arrays.stream(points)
        .map(x -> new double[] {5000 + 1000 * x[0], x[1], x[2]})
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @MethodSource("simulators")
  void neitherUnitsNorTheOrderOfRunsChangeAPrediction(ToDoubleFunction<double[]> simulator) {
    assertUnchanged(simulator, 0.01);
  }

  /** So long a θ leaves little of the prior variance, and the rounding of the rest shows. */
  @Test
  void norDoTheyChangeMuchWhereTheSimulatorIsLinearInAPinnedInput() {
    assertUnchanged(x -> x[1] + x[2] / (0.1 + x[0] + x[1]), 0.5);
  }

  /** The tolerance is a share of the standard deviation. */
  private static void assertUnchanged(ToDoubleFunction<double[]> simulator, double tolerance) {
    double[][] inputs = Models.points(PLAIN, 50, 1);
    List<double[]> reordered = new ArrayList<>(List.of(inputs));
    Collections.shuffle(reordered, new Random(1));
    Runs other =
        Runs.of(
            rescaled(reordered.toArray(double[][]::new)),
            reordered.stream()
                .mapToDouble(x -> 1e-6 * simulator.applyAsDouble(x) - 3e-6)
                .toArray());
    double[][] points = Models.points(PLAIN, 40, 2);

    Predictor fitted = new Fit().run(PLAIN, Models.runs(inputs, simulator)).emulator();
    Predictions plain = new Predictions(fitted, points);
    Predictions scaled =
        new Predictions(new Fit().run(RESCALED, other).emulator(), rescaled(points));

    for (int i = 0; i < points.length; i++) {
      assertThat(1e6 * scaled.means[i] + 3)
          .isCloseTo(plain.means[i], within(tolerance * Math.sqrt(plain.variances[i])));
      assertThat(1e12 * scaled.variances[i])
          .isCloseTo(plain.variances[i], within(2 * tolerance * plain.variances[i]));
    }
  }

  @ParameterizedTest
  @MethodSource("simulators")
  void theVarianceCoversFreshRunsWithoutBeingWasteful(ToDoubleFunction<double[]> simulator) {
    Runs tests = Models.runs(Models.points(PLAIN, 500, 99), simulator);

    List<Diagnostics> found =
        LongStream.rangeClosed(1, 4)
            .mapToObj(
                seed ->
                    new Fit()
                        .run(PLAIN, Models.runs(Models.points(PLAIN, 50, seed), simulator))
                        .emulator())
            .map(fitted -> Validation.against(fitted, tests).outputs().get(0))
            .toList();

    assertThat(found.stream().mapToDouble(each -> each.coverage(3)).average().orElseThrow())
        .isGreaterThan(0.95);
    assertThat(found.stream().mapToDouble(Diagnostics::maspe).average().orElseThrow())
        .isGreaterThan(0.3);
  }

  /** The order of the runs changes the rounding as much as the path does. */
  @ParameterizedTest
  @MethodSource("simulators")
  void roundingMovesNoMeanByANoticeablePartOfItsDeviation(ToDoubleFunction<double[]> simulator) {
    List<double[]> inputs = new ArrayList<>(List.of(Models.points(PLAIN, 330, 1)));
    Predictor fitted =
        new Fit()
            .restarts(0)
            .run(PLAIN, Models.runs(inputs.toArray(double[][]::new), simulator))
            .emulator();
    Collections.reverse(inputs);
    double[][] points = Models.points(PLAIN, 200, 2);

    Predictions one = new Predictions(fitted, points);
    double[] other =
        Predictions.means(
            fitted.untrained().train(Models.runs(inputs.toArray(double[][]::new), simulator)),
            points);

    assertThat(fitted.training().jitter()).isZero();
    for (int i = 0; i < points.length; i++) {
      assertThat(other[i]).isCloseTo(one.means[i], within(0.02 * Math.sqrt(one.variances[i])));
    }
  }
}
