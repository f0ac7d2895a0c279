package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Categories, whole numbers, circles, constraints and distributions, through the analysis. */
class InputKindsTest {
  /** It allows a share of the box, and has no value elsewhere. */
  private static Predictor corner(double share) {
    return Models.of(
        "{name: C, inputs: [{name: a, range: [0, 1]}, {name: b, range: [0, 1]}, {name: t, range: [0, 1]}], where: [a + b <= sqrt(%1$s)], prior: {mean: sqrt(%1$s - (a + b)^2 + 1e-12), variance: 1e-14}}"
            .formatted(2 * share));
  }

  @Test
  void everyWholeNumberAndLevelIsDrawnEquallyOften() {
    double[][] points = Models.points(Models.KINDS, 8000, 1);
    for (int input : List.of(2, 3)) {
      assertThat(
              Stream.of(points)
                  .collect(Collectors.groupingBy(x -> x[input], Collectors.counting())))
          .hasSize(4)
          .allSatisfy((value, count) -> assertThat(count).isBetween(1850L, 2150L));
    }
    assertThat(
            Stream.of(Design.maximin(Models.KINDS, 12, 1, Progress.NONE))
                .collect(Collectors.groupingBy(x -> x[2], Collectors.counting()))
                .values())
        .containsExactly(3L, 3L, 3L, 3L);
  }

  @Test
  void theEndsOfAPeriodAreOnePoint() {
    Emulator trained = (Emulator) Models.KINDS.train(Models.drawn(Models.KINDS, 20, 1));
    assertThat(trained.mean(new double[] {0.5, 0, 1, 2})).isCloseTo(2.5, within(1e-12));
    assertThat(trained.variance(new double[] {0.5, 720, 1, 2})).isCloseTo(0, within(1e-12));
    assertThat(trained.mean(new double[] {0.5, -10, 1, 2}))
        .isCloseTo(trained.mean(new double[] {0.5, 350, 1, 2}), within(1e-12));
    assertThatThrownBy(
            () ->
                Models.KINDS.train(
                    Runs.of(
                        new double[][] {{0.5, 10, 1, 2}, {0.5, 370, 1, 2}}, new double[] {1, 2})))
        .hasMessageContaining("repeats the inputs");
  }

  @Test
  void wavesShareAWholeCircleWhereverItStartsAndCountWholeNumbers() {
    String spec =
        "{name: W, inputs: [{name: a, range: %s, periodic: true}, {name: n, range: %s, integer: true}], prior: {mean: sin(pi*a/180), variance: 1e-20}}";
    Implausibility test =
        Stream.of(spec.formatted("[0, 360]", "[1, 4]"), spec.formatted("[-180, 180]", "[1, 2]"))
            .map(
                each ->
                    Implausibility.of(Observation.between(Models.of(each), "f", -2, -0.5, 0, 0)))
            .reduce(Implausibility::and)
            .orElseThrow();
    assertThat(
            DoubleStream.of(test.screen(new Candidates(test.definition(), 1).range(0, 3000)))
                .filter(Double::isFinite)
                .count())
        .isBetween(900L, 1100L);
    assertThat(test.waves.space()).contains("0.5 of the first ranges");
  }

  @Test
  void aFitNamesALevelThatHasNoRuns() {
    Runs runs = Models.drawn(Models.KINDS, 40, 1);
    assertThat(
            new Fit()
                .run(Models.KINDS, Models.only(runs, run -> runs.inputs()[run][2] != 1))
                .notes())
        .anyMatch(note -> note.startsWith("no run has soil at sand,"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.5, 4})
  void aValueThatIsNoLevelIsRefused(double soil) {
    double[] x = {0.5, 10, soil, 2};
    for (Predictor emulator :
        List.of(Models.KINDS, Models.KINDS.train(Models.drawn(Models.KINDS, 5, 1)))) {
      assertThatThrownBy(() -> emulator.predict(x, new double[2]))
          .hasMessageContaining("index of one of its levels");
      assertThatThrownBy(() -> new Predictions(emulator, new double[][] {x}))
          .hasMessageContaining("index of one of its levels");
    }
  }

  @Test
  void designsKeepToAThousandthOfTheBox() {
    Predictor corner = corner(0.001);
    Predictor open = corner.withHyperparameters(corner.hyperparameters().withTheta(0.02, 0.02, 1));
    double[][] candidates = {{0.9, 0, 0}, {0.01, Double.NaN, 0.5}, {0.02, 0.02, 0.1}};
    for (double[][] design :
        List.of(
            Design.maximin(open, 10, 1, Progress.NONE),
            Design.minimumVariance(open, 10, 1, Progress.NONE),
            Design.minimumVariance(open, 2, candidates, 1, Progress.NONE))) {
      assertThat(Stream.of(design).map(x -> x[0] + x[1]))
          .doesNotHaveDuplicates()
          .allMatch(sum -> sum <= Math.sqrt(0.002));
    }
    assertThatThrownBy(() -> Design.minimumVariance(open, 3, candidates, 1, Progress.NONE))
        .hasMessageContaining("2 candidates that the constraints allow");
  }

  /** The mean is above √0.0018 where a + b is below √0.0002, which is a tenth of the triangle. */
  @Test
  void volumesAreSharesOfWhatIsAllowed() {
    Implausibility test =
        Implausibility.of(
            Observation.between(corner(0.02), "f", Math.sqrt(0.036), 1, 0, 0).at("t", 0.5));
    double[][] points = new Candidates(test.definition(), 1).range(0, 4000);
    assertThat(DoubleStream.of(test.screen(points)).filter(Double::isFinite).count() / 4000.0)
        .isCloseTo(0.1, within(0.015));
    assertThat(test.at(new double[][] {{0.5, 0.5}})).containsExactly(Double.POSITIVE_INFINITY);

    Region region = Region.find(test, 100, 1, 2, Progress.NONE);

    assertThat(region.volume()).isCloseTo(0.1, within(0.015));
    assertThat(region.summary()).contains("what the constraints allow");
  }

  /** Of three levels and ten numbers, two pairs survive, each in a five-hundredth of u. */
  @Test
  void aSearchWeighsSurvivorsOnDifferentLevelsAlike(@TempDir Path folder) throws IOException {
    Predictor emulator =
        Models.of(
            "{name: S, inputs: [{name: u, range: [0, 1]}, {name: c, levels: [x, y, z]}, {name: n, range: [1, 10], integer: true}], prior: {mean: abs(u - 0.3 - 0.2*c) + abs(abs(c - 1) - 1) + abs(n - 3 - 2*c), variance: 1e-20}}");
    Region region =
        Region.find(
            Implausibility.of(Observation.between(emulator, "f", -1, 0.001, 0, 0)),
            400,
            1,
            2,
            Progress.NONE);
    region.writeReport(folder.resolve("report.html"));

    assertThat(region.volume()).isCloseTo(2 * 0.002 / 30, withinPercentage(30));
    assertThat(
            Stream.of(region.points())
                .collect(Collectors.groupingBy(x -> List.of(x[1], x[2]), Collectors.counting())))
        .containsOnlyKeys(List.of(0.0, 3.0), List.of(2.0, 7.0))
        .allSatisfy((pair, count) -> assertThat(count).isBetween(120L, 280L));
    assertThat(Files.readString(folder.resolve("report.html"))).contains("\"y\"");
  }

  /**
   * The variances are those of a triangle, a half normal, a log-normal and 0, 1, 2 drawn evenly.
   */
  @Test
  void aSensitivityDrawsEachInputFromItsDistribution() {
    Predictor sum =
        Models.of(
            """
        name: D
        inputs:
          - {name: a, range: [0, 3], distribution: triangular(1)}
          - {name: b, range: [5, 50], distribution: 'normal(5, 1)'}
          - {name: c, range: [0, 100], distribution: 'lognormal(0, 0.3)'}
          - {name: d, levels: [x, y, z]}
        where: [a < b]
        prior: {mean: a + b + c + d, variance: 1e-12}
        """);
    double[] variances = {7.0 / 18, 1 - 2 / Math.PI, Math.expm1(0.09) * Math.exp(0.09), 2.0 / 3};

    Sensitivity found = Sensitivity.of(sum, 1, 2, Progress.NONE);

    for (int input = 0; input < 4; input++) {
      assertThat(found.index(0, input).first())
          .isCloseTo(variances[input] / DoubleStream.of(variances).sum(), within(0.003));
    }
    assertThat(found.mean(0))
        .isCloseTo(4.0 / 3 + 5 + Math.sqrt(2 / Math.PI) + Math.exp(0.045) + 1, within(0.003));
    assertThat(found.toString()).contains("b is normal(5, 1)", "The other inputs are even");
    assertThat(found.warnings()).singleElement().asString().contains("assume independent inputs");
  }
}
