package dev.selvage.analysis.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.Models;
import dev.selvage.analysis.Series;
import dev.selvage.internal.linear.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorTest {
  private static final Predictor TANGLE =
      Models.of(
          """
      name: Tangle
      inputs:
        - {name: a, range: [0, 2], theta: 0.9, warp: 0.3}
        - {name: b, range: [1, 4], scale: log, kernel: matern52, theta: 1.5, warp: -0.2}
        - {name: c, range: [0, 1], scale: sqrt, kernel: matern32, theta: 2}
        - {name: d, range: [0, 1], kernel: exponential, theta: 0.9, warp: 0}
        - {name: e, range: [5, 6], kernel: matern52, theta: 0.7, warp: 0.5}
      boundaries:
        - {at: {a: 0, b: 1}, value: c + d*e}
        - {at: {b: 2, c: 0}, value: a + d*e}
        - {at: {d: 0}, value: a + c}
        - {at: {d: 1}, value: a + c + e}
      """);
  private static final Predictor SLOPING =
      Models.of(
          "{name: S, outputs: [a, b], inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {mean: {a: u, b: 3}}, boundaries: [{at: {v: 0}, value: {a: 2*u, b: 3 + u}}]}");
  private static final Predictor THREE =
      Models.of(
          "{name: T, outputs: [a, b, c], inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], boundaries: [{at: {v: 0}, value: {a: u}}, {at: {u: 0}, value: {b: v, c: 1}}]}");

  static Stream<Arguments> cases() {
    List<Consumer<FitOptions>> choices =
        List.of(
            options -> {},
            options -> options.estimatesNugget = true,
            options -> {
              options.holdsVariance = true;
              options.holdsMean = true;
              options.oneTheta = true;
            });
    return Stream.concat(Models.all(), Stream.of(TANGLE, SLOPING, THREE, Models.KINDS))
        .flatMap(
            emulator ->
                choices.stream()
                    .map(
                        choice -> {
                          FitOptions options = new FitOptions();
                          choice.accept(options);
                          return Arguments.of(emulator, options);
                        }));
  }

  private static double cost(Posterior posterior, double[] point, int coordinate, double step) {
    double[] moved = point.clone();
    moved[coordinate] += step;
    return posterior.at(posterior.space().clamp(moved)).orElseThrow().cost();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theGradientMatchesDifferencesOnAnyNumberOfThreads(Predictor emulator, FitOptions options) {
    assertGradient(
        emulator, Models.drawn(emulator, 135 / emulator.hyperparameters().outputs(), 1), options);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void soItDoesWithReplicatesAndStatedErrors(Predictor emulator, FitOptions options) {
    Predictor noisy = emulator.withHyperparameters(emulator.hyperparameters().withNugget(0.05));
    assertGradient(
        noisy,
        Models.replicated(
            emulator, 20, emulator instanceof Emulator || !emulator.definition().sharesWeights()),
        options);
  }

  /** Replicates a hair apart are not pooled, and have the likelihood of the dense matrix. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void poolingReplicatesChangesNoLikelihood(boolean withErrors) {
    FitOptions options = new FitOptions();
    options.estimatesNugget = true;
    options.holdsRoughness = true;
    options.holdsMean = true;
    Runs runs = Models.replicated(Models.TOY, 12, withErrors);
    double[][] moved = runs.inputs();
    IntStream.range(0, moved.length).forEach(run -> moved[run][0] += 1e-13 * run);
    List<Double> changes = new ArrayList<>();
    for (Runs each : List.of(runs, Runs.of(moved, runs.outputs()).withErrors(runs.errors()))) {
      Posterior posterior = Posterior.of(Models.TOY, each, options, 1);
      double[] point = posterior.centre();
      double before = posterior.costOfRuns(point);
      Arrays.setAll(point, i -> point[i] + 0.3 * i - 0.5);
      changes.add(posterior.costOfRuns(point) - before);
      assertThat(posterior.evidence().table().replicates() > 0).isEqualTo(changes.size() == 1);
    }
    assertThat(changes.get(0)).isCloseTo(changes.get(1), within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void soItDoesByNeighbours(Predictor emulator, FitOptions options) {
    assertGradient(
        Route.NEIGHBOURS,
        emulator,
        Models.drawn(emulator, 72 / emulator.hyperparameters().outputs(), 1),
        options);
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "false, 17", "false, 8", "true, 0", "true, 17"})
  void aGridHasTheDenseCostAndItsGradient(boolean noisy, int gaps) {
    FitOptions options = new FitOptions();
    options.estimatesNugget = noisy;
    for (Predictor emulator : List.of(Series.TANGLED, Series.PAIR)) {
      Runs runs =
          gaps == 0 ? Series.table(emulator, 35, 7, 0) : Series.ragged(emulator, 35, 7, gaps);
      assertGradient(Route.GRID, emulator, runs, options);
      Posterior dense = Posterior.of(emulator, runs, options, 1);
      double[] point = dense.space().start(-0.7, 1e-3);
      assertThat(dense.on(Route.GRID, point).costOfRuns(point))
          .isCloseTo(dense.costOfRuns(point), within(1e-5));
    }
  }

  private static void assertGradient(Predictor emulator, Runs runs, FitOptions options) {
    assertGradient(Route.DENSE, emulator, runs, options);
  }

  private static void assertGradient(
      Route route, Predictor emulator, Runs runs, FitOptions options) {
    Posterior dense = Posterior.of(emulator, runs, options, 1);
    double[] point = dense.space().start(-0.7, 1e-3);
    SplittableRandom random = new SplittableRandom(2);
    Arrays.setAll(point, i -> point[i] + random.nextDouble(-0.4, 0.4));

    Posterior posterior = dense.on(route, point);
    assertThat(posterior.route()).isEqualTo(route);
    double[] gradient = posterior.at(point).orElseThrow().gradient().get();
    for (int i = 0; i < point.length; i++) {
      double expected = (cost(posterior, point, i, 1e-5) - cost(posterior, point, i, -1e-5)) / 2e-5;
      assertThat(gradient[i])
          .as("coordinate %d", i)
          .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
    }
    assertThat(
            Posterior.of(emulator, runs, options, 3)
                .on(route, point)
                .at(point)
                .orElseThrow()
                .gradient()
                .get())
        .isEqualTo(gradient);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noStepFromThePeakGainsAnything(Predictor emulator, FitOptions options) {
    Predictor rough = emulator.withHyperparameters(emulator.hyperparameters().withRoughness(1e-4));
    Posterior posterior = Posterior.of(emulator, Models.drawn(rough, 40, 3), options, 1);

    Mode peak = new Search(posterior).highest(options, new ProgressSpan(fraction -> {}));

    assertThat(peak.converged()).isTrue();
    for (int i = 0; i < peak.point().length; i++) {
      for (double step : List.of(-0.3, -0.03, 0.03, 0.3)) {
        assertThat(cost(posterior, peak.point(), i, step)).isGreaterThan(peak.cost() - 0.01);
      }
    }
  }

  /**
   * The constant mean's prior adds a term of rank one to the covariance, and the scale is at its
   * best.
   */
  @Test
  void theCostIsThatOfADenseNormalDensity() {
    Runs runs = Models.toyRuns(Models.points(Models.TOY, 45, 1));
    Posterior posterior = Posterior.of(Models.TOY, runs, new FitOptions(), 1);
    double[][] x = runs.inputs();
    ToDoubleFunction<double[]> dense =
        point -> {
          Hyperparameters at = posterior.space().at(point);
          Emulator smooth = Models.TOY.withHyperparameters(at.withRoughness(0).withVariance(1));
          Emulator raised =
              smooth.withHyperparameters(smooth.hyperparameters().withMean(at.mean(0) + 1));
          double[] h =
              Arrays.stream(x).mapToDouble(run -> raised.mean(run) - smooth.mean(run)).toArray();
          double[] e =
              IntStream.range(0, x.length)
                  .mapToDouble(i -> runs.outputs()[i][0] - smooth.mean(x[i]))
                  .toArray();
          LUDecomposition lu =
              new LUDecomposition(
                  MatrixUtils.createRealMatrix(
                      Dense.matrix(
                          x.length,
                          x.length,
                          (i, j) ->
                              smooth.covariance(x[i], x[j]) * (i == j ? 1 + at.roughness() : 1)
                                  + 100 * h[i] * h[j])));
          double quadratic =
              Dense.dot(e, lu.getSolver().solve(MatrixUtils.createRealVector(e)).toArray());
          return (Math.log(lu.getDeterminant()) + (x.length - 1) * Math.log(quadratic)) / 2
              + posterior.space().priorCost(point);
        };
    double[] a = posterior.space().start(-1, 1e-2);
    double[] b = posterior.space().start(-0.4, 1e-4);

    assertThat(posterior.at(a).orElseThrow().cost() - posterior.at(b).orElseThrow().cost())
        .isCloseTo(dense.applyAsDouble(a) - dense.applyAsDouble(b), within(1e-4));
  }
}
