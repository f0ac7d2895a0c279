package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.linear.Dense;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The update by neighbours, against the dense route and against its own definition. */
class NeighbourRouteTest {
  private static final Emulator ROUGH =
      (Emulator)
          Series.on(
              Route.NEIGHBOURS,
              Models.of(
                  "{name: R, gradient: true, inputs: [{name: a, range: [0, 1], kernel: matern32}, {name: b, range: [0, 1], kernel: matern32}, {name: c, range: [0, 1], kernel: matern32}], prior: {nugget: 0.001, roughness: 0.01}, boundaries: [{at: {a: 0}, value: b}]}"));

  private static final Predictor PLAIN =
      Models.of(
          "{name: P, inputs: [{name: a, range: [0, 1]}, {name: b, range: [0, 1]}, {name: c, range: [0, 1]}]}");

  private static final Runs MANY =
      Models.runs(Models.points(ROUGH, 1500, 1), NeighbourRouteTest::ripples);
  private static final Emulator TRAINED = ROUGH.train(MANY);
  private static final double[][] POINTS = Models.points(ROUGH, 60, 2);

  private static double ripples(double[] x) {
    return x[1] + Math.sin(9 * x[0]) * Math.cos(11 * x[1] * x[2]);
  }

  static Stream<Predictor> emulators() {
    Predictor partlyKnown =
        Models.of(
            "{name: Partly, gradient: true, outputs: [a, b], inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {variance: [[1, 8], [8, 100]]}, boundaries: [{at: {u: 0}, value: {a: v}}]}");
    return Stream.of(Series.TANGLED, Series.PAIR, partlyKnown)
        .map(
            own ->
                own.withHyperparameters(
                    own.hyperparameters().withNugget(0.01).withRoughness(0.02)));
  }

  @ParameterizedTest
  @MethodSource("emulators")
  void whereEveryRunIsANeighbourItIsTheDenseRoute(Predictor emulator) {
    Runs runs = Models.drawn(emulator, 70, 1);
    Predictor near = Series.on(Route.NEIGHBOURS, emulator).train(runs);
    Predictor dense = emulator.train(runs);
    double[][] points = Models.points(emulator, 40, 2);
    assertThat(Series.routeOf(near)).isEqualTo(Route.NEIGHBOURS);
    assertThat(Series.everything(near, points))
        .containsExactly(Series.everything(dense, points), within(1e-8));
    assertThat(Series.leftOut(near, run -> run / 3))
        .containsExactly(Series.leftOut(dense, run -> run / 3), within(1e-8));
  }

  @Test
  void withMoreRunsItIsNearTheDenseRouteAndNeverSurer() {
    Predictions near = new Predictions(TRAINED, POINTS);
    Predictions dense = new Predictions(Series.on(Route.DENSE, TRAINED), POINTS);
    for (int i = 0; i < POINTS.length; i++) {
      assertThat(near.variances[i]).isBetween(dense.variances[i], 1.05 * dense.variances[i]);
      assertThat(near.means[i])
          .isCloseTo(dense.means[i], within(0.2 * Math.sqrt(dense.variances[i])));
    }
    assertThat(near.means).isNotEqualTo(dense.means);
  }

  @Test
  void boundariesStayExact() {
    double[] x = {0, 0.3, 0.9};
    assertThat(TRAINED.mean(x)).isCloseTo(0.3, within(1e-12));
    assertThat(TRAINED.variance(x)).isCloseTo(0, within(1e-12));
  }

  /** The mean is linear in the results, so its weights are its responses to each run. */
  @Test
  void aCovarianceIsThatOfTheTwoPredictionsErrors() {
    double[][] x = Arrays.copyOf(MANY.inputs(), 260);
    double[][] pair = {{0.3, 0.4, 0.5}, {0.4, 0.45, 0.4}};
    double[] prior = Predictions.means(ROUGH, x);
    double[][] errors = new double[2][x.length + 2];
    for (int run = 0; run < x.length; run++) {
      double[] results = prior.clone();
      results[run]++;
      Emulator raised = ROUGH.train(Runs.of(x, results));
      for (int k = 0; k < 2; k++) {
        errors[k][run] = ROUGH.mean(pair[k]) - raised.mean(pair[k]);
        errors[k][x.length + k] = 1;
      }
    }
    double[][] all = Stream.of(x, pair).flatMap(Stream::of).toArray(double[][]::new);
    double[][] joint = ROUGH.covariance(all, 0, all, 0);
    IntStream.range(0, x.length).forEach(run -> joint[run][run] += 0.001);
    double[][] expected =
        Dense.matrix(2, 2, (i, j) -> Dense.dot(errors[i], Dense.combination(errors[j], joint)));
    Emulator trained = ROUGH.train(Runs.of(x, prior));
    double[][] found = trained.covariance(pair, 0, pair, 0);
    for (int k = 0; k < 2; k++) {
      assertThat(found[k]).containsExactly(expected[k], within(1e-10));
      assertThat(trained.variance(pair[k])).isCloseTo(expected[k][k], within(1e-10));
      assertThat(DoubleStream.of(errors[k]).filter(weight -> Math.abs(weight) < 1e-13).count())
          .isGreaterThan(50);
    }
  }

  @Test
  void neitherTheOrderOfTheRunsNorTheThreadsMatter() {
    List<double[]> shuffled = Arrays.asList(MANY.inputs());
    Collections.shuffle(shuffled, new Random(1));
    Emulator other =
        ROUGH.train(Models.runs(shuffled.toArray(double[][]::new), NeighbourRouteTest::ripples));
    double[][] points = Models.points(ROUGH, 600, 3);
    double[] means = new double[points.length];
    TRAINED.predict(points, means, new double[points.length], 3);
    assertThat(means)
        .isEqualTo(new Predictions(TRAINED, points).means)
        .containsExactly(Predictions.means(other, points), within(1e-9));
  }

  @Test
  void aClusterDoesNotSpeakForTheWholeSpace() {
    double[][] x = Models.points(PLAIN, 4500, 1);
    Arrays.setAll(
        x,
        run -> run < 120 ? x[run] : DoubleStream.of(x[run]).map(own -> 0.6 + own / 20).toArray());
    ToDoubleFunction<double[]> kinked = own -> ripples(own) + Math.abs(own[0] - 0.3);
    double[][] points = Models.points(PLAIN, 400, 2);
    Predictions found =
        new Predictions(
            new Fit().restarts(0).run(PLAIN, Models.runs(x, kinked)).emulator(), points);
    assertThat(
            IntStream.range(0, points.length)
                .filter(
                    i ->
                        Math.abs(found.means[i] - kinked.applyAsDouble(points[i]))
                            > 3 * Math.sqrt(found.variances[i]))
                .count())
        .isLessThan(32);
  }

  @Test
  void aFitOfManyRunsTakesItAndIsCalibrated(@TempDir Path folder) throws IOException {

    SplittableRandom random = new SplittableRandom(1);
    Runs runs =
        Models.runs(Models.points(PLAIN, 8500, 1), x -> ripples(x) + 0.05 * random.nextGaussian());
    Fit.Result fit = new Fit().estimateNugget().restarts(0).run(PLAIN, runs);
    assertThat(fit.toString()).contains("route: neighbours");
    assertThat(Math.sqrt(fit.emulator().noise(POINTS[0], 0, 0))).isCloseTo(0.05, within(0.005));
    double[][] points = Models.points(PLAIN, 400, 2);
    Predictions found = new Predictions(fit.emulator(), points);
    double[] errors =
        IntStream.range(0, points.length)
            .mapToDouble(i -> Math.pow(found.means[i] - ripples(points[i]), 2))
            .toArray();
    assertThat(Math.sqrt(DoubleStream.of(errors).average().orElseThrow())).isLessThan(0.025);
    assertThat(
            IntStream.range(0, points.length)
                .mapToDouble(i -> errors[i] / found.variances[i])
                .average()
                .orElseThrow())
        .isBetween(0.5, 1.5);
    Path file = folder.resolve("model.json");
    SavedModel.save(fit.emulator(), file);
    assertThat(new Predictions(SavedModel.read(file).loadInto(PLAIN), points).means)
        .isEqualTo(found.means);
  }
}
