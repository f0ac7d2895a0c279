package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FitTest {
  private static final Predictor PLAIN =
      Models.of("{name: P, inputs: [{name: u, range: [0, 1]}, {name: idle, range: [0, 1000]}]}");

  private static Runs runs(int count, ToDoubleFunction<double[]> simulator) {
    return Models.runs(Models.points(PLAIN, count, 1), simulator);
  }

  @ParameterizedTest
  @MethodSource("dev.selvage.analysis.Models#all")
  void theHyperparametersOfADrawnFunctionAreRecovered(Predictor truth) {
    Hyperparameters right = truth.hyperparameters();
    Hyperparameters wrong = Hyperparameters.defaults(truth.definition()).withTheta(0.05);
    Hyperparameters found =
        new Fit()
            .restarts(0)
            .run(truth.withHyperparameters(wrong), Models.drawn(truth, 120, 3))
            .hyperparameters();
    for (int input = 0; input < right.theta().length; input++) {
      assertThat(found.theta()[input]).isCloseTo(right.theta()[input], withinPercentage(30));
    }
    for (int output = 0; output < right.outputs(); output++) {
      assertThat(found.variance(output) / right.variance(output)).isBetween(0.33, 3.0);
      assertThat(found.mean(output))
          .isCloseTo(right.mean(output), within(2 * Math.sqrt(right.variance(output))));
    }
    if (right.outputs() == 2) {
      assertThat(found.covariance(0, 1) / Math.sqrt(found.variance(0) * found.variance(1)))
          .isCloseTo(0.8, within(0.08));
    }
  }

  @Test
  void withIndependentRunsTheMeanAndVarianceAreTheSamples() {
    Predictor independent = PLAIN.withHyperparameters(PLAIN.hyperparameters().withTheta(1e-6));
    Runs runs = Runs.of(Models.points(PLAIN, 4, 1), new double[] {1, 2, 3, 10});
    Hyperparameters found = new Fit().holdTheta().run(independent, runs).hyperparameters();
    assertThat(found.mean(0)).isCloseTo(4, within(1e-6));
    assertThat(found.variance(0)).isCloseTo(50.0 / 3, within(1e-5));
  }

  @Test
  void whatIsHeldStays() {
    Hyperparameters given = Models.TOY.hyperparameters();
    Hyperparameters found =
        new Fit()
            .holdTheta("x2")
            .holdMean()
            .holdVariance()
            .oneTheta()
            .run(Models.TOY, Models.toyRuns(Models.points(Models.TOY, 30, 1)))
            .hyperparameters();
    assertThat(found.theta()[1]).isEqualTo(given.theta()[1]);
    assertThat(found.theta()[0]).isEqualTo(found.theta()[2]).isNotEqualTo(given.theta()[0]);
    assertThat(List.of(found.mean(0), found.variance(0), found.nugget()))
        .containsExactly(0.0, 2.0, 0.0);
    assertThatThrownBy(
            () -> new Fit().holdTheta("x9").run(Models.TOY, Models.drawn(Models.TOY, 5, 1)))
        .hasMessageContaining("no input 'x9'");
  }

  @Test
  void noiseIsFoundOnAnyScaleAndWithManyRuns() {
    Random noise = new Random(1);
    Fit.Result result =
        new Fit()
            .estimateNugget()
            .run(
                PLAIN,
                runs(350, x -> 1e9 + 1e4 * (Math.sin(6 * x[0]) + 0.1 * noise.nextGaussian())));
    assertThat(Math.sqrt(result.hyperparameters().nugget() * result.hyperparameters().variance(0)))
        .isCloseTo(1000, withinPercentage(12));
    assertThat(result.weakInputs()).containsExactly("idle");
  }

  @Test
  void aSmoothSimulatorIsFittedToManyDigits() {
    Runs runs = runs(60, x -> Math.exp(x[0]) + x[1] / 1000);
    Emulator fitted =
        (Emulator)
            PLAIN.withHyperparameters(new Fit().run(PLAIN, runs).hyperparameters()).train(runs);
    assertThat(new Fit().run(PLAIN, runs).notes())
        .anyMatch(note -> note.contains("estimated a roughness"));
    assertThat(fitted.mean(new double[] {0.5, 500})).isCloseTo(Math.exp(0.5) + 0.5, within(1e-4));
  }

  @Test
  void aConstantOutputOrASingleRunGivesNoNaN() {
    Fit.Result constant = new Fit().run(PLAIN, runs(10, x -> 0.7));
    assertThat(constant.hyperparameters().mean(0)).isCloseTo(0.7, within(1e-15));
    assertThat(Math.sqrt(constant.hyperparameters().variance(0)))
        .isCloseTo(0.7 / 1000, within(1e-15));
    assertThat(constant.notes()).singleElement().asString().contains("every run exactly");
    assertThatThrownBy(() -> new Fit().run(PLAIN, runs(1, x -> 3)))
        .hasMessageContaining("too few runs");
    Fit.Result two = new Fit().run(PLAIN, runs(2, x -> x[0]));
    assertThat(two.hyperparameters().theta()[0]).isBetween(0.01, 100.0);
    assertThat(two.notes()).anyMatch(note -> note.contains("few runs"));
  }

  @Test
  void collinearOutputsStillGiveAValidMatrix() {
    Predictor twins = Models.of("{name: T, outputs: [a, b], inputs: [{name: u, range: [0, 1]}]}");
    double[][] points = Models.points(twins, 12, 1);
    Runs runs =
        Runs.of(
            points,
            Arrays.stream(points)
                .map(x -> new double[] {Math.sin(9 * x[0]), 3 * Math.sin(9 * x[0])})
                .toArray(double[][]::new));
    Hyperparameters found = new Fit().run(twins, runs).hyperparameters();
    assertThat(found.variance(1) / found.variance(0)).isCloseTo(9, within(1e-3));
  }

  @Test
  void roughnessIsLeftOutWhereNothingNeedsIt() {
    double[] found =
        IntStream.rangeClosed(1, 10)
            .mapToDouble(
                seed ->
                    new Fit()
                        .run(Models.SHARED, Models.drawn(Models.SHARED, 25, seed))
                        .hyperparameters()
                        .roughness())
            .sorted()
            .toArray();

    // By chance alone, about one draw in twelve gains enough from it.
    assertThat(found[6]).isZero();
    assertThat(found[9]).isLessThan(0.01);
  }

  @Test
  void roundingIsFoundAsRoughnessUnlessThatIsHeld() {
    Runs rounded = runs(80, x -> Math.rint(100 * Math.sin(4 * x[0])) / 100);

    Hyperparameters found = new Fit().run(PLAIN, rounded).hyperparameters();

    // Rounding to a step has a variance of step² / 12.
    assertThat(found.roughness() * found.variance(0) / (1e-4 / 12)).isBetween(0.7, 1.8);
    Predictor given = PLAIN.withHyperparameters(PLAIN.hyperparameters().withRoughness(0.125));
    assertThat(new Fit().holdRoughness().run(given, rounded).hyperparameters().roughness())
        .isEqualTo(0.125);
    assertThat(new Fit().holdRoughness().run(PLAIN, rounded).hyperparameters().roughness())
        .isLessThan(1.1e-11);
  }

  @Test
  void aModelsOwnRunsAreSetAsideWithOrWithoutANugget() {
    Random noise = new Random(1);
    Runs runs = runs(30, x -> Math.sin(6 * x[0]) + 0.1 * noise.nextGaussian());
    for (Fit fit : List.of(new Fit(), new Fit().estimateNugget())) {
      Predictor model = fit.run(PLAIN, runs).emulator();

      Fit.Result again = fit.run(model, runs);

      assertThat(again.notes())
          .anyMatch(note -> note.startsWith("set aside 30 runs that the model already has"));
      assertThat(again.emulator().training().runs().size()).isEqualTo(30);
      assertThat(again.hyperparameters().theta()[0])
          .isCloseTo(model.hyperparameters().theta()[0], withinPercentage(2));
    }
  }

  @Test
  void anInputThatNeverVariesIsNamed() {
    double[][] points = Models.points(PLAIN, 15, 1);
    Arrays.stream(points).forEach(x -> x[1] = 250);

    assertThat(new Fit().run(PLAIN, Models.runs(points, x -> Math.sin(6 * x[0]))).notes())
        .anyMatch(note -> note.contains("never vary idle, which is always 250"));
  }

  @Test
  void aFormulaWithNoValueInACornerLosesNeitherTheFitNorTheReport(@TempDir Path folder)
      throws IOException {
    Predictor dome =
        Models.of(
            "{name: D, inputs: [{name: x, range: [0, 1]}, {name: t, range: [0, 1]}], boundaries: [{at: {t: 0}, value: sqrt(0.9 - x)}]}");
    double[][] points =
        Arrays.stream(Models.points(dome, 25, 1)).filter(x -> x[0] < 0.9).toArray(double[][]::new);

    Fit.Result result =
        new Fit().run(dome, Models.runs(points, x -> Math.sqrt(0.9 - x[0]) + 0.01 * x[1]));
    Validation.leaveOneOut(result.emulator()).writeReport(folder.resolve("report.html"));

    assertThat(result.influence()[0]).isGreaterThan(0.9);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("The boundaries together leave")
        .doesNotContain("leave NaN");
  }

  @Test
  void progressRisesToOneOnTheCallingThread() {
    List<Double> heard = new ArrayList<>();
    Thread caller = Thread.currentThread();

    new Fit()
        .progress(fraction -> heard.add(Thread.currentThread().equals(caller) ? fraction : -1))
        .run(PLAIN, runs(30, x -> Math.sin(6 * x[0])));

    assertThat(heard)
        .hasSizeGreaterThan(1)
        .isSorted()
        .allMatch(fraction -> fraction >= 0)
        .endsWith(1.0);
  }
}
