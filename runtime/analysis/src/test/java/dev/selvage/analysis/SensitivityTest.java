package dev.selvage.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the closed forms of Ishigami's function and Sobol's g-function. */
class SensitivityTest {
  private static Sensitivity of(String spec, int threads) {
    return Sensitivity.of(Models.of(spec), 1, threads, Progress.NONE);
  }

  private static void assertIndices(Sensitivity.Index index, double first, double total) {
    assertThat(index.first())
        .isCloseTo(first, within(Math.min(0.005, 5 * index.firstError() + 1e-6)));
    assertThat(index.total())
        .isCloseTo(total, within(Math.min(0.005, 5 * index.totalError() + 1e-6)));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1e9, 1", "0, 1e-60"})
  void ishigamisIndicesHoldInAnyUnits(double offset, double unit) {
    Sensitivity found =
        of(
            """
        name: Ishigami
        inputs: [{name: a, range: [-pi, pi]}, {name: b, range: [-pi, pi]}, {name: c, range: [-pi, pi]}]
        prior: {mean: %s + %s*(sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)), variance: 1e-200}
        """
                .formatted(offset, unit),
            2);
    double ofA = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double ofB = 49.0 / 8;
    double together = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double variance = ofA + ofB + together;

    assertIndices(found.index(0, 0), ofA / variance, (ofA + together) / variance);
    assertIndices(found.index(0, 1), ofB / variance, ofB / variance);
    assertIndices(found.index(0, 2), 0, together / variance);
    assertThat((found.mean(0) - offset) / unit).isCloseTo(3.5, within(0.005));
    assertThat(found.standardDeviation(0) / unit).isCloseTo(Math.sqrt(variance), within(0.005));
    assertThat(found.warnings()).isEmpty();
  }

  @Test
  void theGFunctionsIndicesHoldOnTheInputsScales() {
    double[] a = {0, 0.5, 1, 4.5, 9, 99, 99, 99};
    String inputs =
        IntStream.range(0, a.length)
            .mapToObj(i -> "{name: x" + i + ", range: [1, 10], scale: log}")
            .collect(joining(", "));
    String mean =
        IntStream.range(0, a.length)
            .mapToObj(i -> "(abs(4*log10(x%s) - 2) + %s)/%s".formatted(i, a[i], 1 + a[i]))
            .collect(joining("*"));
    Sensitivity found = of("{name: G, inputs: [%s], prior: {mean: %s}}".formatted(inputs, mean), 2);
    double[] parts = Arrays.stream(a).map(each -> 1 / (3 * (1 + each) * (1 + each))).toArray();
    double product = Arrays.stream(parts).reduce(1, (all, part) -> all * (1 + part));

    for (int i = 0; i < a.length; i++) {
      assertIndices(
          found.index(0, i),
          parts[i] / (product - 1),
          parts[i] / (1 + parts[i]) * product / (product - 1));
    }
    assertThat(found.warnings()).singleElement().asString().contains("own variance", "too large");
  }

  @Test
  void heavyTailsAreWarnedOf() {
    assertThat(
            of(
                    "{name: T, inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 1]}], prior: {mean: 1/(u*v + 1e-9)}}",
                    2)
                .warnings())
        .singleElement()
        .asString()
        .contains("sampling errors");
  }

  @Test
  void quantilesAndMainEffectsAreThoseOfTheMeanWhateverTheThreads(@TempDir Path folder)
      throws IOException {
    String spec =
        "{name: T, outputs: [square, '<flat>', both], inputs: [{name: u, range: [0, 1]}, {name: v, range: [0, 2]}], prior: {mean: {square: u^2, '<flat>': 0.1, both: u*v}, variance: [[1e-9, 0, 0], [0, 1, 0], [0, 0, 1e-9]]}}";
    Sensitivity found = of(spec, 1);
    found.writeReport(folder.resolve("report.html"));

    assertThat(of(spec, 3).toJson()).isEqualTo(found.toJson());
    assertThat(found.quantile(0, 0.3)).isCloseTo(0.09, within(1e-3));
    assertThat(found.index(1, 0)).isEqualTo(new Sensitivity.Index(0, 0, 0, 0));
    Document page = Jsoup.parse(folder.resolve("report.html"));
    assertThat(page.select("h2").eachText()).containsExactly("square", "<flat>", "both");
    int chart = page.select("figcaption").eachText().lastIndexOf("Main effect of v");
    assertThat(
            JsonParser.parseString(page.select("#options").get(0).data())
                .getAsJsonArray()
                .get(chart)
                .getAsJsonObject()
                .getAsJsonArray("series")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("data"))
        .hasSize(25)
        .allSatisfy(
            point ->
                assertThat(point.getAsJsonArray().get(1).getAsDouble())
                    .isCloseTo(point.getAsJsonArray().get(0).getAsDouble() / 2, within(0.005)));
  }

  @Test
  void pointsArePredictedInBatchesThatTheHeapCanHold() {
    List<Integer> sizes = new ArrayList<>();
    // So many inputs that no heap holds a thousand points; only the first of each is made.
    double[] results =
        Predictions.inBatches(
            1000,
            Integer.MAX_VALUE / 64,
            k -> new double[] {k},
            batch -> {
              sizes.add(batch.length);
              return Stream.of(batch).flatMapToDouble(x -> DoubleStream.of(x[0], -x[0])).toArray();
            });

    assertThat(sizes)
        .allMatch(
            size ->
                size * (Integer.MAX_VALUE / 8.0)
                    <= Math.max(Integer.MAX_VALUE / 8.0, Runtime.getRuntime().maxMemory() / 10.0));
    assertThat(results)
        .containsExactly(
            IntStream.range(0, 2000)
                .mapToDouble(at -> (at % 2 == 0 ? 1.0 : -1.0) * (at >> 1))
                .toArray());
  }
}
