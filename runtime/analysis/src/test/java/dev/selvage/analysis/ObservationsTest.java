package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Observations as people have them: at a time, as intervals, of noisy runs and of skewed outputs.
 */
class ObservationsTest {
  /**
   * The mean is kt, and the standard deviation 0.3. A run's noise has the standard deviation 0.4.
   */
  private static final Predictor LINE =
      Models.of(
          "{name: Line, inputs: [{name: t, range: [0, 4]}, {name: k, range: [0, 2]}], prior: {mean: k*t, variance: 0.09, nugget: 16/9}}");

  /** The logarithm has the mean x, and the standard deviation 0.5. */
  private static final Predictor SKEWED =
      Models.of(
          "{name: Skewed, outputs: [{name: f, scale: log}], inputs: [{name: x, range: [-15, 15]}], prior: {mean: x, variance: 0.25, nugget: 3}}");

  private static Observation at(double t, double value) {
    return new Observation(LINE, "f", value, 0.16, 0).at("t", t);
  }

  private static List<String> inputs(Implausibility test) {
    return test.definition().inputs().stream().map(Definition.Input::name).toList();
  }

  @Test
  void anInputThatEveryObservationFixesIsNotSearched() {
    Implausibility test = Implausibility.of(at(1, 1), at(3, 3.5));
    double[][] points = {{1}, {2}, {0}};

    assertThat(inputs(test)).containsExactly("k");
    assertThat(test.at(points)).containsExactly(new double[] {1, 5, 7}, within(1e-12));
    assertThat(test.withRank(2).at(points)).containsExactly(new double[] {0, 2, 2}, within(1e-12));
    assertThat(test.ruledOutAlone(points)).containsOnlyKeys("f at t = 1", "f at t = 3");
    // 3k lies within 1.5 of 3.5, which is half of the range.
    assertThat(Region.find(test, 200, 1, 2, Progress.NONE).volume()).isCloseTo(0.5, within(0.02));
  }

  @Test
  void anInputThatOnlySomeFixIsSearchedForTheOthers() {
    Implausibility test = Implausibility.of(at(1, 1), new Observation(LINE, "f", 2, 0.16, 0));

    assertThat(inputs(test)).containsExactly("t", "k");
    assertThat(test.at(new double[][] {{4, 1}, {1, 2}}))
        .containsExactly(new double[] {4, 2}, within(1e-12));
    assertThat(
            Implausibility.of(at(1, 1))
                .and(Implausibility.of(new Observation(LINE, "f", 2, 0.16, 0)))
                .at(new double[][] {{1, 4}}))
        .containsExactly(new double[] {4}, within(1e-12));
  }

  @Test
  void settingsThatCannotBeMeantAreRefusedOrNamed() {
    assertThatThrownBy(() -> at(1, 1).at("time", 1)).hasMessageContaining("use one of t, k");
    assertThatThrownBy(() -> at(Double.NaN, 1)).hasMessageContaining("t is NaN");
    assertThatThrownBy(() -> Implausibility.of(at(1, 1).at("k", 1)))
        .hasMessageContaining("nothing is left to search");
    assertThat(Implausibility.of(at(40, 1), at(50, 1)).withNoise(false).warnings())
        .singleElement()
        .asString()
        .contains("t = 40", "outside the range");
  }

  @Test
  void anIntervalIsMeasuredFromItsNearerEnd() {
    double[][] points = {{0.1}, {1}, {1.9}};
    Implausibility between =
        Implausibility.of(Observation.between(LINE, "f", 1, 3, 0, 0.16).at("t", 2));

    assertThat(between.at(points)).containsExactly(new double[] {1.6, 0, 1.6}, within(1e-12));
    assertThat(
            Implausibility.of(
                    Observation.between(LINE, "f", Double.NEGATIVE_INFINITY, 2.9, 0, 0).at("t", 2))
                .at(points))
        .containsExactly(new double[] {0, 0, 3}, within(1e-12));
    assertThat(Region.find(between.withCutoff(0.2), 200, 1, 2, Progress.NONE).volume())
        .isCloseTo(0.55, within(0.02));
    assertThatThrownBy(() -> Observation.between(LINE, "f", 3, 1, 0, 0))
        .hasMessageContaining("lower end first");
  }

  @Test
  void noiseCountsOnlyIfAskedAndOnTheOutputsScale() {
    Implausibility exact = Implausibility.of(new Observation(LINE, "f", 3, 0, 0).at("t", 1));
    Implausibility skewed = Implausibility.of(new Observation(SKEWED, "f", 1, 0, 0));
    double[][] point = {{1.5}};

    assertThat(exact.at(point)[0]).isCloseTo(5, within(1e-12));
    assertThat(exact.withNoise(true).at(point)[0]).isCloseTo(3, within(1e-12));
    assertThat(skewed.at(point)[0]).isCloseTo(3, within(1e-12));
    assertThat(skewed.withNoise(true).at(point)[0]).isCloseTo(1.5, within(1e-12));
    assertThat(exact.warnings()).singleElement().asString().contains("--noise");
    assertThat(exact.withNoise(false).warnings()).isEmpty();
    assertThat(exact.withNoise(true).warnings()).isEmpty();
  }

  @Test
  void aLoggedPredictionAMillionTimesTooHighIsRuledOut() {
    Predictor vague = SKEWED.withHyperparameters(SKEWED.hyperparameters().withVariance(4));
    Implausibility test = Implausibility.of(new Observation(vague, "f", 1, 1e-12, 0));

    assertThat(test.at(new double[][] {{Math.log(1e6)}})[0])
        .isCloseTo(Math.log(1e6) / 2, within(1e-5));
    assertThat(Region.find(test, 200, 1, 2, Progress.NONE).volume()).isCloseTo(0.4, within(0.02));
    assertThat(
            Region.find(
                    Implausibility.of(new Observation(vague, "f", 0, 0, 0)),
                    10,
                    1,
                    2,
                    Progress.NONE)
                .points())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"raw, 1, 40", "log, 1, 40", "log, 1, 300", "log, 2, 300", "raw, 2, 300"})
  void screeningANoisySeriesLeavesTheSurvivorsOfPrediction(String scale, int rank, int runs) {
    Predictor untrained =
        Models.of(
            "{name: Series, outputs: [{name: f, scale: %s}], inputs: [{name: u, range: [0, 1]}, {name: t, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {nugget: 1e-3}, boundaries: [{at: {t: 0}, value: 1}]}"
                .formatted(scale));
    Predictor trained =
        untrained.train(
            Models.runs(Models.points(untrained, runs, 1), x -> Math.exp(x[1] * (x[0] - x[2]))));
    Implausibility test =
        Implausibility.of(
                new Observation(trained, "f", 1.1, 1e-4, 0).at("t", 0.3),
                Observation.between(trained, "f", 1.1, 1.2, 0, 1e-3).at("t", 0.6),
                new Observation(trained, "f", 1.3, 0.01, 0).at("t", 1))
            .withRank(rank)
            .withNoise(true);
    double[][] points = new Candidates(test.definition(), 2).range(0, 2000);
    double[] all = test.at(points);

    for (int kept : List.of(20, 200, 1500)) {
      double[] sorted = DoubleStream.of(all).sorted().toArray();
      double cutoff = (sorted[kept] + sorted[kept + 1]) / 2;
      double[] screened = test.withCutoff(cutoff).screen(points);
      assertThat(DoubleStream.of(screened).map(each -> Double.isNaN(each) ? -1 : each).toArray())
          .containsExactly(
              DoubleStream.of(all).map(each -> each <= cutoff ? each : -1).toArray(), within(1e-9));
    }
  }

  @Test
  void aWaveWithFewerObservationsThanTheRankUsesThemAll() {
    Implausibility test =
        Implausibility.of(at(1, 1), at(3, 3))
            .and(Implausibility.of(at(2, 4)))
            .withRank(2)
            .withNoise(false);

    assertThat(test.at(new double[][] {{2}, {1}}))
        .containsExactly(new double[] {2, 4}, within(1e-12));
    assertThat(test.warnings()).singleElement().asString().contains("wave 2");
    assertThatThrownBy(() -> test.withRank(3)).hasMessageContaining("number of observations, 2");
  }

  @Test
  void aSummarySaysWhatItsShareIsOfAndClaimsNothingFromOnePoint() {
    Predictor narrow = Models.of("{name: Narrow, inputs: [{name: k, range: [0, 0.5]}]}");
    Implausibility test =
        Implausibility.of(at(1, 1)).and(Implausibility.of(new Observation(narrow, "f", 0, 1, 0)));

    assertThat(ScreeningSummary.ofRandom(test, 100, 1, survivor -> {}, Progress.NONE).toString())
        .contains("%", "0.25 of the first ranges");
    assertThat(
            ScreeningSummary.ofRandom(test, 1, 1, survivor -> {}, Progress.NONE)
                .toString()
                .lines()
                .findFirst()
                .orElseThrow())
        .contains(" of 1 ", "too few")
        .doesNotContain("%");
  }

  @Test
  void quantilesAreThoseOfTheNormalOnTheOutputsScale() {
    double z = 1.959963984540054;
    Quantiles quantiles = Quantiles.of(0.025, 0.5, 0.975);

    assertThat(quantiles.names(LINE.definition()))
        .containsExactly("f_q0.025", "f_q0.5", "f_q0.975");
    assertThat(quantiles.at(LINE, new double[][] {{2, 1}}, 1)[0])
        .containsExactly(new double[] {2 - 0.3 * z, 2, 2 + 0.3 * z}, within(1e-12));
    assertThat(quantiles.withNoise().at(SKEWED, new double[][] {{1}}, 1)[0])
        .containsExactly(new double[] {Math.exp(1 - z), Math.E, Math.exp(1 + z)}, within(1e-11));
    assertThatThrownBy(() -> Quantiles.of(97.5)).hasMessageContaining("between 0 and 1");
  }

  @Test
  void aLoggedOutputIsJudgedByItsLogarithm() {
    double[][] points = {{-9}, {-5}, {0}, {4}, {10}};
    double[] errors = {0.5, -1, 0.5, 0.5, -1.5};
    double[] logs = IntStream.range(0, 5).mapToDouble(k -> points[k][0] + errors[k]).toArray();
    Runs tests = Runs.of(points, DoubleStream.of(logs).map(Math::exp).toArray());
    Diagnostics judged = Validation.against(SKEWED, tests).outputs().get(0);

    assertThat(judged.q2()).isCloseTo(1 - 0.8 / StatUtils.populationVariance(logs), within(1e-12));
    assertThat(judged.comparisons().stream().mapToDouble(Comparison::standardised).toArray())
        .containsExactly(errors, within(1e-12));
    assertThat(judged.toString())
        .contains("log scale", "consistent")
        .doesNotContain("than a constant");
    assertThat(
            Validation.against(SKEWED, tests.plus(Runs.of(new double[][] {{1}}, new double[] {0})))
                .toString())
        .contains("1 with no logarithm")
        .doesNotContain("NaN", "Infinity");
  }
}
