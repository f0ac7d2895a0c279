package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that are added to an emulator test it. */
class LaterRunsTest {
  private static Emulator untrained(String scale) {
    return (Emulator)
        Models.of(
            "{name: L, outputs: [{name: f, scale: %s}], inputs: [{name: x, range: [0, 1], theta: 1}, {name: t, range: [0, 1], theta: 1}], boundaries: [{name: Start, at: {t: 0}, value: 1 + x}]}"
                .formatted(scale));
  }

  private static double smooth(double[] x) {
    return 1 + x[0] + x[1] * x[0];
  }

  private static List<String> warnings(List<String> notes) {
    return notes.stream().filter(Notes::isWarning).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"raw", "log"})
  void runsThatTheEmulatorDidNotExpectGetAWarning(String scale) {
    Emulator untrained = untrained(scale);
    Emulator trained =
        untrained.train(Models.runs(Models.points(untrained, 15, 1), LaterRunsTest::smooth));
    double[][] later = Models.points(untrained, 10, 2);
    Runs expected = Models.runs(later, LaterRunsTest::smooth);
    Runs surprising = Models.runs(later, x -> smooth(x) + (x == later[4] ? 1 : 0));

    assertThat(warnings(trained.train(expected).training().notes())).isEmpty();
    assertThat(warnings(trained.train(trained.training().runs()).training().notes())).isEmpty();
    assertThat(warnings(trained.train(surprising).training().notes()))
        .singleElement()
        .asString()
        .contains("over-confident", "1 of 10", "runs[4]", "fit");
    assertThat(warnings(new Fit().run(trained, surprising).notes()))
        .singleElement()
        .asString()
        .contains("before this fit", "runs[4]");
  }

  @Test
  void aFittedVarianceDoesNotWidenTheTolerance(@TempDir Path folder) throws IOException {
    Emulator untrained = untrained("raw");
    Emulator inflated =
        untrained.withHyperparameters(untrained.hyperparameters().withVariance(1e6));
    Runs runs = Models.runs(Models.points(untrained, 15, 1), LaterRunsTest::smooth);
    double[][] onStart = {{0.5, 0}};
    Runs wrong = Runs.of(onStart, new double[] {1.55});

    assertThatThrownBy(() -> inflated.train(runs).train(wrong))
        .hasMessageContaining("boundary Start");
    assertThat(
            warnings(inflated.train(runs).train(onStart, new double[] {1.5001}).training().notes()))
        .isEmpty();
    // A model that was saved with such a run still opens.
    SavedModel.save(inflated.train(runs.plus(wrong)), folder.resolve("m.json"));
    assertThat(
            warnings(
                SavedModel.read(folder.resolve("m.json")).loadInto(untrained).training().notes()))
        .singleElement()
        .asString()
        .contains("run 16", "boundary Start");
  }
}
