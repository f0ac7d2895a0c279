package dev.selvage.engine.source;

import static dev.selvage.engine.source.Fixtures.compiled;
import static dev.selvage.engine.source.Fixtures.numbers;
import static dev.selvage.engine.source.Fixtures.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Diagnostics;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Validation;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The automatic fit, on simulators that are noisy, uneven or of no use. */
class StochasticFitTest {
  private static final String INPUTS =
      "inputs: [{name: u, range: [0, 1], kernel: matern52}, {name: v, range: [0, 1], kernel: matern52}], outputs: [{name: f, scale: raw}]";
  private static final Predictor OPEN =
      source("{name: T, package: p, " + INPUTS + "}").forAutomaticFit();
  private static final Predictor WALLED =
      source("{name: T, " + INPUTS + ", boundaries: [{at: {u: 0}, value: 0}]}").forAutomaticFit();

  private final SplittableRandom random = new SplittableRandom(1);

  private static double smooth(double[] x) {
    return 3 * Math.sin(4 * x[0]);
  }

  private static Runs runs(
      int points, int replicates, long seed, ToDoubleFunction<double[]> simulator) {
    double[][] sites = new Candidates(OPEN.definition(), seed).range(0, points);
    double[][] inputs =
        IntStream.range(0, points * replicates)
            .mapToObj(run -> sites[run % points])
            .toArray(double[][]::new);
    return Runs.of(inputs, Stream.of(inputs).mapToDouble(simulator).toArray());
  }

  private static Diagnostics tested(Predictor fitted, ToDoubleFunction<double[]> simulator) {
    return Validation.against(fitted, runs(500, 1, 9, simulator)).outputs().get(0);
  }

  /** The noise follows an input that the mean ignores. */
  @ParameterizedTest
  @CsvSource({"30, 200, 1", "50, 4, 1e-6", "200, 1, 1e6"})
  void noiseThatVariesIsFoundAndLastsInAFileAndAClass(int points, int replicates, double unit)
      throws ReflectiveOperationException {
    ToDoubleFunction<double[]> sd = x -> unit * 0.03 * Math.exp(3 * x[1]);
    Fit.Result result =
        new Fit()
            .auto()
            .estimateNugget()
            .run(
                OPEN,
                runs(
                    points,
                    replicates,
                    1,
                    x -> unit * smooth(x) + sd.applyAsDouble(x) * random.nextGaussian()));
    Emulator fitted = (Emulator) result.emulator();

    assertThat(result.toString()).contains("the noise varies");
    double[][] tests = new Candidates(OPEN.definition(), 9).range(0, 200);
    assertThat(meanLogError(fitted, sd)).isLessThan(0.25);
    assertThat(
            Stream.of(tests)
                .mapToDouble(
                    x ->
                        Math.abs(fitted.mean(x) - unit * smooth(x)) / Math.sqrt(fitted.variance(x)))
                .average()
                .orElseThrow())
        .isBetween(0.25, 1.4);
    Predictor loaded = source(ModelFile.text(fitted)).emulator();
    Predictor embedded = (Predictor) compiled(fitted).getMethod("trained").invoke(null);
    assertThat(numbers(loaded))
        .containsExactly(numbers(fitted), within(1e-8 * unit))
        .containsExactly(numbers(embedded));
    assertThat(embedded.noise(tests[0], 0, 0)).isEqualTo(fitted.noise(tests[0], 0, 0));
  }

  private static Runs series(int replicates, ToDoubleFunction<double[]> sd) {
    SplittableRandom own = new SplittableRandom(1);
    double[] parameters = own.doubles(40).toArray();
    // Each of 40 runs reports at 36 times, and the last row is missing.
    double[][] rows =
        IntStream.range(0, 40 * 36 * replicates - 1)
            .mapToObj(row -> new double[] {parameters[row / 36 % 40], row % 36 / 35.0})
            .toArray(double[][]::new);
    return Runs.of(
        rows,
        Stream.of(rows)
            .mapToDouble(x -> smooth(x) * x[1] + sd.applyAsDouble(x) * own.nextGaussian())
            .toArray());
  }

  /** Replicates bring a roughness into the search, beside which the factors do not separate. */
  @ParameterizedTest
  @CsvSource({"2, 2, 1", "2, 2, 3", "0, 0, 1"})
  void noiseOnAGridVariesByRunAndByTime(double byRun, double byTime, int replicates)
      throws ReflectiveOperationException {
    ToDoubleFunction<double[]> sd = x -> 0.03 * Math.exp(byRun * x[0] + byTime * x[1]);
    Fit.Result result = new Fit().auto().estimateNugget().run(OPEN, series(replicates, sd));
    Predictor fitted = result.emulator();

    assertThat(fitted.hyperparameters().route()).isEqualTo(Route.GRID);
    assertThat(result.toString().contains("the noise varies with")).isEqualTo(byTime > 0);
    assertThat(meanLogError(fitted, sd)).isLessThan(0.1);
    double[] x = {0.9, 0.8};
    assertThat(source(ModelFile.text(fitted)).emulator().noise(x, 0, 0))
        .isEqualTo(fitted.noise(x, 0, 0));
    assertThat(((Predictor) compiled(fitted).getMethod("trained").invoke(null)).noise(x, 0, 0))
        .isEqualTo(fitted.noise(x, 0, 0));
  }

  @Test
  void aBoundaryThatVariesByRunAndByTimeDoesNotCostTheGrid() {
    Predictor spec =
        source(
                "{name: T, inputs: [{name: u, range: [0, 1]}, {name: w, range: [0, 1]}, {name: t, range: [0, 1]}], boundaries: [{name: K, at: {u: 0}, value: sin(w + 3*t)}]}")
            .forAutomaticFit();
    double[][] parameters = new Candidates(OPEN.definition(), 1).range(0, 12);
    double[][] rows =
        IntStream.range(0, 120)
            .mapToObj(
                row ->
                    new double[] {parameters[row / 10][0], parameters[row / 10][1], row % 10 / 9.0})
            .toArray(double[][]::new);
    double[] results =
        Stream.of(rows).mapToDouble(x -> (1 + x[0]) * Math.sin(x[1] + 3 * x[2])).toArray();
    Fit.Result result = new Fit().auto().route(Route.GRID).run(spec, Runs.of(rows, results));

    assertThat(result.emulator().hyperparameters().route()).isEqualTo(Route.GRID);
    assertThat(result.notes()).anyMatch(note -> note.contains("did not try a guide from K"));
  }

  @Test
  void aSecondFitKeepsTheGridAndItsNoise() {
    ToDoubleFunction<double[]> sd = x -> 0.03 * Math.exp(2 * x[0] + 2 * x[1]);
    Runs runs = series(1, sd);
    Predictor first = new Fit().auto().estimateNugget().run(OPEN, runs).emulator();
    for (Fit again : List.of(new Fit(), new Fit().auto().holdNugget())) {
      Predictor second = again.run(first, runs).emulator();
      assertThat(second.hyperparameters().route()).isEqualTo(Route.GRID);
      assertThat(meanLogError(second, sd)).isLessThan(0.15);
    }
  }

  @Test
  void aFactorThatTheGridCannotTakeBesideStatedErrorsIsNoted() {
    Runs runs = series(1, x -> 0.03 * Math.exp(2 * x[0] + 2 * x[1]));
    double[][] errors =
        Stream.of(runs.inputs()).map(x -> new double[] {0.01}).toArray(double[][]::new);
    Fit.Result result = new Fit().auto().estimateNugget().run(OPEN, runs.withErrors(errors));
    assertThat(result.toString()).contains("route: grid", "the noise varies with");
    assertThat(result.notes()).anyMatch(note -> note.contains("varies more than the model shows"));
  }

  /**
   * Returns how far the fitted noise's deviation is from the true one, as the log of their ratio.
   */
  private static double meanLogError(Predictor fitted, ToDoubleFunction<double[]> sd) {
    return Stream.of(new Candidates(OPEN.definition(), 9).range(0, 200))
        .mapToDouble(
            x -> Math.abs(Math.log(fitted.noise(x, 0, 0)) / 2 - Math.log(sd.applyAsDouble(x))))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"GRID", "NEIGHBOURS"})
  void aRouteLastsIntoATrainedClass(Route route) throws ReflectiveOperationException {
    Predictor spec =
        source(
                "{name: T, package: p, inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {nugget: 0.01}}")
            .emulator();
    double[][] grid =
        IntStream.range(0, 300)
            .mapToObj(row -> new double[] {row % 20 / 20.0, Math.floor(row / 20.0) / 15})
            .toArray(double[][]::new);
    Predictor trained =
        spec.withHyperparameters(spec.hyperparameters().withRoute(route))
            .train(Runs.of(grid, Stream.of(grid).mapToDouble(StochasticFitTest::smooth).toArray()));
    Predictor embedded = (Predictor) compiled(trained).getMethod("trained").invoke(null);
    assertThat(embedded.hyperparameters().route()).isEqualTo(route);
    assertThat(numbers(embedded)).containsExactly(numbers(trained), within(1e-12));
  }

  /** The log suits this noise best, but its median is 27% below the mean. */
  @Test
  void aScaleThatTheFitChoosesDoesNotPassAMedianOffAsTheMean() {
    Predictor free =
        source(
                "{name: T, inputs: [{name: u, range: [0, 1], kernel: matern52}, {name: v, range: [0, 1], kernel: matern52}]}")
            .forAutomaticFit();
    Predictor fitted =
        new Fit()
            .auto()
            .run(free, runs(40, 20, 1, x -> Math.exp(2 * x[0] + 0.8 * random.nextGaussian())))
            .emulator();
    assertThat(tested(fitted, x -> Math.exp(2 * x[0] + 0.32)).rmse()).isLessThan(0.6);
  }

  /**
   * The square root suits counts best, but the square of their mean root is far below a low rate.
   */
  @Test
  void lowCountsKeepTheirMean() {
    Predictor free =
        source(
                "{name: T, inputs: [{name: u, range: [0, 1], kernel: matern52}, {name: v, range: [0, 1], kernel: matern52}]}")
            .forAutomaticFit();
    ToDoubleFunction<double[]> rate = x -> 0.1 * Math.exp(5 * x[0]);
    ToDoubleFunction<double[]> count =
        x ->
            (double)
                DoubleStream.iterate(
                        random.nextExponential(),
                        time -> time < rate.applyAsDouble(x),
                        time -> time + random.nextExponential())
                    .count();
    Emulator fitted = (Emulator) new Fit().auto().run(free, runs(60, 6, 1, count)).emulator();
    double[] low = {0.3, 0.5};
    assertThat(fitted.mean(low))
        .isCloseTo(rate.applyAsDouble(low), within(3 * Math.sqrt(fitted.variance(low))));
  }

  @Test
  void replicatesThatAreAllEqualByChanceDoNotUpsetTheNoise() {
    ToDoubleFunction<double[]> chance = x -> 1 / (1 + Math.exp(-6 * (x[0] - 0.7)));
    Predictor fitted =
        new Fit()
            .auto()
            .run(OPEN, runs(50, 20, 1, x -> random.nextDouble() < chance.applyAsDouble(x) ? 1 : 0))
            .emulator();
    assertThat(fitted.noise(new double[] {0.7, 0.5}, 0, 0)).isBetween(0.15, 0.35);
    assertThat(fitted.noise(new double[] {0.1, 0.5}, 0, 0)).isBetween(0.01, 0.08);
  }

  @Test
  void aConstantUnderNoiseIsKnownNoBetterThanItsRunsAllow() {
    Emulator fitted =
        (Emulator)
            new Fit()
                .auto()
                .estimateNugget()
                .run(OPEN, runs(60, 1, 1, x -> 5 + random.nextGaussian()))
                .emulator();
    assertThat(fitted.variance(new double[] {0.5, 0.5})).isBetween(0.6 / 60, 1.0);
  }

  @Test
  void aConstantNoiseStaysConstantAndASecondFitEstimatesItAgain() {
    Predictor first =
        new Fit()
            .auto()
            .run(OPEN, runs(8, 2, 1, x -> smooth(x) + 0.01 * random.nextGaussian()))
            .emulator();
    Runs more = runs(40, 6, 2, x -> smooth(x) + 0.3 * random.nextGaussian());

    Predictor second = new Fit().auto().run(first, more).emulator();

    assertThat(Math.sqrt(second.noise(new double[] {0.1, 0.1}, 0, 0)))
        .isCloseTo(0.3, withinPercentage(15));
    assertThat(second.noise(new double[] {0.1, 0.1}, 0, 0))
        .isEqualTo(second.noise(new double[] {0.9, 0.9}, 0, 0));
    assertThat(new Fit().auto().holdNugget().run(first, more).hyperparameters().nugget())
        .isEqualTo(first.hyperparameters().nugget());
  }

  @Test
  void aBoundaryTellsNoiseFromRoughnessAndWithoutOneTheFitSaysThatItCannot() {
    Runs noisy = runs(100, 1, 1, x -> smooth(x) + 0.3 * random.nextGaussian());
    Fit.Result rough =
        new Fit()
            .auto()
            .run(WALLED, runs(100, 1, 1, x -> smooth(x) + 0.6 * x[0] * Math.sin(1e4 * x[1])));

    assertThat(
            Math.sqrt(
                new Fit().auto().run(WALLED, noisy).emulator().noise(new double[] {0, 0.5}, 0, 0)))
        .isCloseTo(0.3, withinPercentage(25));
    assertThat(rough.hyperparameters().nugget()).isZero();
    assertThat(rough.notes()).noneMatch(note -> note.contains("--nugget"));
    assertThat(new Fit().auto().run(OPEN, noisy).notes())
        .anyMatch(note -> note.contains("--nugget"));
  }

  @Test
  void theVarianceIsWideAtAStepAndNarrowAwayFromItAlsoAfterARefit() {
    ToDoubleFunction<double[]> step = x -> x[0] + x[1] > 1 ? 1 : 0;
    Predictor fitted = new Fit().auto().run(OPEN, runs(200, 1, 1, step)).emulator();
    for (Predictor each : List.of(fitted, new Fit().run(fitted, runs(20, 1, 2, step)).emulator())) {
      assertThat(((Emulator) each).variance(new double[] {0.5, 0.5}))
          .isGreaterThan(20 * ((Emulator) each).variance(new double[] {0.2, 0.2}));
      assertThat(tested(each, step).coverage(3)).isGreaterThan(0.95);
    }
  }

  @Test
  void pureNoiseIsNotInterpolated() {
    Runs runs = runs(150, 1, 1, x -> 5 + random.nextGaussian());
    Fit.Result result = new Fit().auto().run(OPEN, runs);
    assertThat(DoubleStream.of(Predictions.means(result.emulator(), runs.inputs())).boxed())
        .allSatisfy(mean -> assertThat(mean).isCloseTo(5, within(0.3)));
    assertThat(result.notes()).anyMatch(note -> note.contains("better than a constant"));
  }

  @Test
  void oneRareEventDoesNotWidenTheVarianceBeyondAnyResult() {
    AtomicInteger count = new AtomicInteger();
    Predictor fitted =
        new Fit()
            .auto()
            .run(OPEN, runs(30, 1, 1, x -> count.incrementAndGet() == 7 ? 1 : 0))
            .emulator();
    assertThat(
            DoubleStream.of(
                    new Predictions(fitted, new Candidates(OPEN.definition(), 2).range(0, 300))
                        .variances)
                .max()
                .orElseThrow())
        .isBetween(0.005, 0.25);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, -4e12})
  void aConstantsVarianceIsInItsOwnUnits(double value) {
    Emulator fitted = (Emulator) new Fit().auto().run(OPEN, runs(6, 1, 1, x -> value)).emulator();
    assertThat(Math.sqrt(fitted.variance(new double[] {0.5, 0.5})) / Math.abs(value))
        .isBetween(1e-6, 1e-3);
  }

  @Test
  void ripplesThatASampleOfTheRunsCannotResolveAreFound() {
    Predictor plain =
        source("{name: T, inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}]}")
            .emulator();
    ToDoubleFunction<double[]> ripples =
        x -> 0.6 * x[0] + 0.4 * Math.sin(64 * x[0]) * Math.sin(59 * x[1]);
    Predictor fitted =
        new Fit()
            .run(
                plain,
                runs(700, 1, 1, x -> ripples.applyAsDouble(x) + 0.03 * random.nextGaussian()))
            .emulator();
    // The ripples' own root mean square is 0.2.
    assertThat(tested(fitted, ripples).rmse()).isLessThan(0.16);
  }
}
