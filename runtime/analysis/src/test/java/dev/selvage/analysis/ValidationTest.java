package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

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
}
