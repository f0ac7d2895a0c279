package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.update.Numbering;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Kronecker form, against the dense route. */
class GridRouteTest {
  private static Predictor noisy(Predictor emulator, double nugget, double roughness) {
    return emulator.withHyperparameters(
        emulator.hyperparameters().withNugget(nugget).withRoughness(roughness));
  }

  static Stream<Arguments> cases() {
    return Stream.of(Series.TANGLED, Series.PAIR)
        .flatMap(own -> Stream.of(own, noisy(own, 0.01, 0), noisy(own, 0, 0.01)))
        // Without every sixth row, no run and no time is whole.
        .flatMap(
            own ->
                Stream.of(
                        Series.table(own, 35, 7, 0),
                        Series.table(own, 35, 7, 6),
                        Series.ragged(own, 35, 7, 17))
                    .map(runs -> Arguments.of(own, runs)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyResultMatchesTheDenseRoutes(Predictor emulator, Runs runs) {
    Predictor grid = Series.on(Route.GRID, emulator).train(runs);
    Predictor dense = emulator.train(runs);
    assertThat(Series.routeOf(grid)).isEqualTo(Route.GRID);
    double[][] points = Models.points(emulator, 40, 2);
    assertThat(Series.everything(grid, points))
        .containsExactly(Series.everything(dense, points), within(1e-5));
    double[][] x = runs.inputs();
    for (int[] families :
        List.of(
            Numbering.of(x, 0).numbers(),
            Numbering.of(x, 2).numbers(),
            Numbering.of(x.length, run -> run % 50).numbers())) {
      assertThat(Series.leftOut(grid, run -> families[run]))
          .containsExactly(Series.leftOut(dense, run -> families[run]), within(1e-5));
    }
  }

  /** With almost no roughness, the full grid's inverse is huge and nearly all of it must cancel. */
  @Test
  void aGradientHasThePlainVarianceOnASmoothGridWithGapsAndStrays() {
    Predictor smooth =
        noisy(
            Models.of(
                "{name: Smooth, gradient: true, inputs: [{name: a, range: [0, 1], theta: 1}, {name: b, range: [0, 2], theta: 2}, {name: t, range: [0, 4], theta: 3}]}"),
            0,
            1e-11);
    Runs runs = Series.ragged(smooth, 20, 25, 97);
    Predictor grid = Series.on(Route.GRID, smooth).train(runs);
    assertThat(Series.routeOf(grid)).isEqualTo(Route.GRID);
    double[][] points = Models.points(smooth, 40, 2);
    double[] dense = new Predictions(smooth.train(runs), points).variances;
    double[] result = new double[8];
    for (int k = 0; k < points.length; k++) {
      grid.predictGradient(points[k], result);
      assertThat(result[4]).isCloseTo(dense[k], withinPercentage(2));
    }
  }

  @Test
  void theFitSeesWhatOnlyTheFewRunsThatFinishedShow() {
    Predictor plain =
        Models.of(
            "{name: Late, inputs: [{name: a, range: [0, 1]}, {name: b, range: [0, 1]}, {name: t, range: [0, 2]}]}");
    ToDoubleFunction<double[]> pulse =
        x -> x[0] + x[1] * x[2] + Math.exp(-Math.pow((x[2] - 1.8) / 0.12, 2));
    double[][] starts = Models.points(plain, 16, 1);
    double[][] rows =
        IntStream.range(0, 16 * 30)
            .filter(cell -> cell / 30 < 6 || cell % 30 < 23)
            .mapToObj(
                cell ->
                    new double[] {
                      starts[cell / 30][0], starts[cell / 30][1], (cell % 30 + 1) / 15.0
                    })
            .toArray(double[][]::new);
    Runs runs = Models.runs(rows, pulse);
    double[][] points = Models.points(plain, 100, 2);
    assertThat(Predictions.means(new Fit().route(Route.GRID).run(plain, runs).emulator(), points))
        .containsExactly(
            Predictions.means(new Fit().route(Route.DENSE).run(plain, runs).emulator(), points),
            within(0.02));
  }

  @Test
  void aLostReplicateKeepsTheGrid() {
    Runs once = Series.table(Series.TANGLED, 20, 6, 0);
    double[][] x = once.inputs();
    double[][] twice =
        IntStream.range(3, 2 * x.length)
            .mapToObj(row -> x[row % x.length])
            .toArray(double[][]::new);
    Random random = new Random(1);
    everyResultMatchesTheDenseRoutes(
        noisy(Series.TANGLED, 0.01, 0),
        Models.runs(twice, at -> Series.simulate(at) + 0.1 * random.nextGaussian()));
  }

  @Test
  void aPointsResultsDoNotDependOnWhatWasPredictedBefore() {
    Predictor grid =
        Series.on(Route.GRID, Series.TANGLED).train(Series.ragged(Series.TANGLED, 20, 6, 17));
    // More points than are remembered, each at two times.
    double[][] some = Models.points(grid, 5000, 3);
    double[][] points =
        Dense.matrix(2 * some.length, 3, (i, k) -> k == 2 ? 1 + i % 2 : some[i / 2][k]);
    double[] means = Predictions.means(grid, points);
    Predictions batch = new Predictions(grid, points);
    assertThat(batch.means).containsExactly(means, within(1e-12));
    Predictions dense = new Predictions(Series.on(Route.DENSE, grid), points);
    assertThat(batch.means).containsExactly(dense.means, within(1e-7));
    assertThat(batch.variances).containsExactly(dense.variances, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boundaries: [{at: {a: 0, t: 0}, value: 1}]",
        "boundaries: [{at: {t: a/100}, value: 1}]",
        "boundaries: [{at: {a: t/100}, value: 1}]",
        "derived: [{name: at, value: a*t}]",
        "boundaries: [{at: {a: 0}, value: 1}, {at: {t: 0}, value: 1}], prior: {nugget: 0.1, roughness: 0.1}"
      })
  void whatTiesTheTimeToAnotherInputLeavesNoGrid(String tie) {
    Predictor tied =
        Models.of(
            "{name: Tied, inputs: [{name: a, range: [0, 1]}, {name: b, range: [0, 2]}, {name: t, range: [0, 4]}], "
                + tie
                + "}");
    Runs runs = Series.table(tied, 12, 5, 0);
    Predictor trained = Series.on(Route.GRID, tied).train(runs);
    assertThat(trained.training().notes())
        .anyMatch(note -> note.contains("form no grid, so they take the dense route"));
    double[][] points = Models.points(tied, 5, 2);
    assertThat(Predictions.means(trained, points))
        .isEqualTo(Predictions.means(tied.train(runs), points));
    assertThatThrownBy(() -> new Fit().route(Route.GRID).run(tied, runs))
        .hasMessageContaining("cannot take the grid route");
  }

  @Test
  void choosingARouteDoesNotMergeCloseBoundaries() {
    Predictor close =
        Models.of(
            "{name: Close, inputs: [{name: u, range: [0, 1], theta: 0.002}, {name: v, range: [0, 1]}], boundaries: %s}"
                .formatted(
                    IntStream.range(0, 5)
                        .mapToObj(k -> "{at: {u: 0.50" + k + "}, value: v}")
                        .toList()));
    Runs runs = Models.runs(Models.points(close, 20, 1), x -> x[1] + Math.pow(x[0] - 0.5, 2));
    assertThat(
            Predictions.means(new Fit().run(close, runs).emulator(), new double[][] {{0.502, 0.3}}))
        .containsExactly(new double[] {0.3}, within(1e-6));
  }

  @Test
  void aFewSharedTimesGetANote() {
    assertThat(
            new Fit()
                .restarts(0)
                .run(Series.TANGLED, Series.table(Series.TANGLED, 12, 5, 0))
                .notes())
        .anyMatch(note -> note.startsWith("the runs have t at only 5 values"));
  }

  @Test
  void aFitOfManySeriesTakesTheGridAndItsModelKeepsIt(@TempDir Path folder) throws IOException {
    Fit.Result fit = new Fit().run(Series.TANGLED, Series.ragged(Series.TANGLED, 40, 40, 13));
    assertThat(fit.toString())
        .contains("route: grid", "differ only in t left out together, in 44 families");
    double[][] points = Stream.of(Models.points(Series.TANGLED, 300, 2)).toArray(double[][]::new);
    Predictions found = new Predictions(fit.emulator(), points);
    double[] errors =
        IntStream.range(0, points.length)
            .mapToDouble(i -> Math.abs(found.means[i] - Series.simulate(points[i])))
            .toArray();
    assertThat(DoubleStream.of(errors).average().orElseThrow()).isLessThan(0.01);
    assertThat(
            IntStream.range(0, points.length)
                .filter(i -> errors[i] > 3 * Math.sqrt(found.variances[i]))
                .count())
        .isLessThan(15);
    Path file = folder.resolve("model.json");
    SavedModel.save(fit.emulator(), file);
    Predictor loaded = SavedModel.read(file).loadInto(Series.TANGLED);
    assertThat(Series.routeOf(loaded)).isEqualTo(Route.GRID);
    assertThat(new Predictions(loaded, points).variances).isEqualTo(found.variances);
    assertThat(Design.minimumVariance(loaded, 3, 1, Progress.NONE)).hasDimensions(3, 3);
  }
}
