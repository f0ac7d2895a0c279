package dev.selvage.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonParser;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.linear.Dense;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationTest {
  static Stream<Arguments> emulators() {
    return Models.all()
        .flatMap(emulator -> Stream.of(Arguments.of(emulator, 0), Arguments.of(emulator, 0.05)));
  }

  @ParameterizedTest
  @MethodSource("emulators")
  void leavingOutInClosedFormMatchesTrainingAgain(Predictor exact, double nugget) {
    Predictor emulator = exact.withHyperparameters(exact.hyperparameters().withNugget(nugget));
    Runs runs = Models.drawn(emulator, 9, 1);
    List<Diagnostics> closed = Validation.leaveOneOut(emulator.train(runs)).outputs();
    for (int run = 0; run < runs.size(); run++) {
      int left = run;
      double[] expected = new double[2 * closed.size()];
      emulator
          .train(Models.only(runs, other -> other != left))
          .predict(runs.inputs()[run], expected);
      for (int output = 0; output < closed.size(); output++) {
        Comparison comparison = closed.get(output).comparisons().get(run);
        assertThat(comparison.mean()).isCloseTo(expected[2 * output], within(1e-8));
        assertThat(comparison.variance())
            .isCloseTo(
                expected[2 * output + 1] + nugget * emulator.hyperparameters().variance(output),
                within(1e-8));
      }
    }
  }

  @Test
  void repeatsAndRunsOnABoundaryDoNotFlatterLeavingOut() {
    Runs runs = Models.toyRuns(Models.points(Models.TOY, 10, 1));
    Runs onBoundary = Models.toyRuns(new double[][] {{0, 0.1, 1}});
    ToDoubleFunction<Runs> rmse =
        given -> Validation.leaveOneOut(Models.TOY.train(given)).outputs().get(0).rmse();
    assertThat(rmse.applyAsDouble(runs.plus(runs).plus(onBoundary)))
        .isCloseTo(rmse.applyAsDouble(runs), within(1e-12));
    assertThat(Validation.leaveOneOut(Models.TOY.train(onBoundary)).toString()).contains("too few");
  }

  @Test
  void theFiguresAreThoseWorkedByHand() {
    // Far from the boundary the mean is 0 and the sd 2; the first point lies on it.
    Predictor emulator =
        Models.of(
            "{name: T, inputs: [{name: x, range: [0, 9], theta: 0.01}], prior: {variance: 4}, boundaries: [{at: {x: 0}, value: 5}]}");
    Diagnostics found =
        Validation.against(
                emulator, Runs.of(new double[][] {{0}, {1}, {2}, {3}}, new double[] {5, 1, -5, 8}))
            .outputs()
            .get(0);
    assertThat(found.rmse()).isCloseTo(Math.sqrt(90.0 / 4), within(1e-12));
    assertThat(found.maspe()).isCloseTo(7.0 / 3, within(1e-12));
    assertThat(found.sumOfVariances()).isCloseTo(12, within(1e-12));
    assertThat(List.of(found.coverage(2), found.coverage(3))).containsExactly(1.0 / 3, 2.0 / 3);
    assertThat(found.worst(2)).extracting(Comparison::run).containsExactly("runs[3]", "runs[2]");
    assertThat(found.toString())
        .contains("1 known exactly", "over-confident")
        .doesNotContain("NaN");

    Diagnostics contradicted =
        Validation.against(emulator, Runs.of(new double[][] {{0}}, new double[] {6}))
            .outputs()
            .get(0);
    assertThat(contradicted.maspe()).isFinite().isGreaterThan(1000);
  }

  @ParameterizedTest
  @CsvSource({"2, CONSISTENT", "0.2, OVERCONFIDENT", "40, UNDERCONFIDENT"})
  void theVerdictFollowsTheVariance(double variance, Diagnostics.Verdict verdict) {
    Predictor claimed =
        Models.TOY.withHyperparameters(Models.TOY.hyperparameters().withVariance(variance));
    assertThat(
            Validation.leaveOneOut(claimed.train(Models.drawn(Models.TOY, 80, 2)))
                .outputs()
                .get(0)
                .verdict())
        .isEqualTo(verdict);
  }

  @Test
  void theReportStandsAloneAndKeepsNamesAsText(@TempDir Path folder) throws IOException {
    String name = "</script><img src=x onerror=alert(1)>";
    Predictor emulator =
        Models.of(
            "{name: T, outputs: ['%s'], inputs: [{name: θ, range: [0, 1], theta: 1}, {name: b, range: [0, 1]}], boundaries: [{name: '%s', at: {θ: 0}, value: b}]}"
                .formatted(name, name));
    Path file = folder.resolve("report.html");
    Validation.leaveOneOut(emulator.train(Models.drawn(emulator, 8, 1))).writeReport(file);
    Document page = Jsoup.parse(file);
    assertThat(page.select("img, link, [src], [href]")).isEmpty();
    assertThat(page.select("script")).hasSize(3);
    assertThat(page.select("h2").first().text()).isEqualTo(name);
    assertThat(JsonParser.parseString(page.getElementById("options").data()).getAsJsonArray())
        .hasSize(page.select(".chart").size())
        .hasSize(4);
    // The average of exp(-2x²) over [0, 1] is 0.598.
    String removed = page.select("table").last().select("td").get(2).text();
    assertThat(Double.parseDouble(removed.replace("%", ""))).isCloseTo(59.8, within(1.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 6})
  void outputsThatAreNearlyOneAreLeftOutRightly(int outputs) {
    Predictor plain =
        Models.of(
            "{name: S, outputs: %s, inputs: [{name: a, range: [0, 1], theta: 0.3}, {name: b, range: [0, 1], theta: 0.3}], boundaries: [{at: {a: 0}, value: {y0: sin(3*b)}}]}"
                .formatted(IntStream.range(0, outputs).mapToObj(output -> "y" + output).toList()));
    Predictor emulator =
        plain.withHyperparameters(
            plain
                .hyperparameters()
                .withVariance(
                    Dense.matrix(
                        outputs,
                        outputs,
                        (i, j) -> Math.exp(-Math.pow((i - j) / (60.0 / outputs + 3), 2)))));
    Runs runs = Models.drawn(emulator, 10, 1);

    Diagnostics closed = Validation.leaveOneOut(emulator.train(runs)).outputs().get(1);

    for (int run = 0; run < runs.size(); run++) {
      int left = run;
      double[] expected = new double[2 * outputs];
      emulator
          .train(Models.only(runs, other -> other != left))
          .predict(runs.inputs()[run], expected);
      assertThat(closed.comparisons().get(run).mean()).isCloseTo(expected[2], within(1e-4));
      assertThat(closed.comparisons().get(run).variance())
          .isCloseTo(expected[3], withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.selvage.analysis.Models#all")
  void aPointsReplicatesAreLeftOutTogether(Predictor exact) {
    Predictor emulator = exact.withHyperparameters(exact.hyperparameters().withNugget(0.01));
    Runs runs =
        Runs.of(Models.points(emulator, 6, 1), Models.drawn(emulator, 6, 2).outputs())
            .plus(Models.drawn(emulator, 6, 1));

    Comparison closed =
        Validation.leaveOneOut(emulator.train(runs)).outputs().get(0).comparisons().get(8);

    double[] expected = new double[2 * emulator.hyperparameters().outputs()];
    emulator.train(Models.only(runs, run -> run % 6 != 2)).predict(runs.inputs()[8], expected);
    assertThat(closed.mean()).isCloseTo(expected[0], within(1e-10));
    assertThat(closed.variance())
        .isCloseTo(expected[1] + 0.01 * emulator.hyperparameters().variance(0), within(1e-10));
  }

  @Test
  void onlyARunOrABoundaryIsKnownExactly() {
    Predictor line = Models.of("{name: T, inputs: [{name: x, range: [0, 1], theta: 3}]}");
    double[][] inputs = Models.points(line, 20, 1);
    Predictor trained = line.train(Models.runs(inputs, x -> x[0]));

    List<Comparison> found =
        Validation.against(trained, Models.runs(new double[][] {inputs[3], {0.5}}, x -> x[0]))
            .outputs()
            .get(0)
            .comparisons();

    assertThat(found.get(1).variance()).isLessThan(1e-14);
    assertThat(found).extracting(Comparison::known).containsExactly(true, false);
  }

  @Test
  void manyOutputsGetALineEachWorstFirstAndAConstantIsCalledOne() {
    // Output k is predicted as (1 − k/10) of its truth, x, which is symmetric about 0: Q² = 1 −
    // (k/10)².
    List<String> names = IntStream.rangeClosed(1, 10).mapToObj(k -> "y" + k).toList();
    String means =
        IntStream.rangeClosed(1, 10)
            .mapToObj(k -> "y" + k + ": (1 - " + k + "/10)*x")
            .collect(joining(", "));
    Predictor emulator =
        Models.of(
            "{name: T, outputs: %s, inputs: [{name: x, range: [-1, 1]}], prior: {mean: {%s}}}"
                .formatted(names, means));
    Runs tests =
        Runs.of(
            Dense.matrix(11, 1, (i, j) -> (i - 5) / 5.0),
            Dense.matrix(11, 10, (i, j) -> (i - 5) / 5.0));

    Validation validation = Validation.against(emulator, tests);

    assertThat(validation.outputs().get(2).q2()).isCloseTo(0.91, within(1e-12));
    List<String> lines = validation.toString().lines().toList();
    assertThat(lines.subList(3, 13))
        .extracting(line -> line.split(" ", -1)[0])
        .containsExactly("y10", "y9", "y8", "y7", "y6", "y5", "y4", "y3", "y2", "y1");
    assertThat(lines.subList(3, 13))
        .filteredOn(line -> line.contains("little better than a constant"))
        .hasSize(2);
    assertThat(lines).filteredOn(line -> line.contains("Verdict")).hasSize(3);
    assertThat(
            JsonParser.parseString(validation.toJson())
                .getAsJsonObject()
                .getAsJsonArray("outputs")
                .get(4)
                .getAsJsonObject()
                .get("q2")
                .getAsDouble())
        .isCloseTo(0.75, within(1e-12));
  }
}
