package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.internal.linear.Dense;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Rows that one run of the simulator gave are left out together. */
class FamiliesTest {
  private static final Emulator SPACE =
      (Emulator)
          Models.of(
              "{name: S, inputs: [{name: t, range: [0, 1], theta: 0.5}, {name: a, range: [0, 1]}, {name: b, range: [0, 1]}, {name: c, range: [0, 1]}], prior: {nugget: 1e-6}}");

  private interface Layout {
    double[] row(double[] run, int step, double[] stepsOwn, SplittableRandom random);
  }

  /** Returns fifteen rows for each of twelve runs, run by run. */
  private static double[][] table(Layout layout) {
    double[][] runs = Models.points(SPACE, 12, 1);
    double[][] steps = Models.points(SPACE, 15, 2);
    SplittableRandom random = new SplittableRandom(3);
    return IntStream.range(0, 180)
        .mapToObj(k -> layout.row(runs[k / 15], k % 15, steps[k % 15], random))
        .toArray(double[][]::new);
  }

  private static double simulate(double[] x) {
    return Math.sin(5 * x[1] + 3 * x[0] * x[2]) + x[3] * x[0];
  }

  private static String method(double[][] rows) {
    List<double[]> shuffled = new ArrayList<>(List.of(rows));
    Collections.shuffle(shuffled, new Random(1));
    return Validation.leaveOneOut(
            SPACE.train(Models.runs(shuffled.toArray(double[][]::new), FamiliesTest::simulate)))
        .toString()
        .lines()
        .findFirst()
        .orElseThrow();
  }

  static Stream<Arguments> series() {
    return Stream.of(
        layout(
            "even times",
            "t",
            (run, k, own, random) -> new double[] {k / 14.0, run[1], run[2], run[3]}),
        layout(
            "times of each run's own",
            "t",
            (run, k, own, random) -> new double[] {random.nextDouble(), run[1], run[2], run[3]}),
        layout(
            "a switch among the parameters",
            "t",
            (run, k, own, random) -> new double[] {own[0], run[1], run[2], Math.rint(run[3])}),
        layout(
            "one parameter, at few times",
            "t",
            (run, k, own, random) -> new double[] {(k % 3) / 2.0, run[1], 0.5, 0.5}),
        layout(
            "one parameter, at doubling times",
            "t",
            (run, k, own, random) -> new double[] {Math.pow(2, -k / 4.0), run[1], 0.5, 0.5}),
        layout(
            "one parameter, at times and places",
            "t, c",
            (run, k, own, random) -> new double[] {(k % 5) / 4.0, run[1], 0.5, (k % 3) / 2.0}),
        layout(
            "two parameters, at scattered places",
            "t, a",
            (run, k, own, random) -> new double[] {own[0] / 9, own[1] / 9, run[2], run[3]}),
        layout(
            "one parameter, at scattered places",
            "t, a",
            (run, k, own, random) -> new double[] {own[0] / 99, own[1] / 99, run[2], 0.5}),
        layout(
            "one parameter, at times of each run's own",
            "t",
            (run, k, own, random) -> new double[] {random.nextDouble(), run[1], 0.5, 0.5}),
        layout(
            "two parameters, at times and places",
            "t, c",
            (run, k, own, random) -> new double[] {(k % 5) / 4.0, run[1], run[2], (k % 3) / 2.0}));
  }

  private static Arguments layout(String name, String varying, Layout layout) {
    return Arguments.of(name, varying, layout);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("series")
  void familiesAreFoundInAnyOrderOfTheRows(String name, String varying, Layout layout) {
    assertThat(method(table(layout)))
        .contains("differ only in " + varying + " left", "12 families");
  }

  @Test
  void parametersOnAGridAreFamiliesToo() {
    double[][] rows =
        Dense.matrix(
            180,
            4,
            (k, input) ->
                input == 0
                    ? (k % 15) / 14.0
                    : input == 1
                        ? (k / 15 % 4) / 3.0
                        : input == 2 ? Math.floorDiv(k, 60) / 2.0 : 0.5);
    assertThat(method(rows)).contains("differ only in t left", "12 families");
  }

  @Test
  void scatteredRunsHaveNoneEvenIfRoundedOrWithASwitch() {
    double[][] scattered = Models.points(SPACE, 180, 1);
    assertThat(
            method(Dense.matrix(180, 4, (k, input) -> Math.rint(100 * scattered[k][input]) / 100)))
        .endsWith("180 runs");
    assertThat(
            method(
                Dense.matrix(
                    180,
                    4,
                    (k, input) ->
                        input < 2 ? Math.rint(4 * scattered[k][input]) / 4 : scattered[k][input])))
        .endsWith("180 runs");
  }

  @Test
  void eachRowIsPredictedFromTheOtherFamilies() {
    double[][] rows =
        table((run, k, own, random) -> new double[] {k / 14.0, run[1], run[2], run[3]});
    Runs runs = Models.runs(rows, FamiliesTest::simulate);
    List<Comparison> left =
        Validation.leaveOneOut(SPACE.train(runs)).outputs().get(0).comparisons();

    for (int row = 0; row < 180; row += 23) {
      int family = row / 15;
      Emulator others = SPACE.train(Models.only(runs, k -> k / 15 != family));
      assertThat(left.get(row).mean()).isCloseTo(others.mean(rows[row]), within(1e-6));
      assertThat(left.get(row).variance())
          .isCloseTo(others.variance(rows[row]) + 1e-6, within(1e-6));
    }
  }

  @Test
  void theFitsCrossValidationAndCalibrationSpeakOfNewRuns() {
    Fit.Result fit =
        new Fit()
            .run(
                SPACE,
                Models.runs(
                    table((run, k, own, random) -> new double[] {k / 14.0, run[1], run[2], run[3]}),
                    FamiliesTest::simulate));
    Diagnostics fresh =
        Validation.against(
                fit.emulator(), Models.runs(Models.points(SPACE, 400, 9), FamiliesTest::simulate))
            .outputs()
            .get(0);
    double claimed =
        JsonParser.parseString(fit.toJson())
            .getAsJsonObject()
            .getAsJsonObject("crossValidation")
            .getAsJsonArray("outputs")
            .get(0)
            .getAsJsonObject()
            .get("rmse")
            .getAsDouble();

    assertThat(claimed / fresh.rmse()).isBetween(0.4, 4.0);
    assertThat(fresh.coverage(3)).isGreaterThan(0.95);
    assertThat(fit.toString()).contains("12 families");
  }

  @Test
  void aWholeNumberBesideAContinuousInputMakesNone() {
    double[][] scattered = Models.points(SPACE, 60, 1);
    assertThat(
            method(
                Dense.matrix(
                    60,
                    4,
                    (k, input) -> input == 0 ? scattered[k][0] : input == 1 ? (k % 6) / 5.0 : 0.5)))
        .endsWith("60 runs");
  }
}
