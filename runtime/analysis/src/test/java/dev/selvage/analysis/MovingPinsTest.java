package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.io.IOException;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The analysis of an emulator between a flat wall and a wavy one. */
class MovingPinsTest {
  private static final String CHANNEL =
      """
      name: Channel
      inputs: [{name: x, range: [0, 3]}, {name: y, range: [0, 1], warp: 0}]
      boundaries:
        - {name: Floor, at: {y: 0}, value: 0}
        - {name: Roof, at: {y: 1.2 + sin(2*x)/5}, value: x}
      """;

  private static double simulate(double[] x) {
    double share = x[1] / (1.2 + Math.sin(2 * x[0]) / 5);
    return x[0] * share + Math.sin(Math.PI * share) * Math.exp(share);
  }

  @Test
  void itIsDesignedFittedSavedAndDrawn(@TempDir Path folder) throws IOException {
    Predictor untrained = Models.of(CHANNEL);
    Runs runs =
        Models.runs(
            Design.minimumVariance(untrained, 20, 1, Progress.NONE), MovingPinsTest::simulate);
    SavedModel.save(new Fit().run(untrained, runs).emulator(), folder.resolve("model.json"));
    SavedModel saved = SavedModel.read(folder.resolve("model.json"));
    Validation validation =
        Validation.against(
            saved.loadInto(Models.of(saved.spec())),
            Models.runs(Models.points(untrained, 200, 2), MovingPinsTest::simulate));
    validation.writeReport(folder.resolve("report.html"));

    assertThat(validation.outputs().get(0).rmse()).isLessThan(1e-3);
    assertThatThrownBy(() -> saved.loadInto(Models.of(CHANNEL.replace("/5", "/6"))))
        .hasMessageContaining("boundary Roof at y");
    Document page = Jsoup.parse(folder.resolve("report.html"));
    assertThat(page.text()).contains("y = 1.2 + sin(2*x)/5");
    JsonArray curve =
        JsonParser.parseString(page.select("#options").get(0).data())
            .getAsJsonArray()
            .get(2)
            .getAsJsonObject()
            .getAsJsonArray("series")
            .get(2)
            .getAsJsonObject()
            .getAsJsonArray("data");
    assertThat(curve)
        .filteredOn(JsonElement::isJsonArray)
        .hasSizeGreaterThan(40)
        .allSatisfy(
            point ->
                assertThat(point.getAsJsonArray().get(1).getAsDouble())
                    .isCloseTo(
                        1.2 + Math.sin(2 * point.getAsJsonArray().get(0).getAsDouble()) / 5,
                        within(1e-12)));
  }
}
