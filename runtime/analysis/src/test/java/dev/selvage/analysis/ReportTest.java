package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.selvage.Predictor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader takes from a page's colours, axes and digits. */
class ReportTest {
  private static final String CUBE =
      "inputs: [{name: u, range: [0, 1], theta: 1}, {name: v, range: [0, 1], theta: 1}, {name: w, range: [0, 1], theta: 1}]";

  @TempDir Path folder;

  private static List<JsonObject> charts(Document page, String caption) {
    JsonArray all = JsonParser.parseString(page.getElementById("options").data()).getAsJsonArray();
    return IntStream.range(0, all.size())
        .filter(k -> page.select("figcaption").get(k).text().startsWith(caption))
        .mapToObj(k -> all.get(k).getAsJsonObject())
        .toList();
  }

  private Document screened(double value) throws IOException {
    Predictor plane = Models.of("{name: T, %s, prior: {mean: u, variance: 1e-30}}".formatted(CUBE));
    Implausibility test = Implausibility.of(new Observation(plane, "f", value, 1e-4, 0));
    Region.find(test.and(test).withCutoff(2.5), 50, 1, 2, Progress.NONE)
        .writeReport(folder.resolve("page.html"));
    return Jsoup.parse(folder.resolve("page.html"));
  }

  private Document validated(String outputs, ToDoubleFunction<double[]> simulator)
      throws IOException {
    Predictor plain = Models.of("{name: T, outputs: %s, %s}".formatted(outputs, CUBE));
    Validation.leaveOneOut(plain.train(Models.runs(Models.points(plain, 40, 1), simulator)))
        .writeReport(folder.resolve("page.html"));
    return Jsoup.parse(folder.resolve("page.html"));
  }

  private static boolean isBlue(JsonElement piece) {
    int colour = Integer.decode(piece.getAsJsonObject().get("color").getAsString());
    return (colour & 0xff) > (colour >> 16);
  }

  @Test
  void everyMapOfImplausibilityTurnsFromBlueAtTheCutOff() throws IOException {
    Document page = screened(0.4);
    assertThat(page.text())
        .contains("above 2.5 for any observation, in any of 2 waves", "whole range is 0 to 1");
    assertThat(page.select("td").eachText()).startsWith("f", "0.4");
    assertThat(charts(page, "Least implausibility"))
        .hasSize(3)
        .allSatisfy(
            chart ->
                assertThat(chart.getAsJsonObject("visualMap").getAsJsonArray("pieces"))
                    .anyMatch(ReportTest::isBlue)
                    .allMatch(
                        piece ->
                            isBlue(piece)
                                == (piece.getAsJsonObject().get("gt").getAsDouble() < 2.5)));
  }

  @Test
  void theMapsOfAnEmptyRegionShareAScaleFromItsLeastImplausibility() throws IOException {
    assertThat(
            charts(screened(1.5), "Least implausibility").stream()
                .map(c -> c.get("visualMap"))
                .distinct())
        .singleElement()
        .satisfies(
            key ->
                assertThat(key.getAsJsonObject().get("min").getAsDouble())
                    .isCloseTo(50, within(0.5)));
  }

  @Test
  void onlyResultsThatSpanDecadesGetLogAxes() throws IOException {
    assertThat(
            List.of(
                validated("[{name: f, scale: log}]", x -> Math.exp(12 * x[0])),
                validated("[f]", x -> 1 + x[0])))
        .map(
            page ->
                charts(page, "Prediction")
                    .get(0)
                    .getAsJsonObject("yAxis")
                    .get("name")
                    .getAsString())
        .containsExactly("mean (log scale)", "mean");
  }

  @Test
  void theWorstRunsShowEnoughDigitsToGiveTheirErrors() throws IOException {
    Predictor plain = Models.of("{name: T, %s, prior: {mean: 1e7}}".formatted(CUBE));
    Validation.leaveOneOut(plain.train(Models.drawn(plain, 20, 1)))
        .writeReport(folder.resolve("page.html"));
    assertThat(Jsoup.parse(folder.resolve("page.html")).select("table").last().select("tr:has(td)"))
        .hasSize(5)
        .allSatisfy(
            row -> {
              double[] cells =
                  row.select("td").eachText().stream()
                      .skip(1)
                      .mapToDouble(Double::parseDouble)
                      .toArray();
              assertThat((cells[0] - cells[1]) / cells[2])
                  .isCloseTo(cells[3], within(0.1 * Math.abs(cells[3])));
            });
  }
}
