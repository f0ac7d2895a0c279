package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.internal.linear.Dense;
import dev.selvage.spi.KnownFunctions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScreeningTest {
  private static final Predictor TRAINED =
      Models.PARTIAL.train(Models.drawn(Models.PARTIAL, 12, 1));

  @Test
  void implausibilityIsTheKthLargestStandardisedDistance() {
    Predictor first =
        Models.of(
            "{name: A, outputs: [a, b], inputs: [{name: u, range: [0, 9]}, {name: v, range: [0, 9]}], prior: {mean: {a: u, b: 2*u}, variance: [[1, 0], [0, 4]]}}");
    Predictor second =
        Models.of("{name: B, inputs: [{name: v, range: [0, 9]}], prior: {mean: v, variance: 16}}");
    Implausibility test =
        Implausibility.of(
            new Observation(first, "a", 0, 1, 2),
            new Observation(first, "b", 1, 5, 0),
            new Observation(second, "f", 0, 0, 0));
    double[][] point = {{8, 2}};
    assertThat(
            IntStream.rangeClosed(1, 3).mapToDouble(k -> test.withRank(k).at(point)[0]).toArray())
        .containsExactly(5, 4, 0.5);
    assertThat(test.screen(point)[0]).isNaN();
    assertThat(test.withCutoff(5).screen(point)).containsExactly(5);
    assertThatThrownBy(() -> test.withRank(4)).hasMessageContaining("number of observations, 3");
    assertThatThrownBy(
            () ->
                Implausibility.of(
                    new Observation(second, "f", 0, 0, 0), new Observation(first, "a", 0, 0, 0)))
        .hasMessageContaining("input u");
  }

  @Test
  void wavesOfOtherInputsGiveTheLargestMeasureOverTheRangesThatTheyShare() {
    Predictor first =
        Models.of(
            "{name: A, inputs: [{name: u, range: [0, 8]}, {name: v, range: [0, 9]}], prior: {mean: u - v}}");
    Predictor second =
        Models.of(
            "{name: B, outputs: [g], inputs: [{name: w, range: [0, 1]}, {name: u, range: [2, 20]}], prior: {mean: 4*w*u}}");
    Implausibility test =
        Implausibility.of(new Observation(first, "f", 0, 0, 0))
            .and(Implausibility.of(new Observation(second, "g", 10, 3, 0)));
    double[][] points = new Candidates(test.definition(), 1).range(0, 500);
    double[] expected =
        Arrays.stream(points)
            .mapToDouble(x -> Math.max(Math.abs(x[0] - x[1]), Math.abs(4 * x[2] * x[0] - 10) / 2))
            .toArray();

    assertThat(test.definition().inputs())
        .extracting(input -> input.name() + input.min() + "-" + input.max())
        .containsExactly("u2.0-8.0", "v0.0-9.0", "w0.0-1.0");
    assertThat(test.at(points)).containsExactly(expected);
    assertThat(test.screen(points))
        .isEqualTo(Arrays.stream(expected).map(value -> value <= 3 ? value : Double.NaN).toArray());
    assertThat(test.ruledOutAlone(points))
        .containsOnlyKeys("f", "g")
        .containsEntry(
            "f", Arrays.stream(points).filter(x -> Math.abs(x[0] - x[1]) > 3).count() / 500.0);
    assertThatThrownBy(
            () ->
                test.and(
                    Implausibility.of(
                        new Observation(
                            Models.of("{name: C, inputs: [{name: u, range: [8, 9]}]}"),
                            "f",
                            0,
                            0,
                            0))))
        .hasMessageContainingAll("range of u in C", "only touches");
  }

  @Test
  void theWaveThatRulesOutMostIsAskedFirst() {
    AtomicInteger asked = new AtomicInteger();
    Predictor lenient =
        InMemoryCompiler.construct(
            InMemoryCompiler.load(
                Generator.source(
                    SpecFile.parse(
                            "a.yaml",
                            "{name: A, inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], boundaries: [{at: {v: 0}}]}")
                        .withFunctionsSupplied())),
            (KnownFunctions)
                (function, x) -> {
                  asked.incrementAndGet();
                  return 0;
                });
    Predictor strict =
        Models.of("{name: B, inputs: [{name: u, range: [0, 1]}], prior: {mean: 30*u}}");

    Implausibility.of(new Observation(lenient, "f", 0, 1, 0))
        .and(Implausibility.of(new Observation(strict, "f", 0, 0, 0)))
        .screen(Models.points(lenient, 4000, 1));

    assertThat(asked.get()).isBetween(300, 600);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void screeningOnThreadsLeavesTheSurvivorsOfPrediction(int rank) {
    double[] truth = new double[4];
    TRAINED.predict(new double[] {0.2, 0.5}, truth);
    Implausibility test =
        Implausibility.of(
                new Observation(TRAINED, "a", truth[0], 1e-4, 0),
                new Observation(TRAINED, "b", truth[2], 1e-2, 0))
            .withRank(rank);
    double[][] points = Models.points(TRAINED, 10_000, 5);
    double[] all = test.at(points);
    List<Survivor> survivors = new ArrayList<>();
    new Screening(test, points.length, 5).run(3, survivors::add, Progress.NONE);
    assertThat(survivors)
        .hasSizeBetween(100, 9900)
        .extracting(s -> (int) s.index())
        .isEqualTo(IntStream.range(0, all.length).filter(i -> all[i] <= 3).boxed().toList());
    assertThat(survivors)
        .allMatch(
            s ->
                s.implausibility() == all[(int) s.index()]
                    && Arrays.equals(s.point(), points[(int) s.index()]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gaussian | [a]                     | 0    | 0    | 0",
        "gaussian | [{name: a, scale: log}] | 0    | 1e-9 | 1e-12",
        "matern32 | [a]                     | 0    | 0    | 0",
        "matern32 | [{name: a, scale: log}] | 1e-4 | 1e-3 | 1e-4",
        "matern52 | [b, a]                  | 1e-6 | 0    | 1e-6"
      })
  void boundsFromSomeOfTheRunsChangeNoSurvivor(
      String kernel, String outputs, double nugget, double roughness, double error) {
    Predictor untrained =
        Models.of(
            """
        name: Many
        outputs: %2$s
        inputs:
          - {name: u, range: [0, 1], theta: 1, kernel: %1$s}
          - {name: v, range: [0, 1], theta: 1, kernel: %1$s, warp: 0.4}
          - {name: w, range: [0, 1], theta: 2, kernel: %1$s}
        prior: {nugget: %3$s, roughness: %4$s}
        boundaries: [{at: {u: 0}, value: {a: 1 + v}}]
        """
                .formatted(kernel, outputs, nugget, roughness));
    int count = untrained.definition().outputs().size();
    double[][] inputs = Models.points(untrained, 400, 1);
    Predictor trained =
        untrained.train(
            Runs.of(
                inputs,
                Dense.matrix(
                    400,
                    count,
                    (i, k) -> 1 + inputs[i][1] + Math.sin(inputs[i][0] * inputs[i][2]))));
    Implausibility test = Implausibility.of(new Observation(trained, "a", 1.7, error, 0));
    double[][] points = Models.points(trained, 3000, 2);
    double[] all = test.at(points);

    // Each cut-off is a point's own measure, so a bound that is too tight by any amount loses that
    // point.
    for (int rank : List.of(0, 30, 300, 2000)) {
      double cutoff = Arrays.stream(all).sorted().toArray()[rank];
      assertThat(test.withCutoff(cutoff).screen(points))
          .isEqualTo(
              Arrays.stream(all).map(value -> value <= cutoff ? value : Double.NaN).toArray());
    }
  }

  @Test
  void candidatesAreEvenOnTheScaleAndTheFractionHasItsError(@TempDir Path folder)
      throws IOException {
    Predictor emulator =
        Models.of(
            "{name: T, inputs: [{name: x, range: [1, 1e8], scale: log}, {name: y, range: [0, 1]}], prior: {mean: log10(x), variance: 1e-20}}");
    Remainder remainder = new Remainder(emulator.definition(), 1);
    // Those from 10³ to 10⁵ survive: a quarter.
    new Screening(Implausibility.of(new Observation(emulator, "f", 4, 1.0 / 9, 0)), 120_000, 1)
        .run(2, s -> remainder.add(s.point()), Progress.NONE);
    assertThat(remainder.count() / 120_000.0).isCloseTo(0.25, within(0.004));
    assertThat(remainder.summary(120_000)).contains("± 0.125%");
    assertThat(remainder.sample().length).isEqualTo(20_000);
    remainder.writeReport(folder.resolve("left.html"), 120_000);
    assertThat(Jsoup.parse(folder.resolve("left.html")).select(".chart")).hasSize(3);
    assertThat(new Remainder(emulator.definition(), 1).summary(1000)).contains("under 0.3%");
  }
}
