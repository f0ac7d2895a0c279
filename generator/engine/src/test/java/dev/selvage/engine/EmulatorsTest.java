package dev.selvage.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.SavedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmulatorsTest {
  private static final String SPEC =
      "{name: P, outputs: [a, b], inputs: [{name: u, range: [0, 1], theta: 0.5}, {name: v, range: [0, 1]}], prior: {variance: [[1, 0], [0, 4]]}, boundaries: [{at: {u: 0}, value: {a: v, b: 2 - v}}]}";

  @Test
  void theReadmesJobPredictsItsSimulator() throws IOException {
    Path root = Path.of("../..");
    Predictor spec = Emulators.read(root.resolve("docs/decay.yaml"));
    double[][] x = Design.maximin(spec, 20, 1, Progress.NONE);
    double[] f = Arrays.stream(x).mapToDouble(run -> Math.exp(-run[0] * run[1])).toArray();
    Emulator model = (Emulator) new Fit().auto().run(spec, Runs.of(x, f)).emulator();
    double mean = model.mean(new double[] {0.5, 2});
    assertThat(mean).isCloseTo(Math.exp(-1), within(1e-3));
  }

  @Test
  void flatMatricesCrossInEitherOrder() {
    Predictor emulator = Emulators.parse(SPEC);
    int count = 5000;
    double[] flat = new Random(1).doubles(2L * count).toArray();
    double[] byRow = emulator.predictFlat(flat, false);
    double[] byColumn = emulator.predictFlat(flat, true);
    double[] means = emulator.meanFlat(flat, true);

    for (int i = 0; i < count; i++) {
      int row = i;
      double[] expected = expected(flat[i], flat[count + i]);
      assertThat(Arrays.copyOfRange(byRow, 4 * i, 4 * i + 4))
          .containsExactly(expected(flat[2 * i], flat[2 * i + 1]), within(1e-13));
      assertThat(
              IntStream.range(0, 4).mapToDouble(column -> byColumn[column * count + row]).toArray())
          .containsExactly(expected, within(1e-13));
      assertThat(new double[] {means[i], means[count + i]})
          .containsExactly(new double[] {expected[0], expected[2]}, within(1e-13));
    }
    assertThat(emulator.predictFlat(new double[0], true)).isEmpty();
    assertThatThrownBy(() -> emulator.meanFlat(new double[3], true))
        .hasMessageContaining("give 2 for each point");
    flat[2 * 4500] = Double.NaN;
    assertThatThrownBy(() -> emulator.meanFlat(flat, false))
        .hasMessageContainingAll("after the first 4096 points", "NaN");
  }

  private static double[] expected(double u, double v) {
    double r = Math.exp(-u * u / 0.25);
    return new double[] {r * v, 1 - r * r, r * (2 - v), 4 * (1 - r * r)};
  }

  @Test
  void aModelOpensTrainedFromAFileOrItsText(@TempDir Path scratch) throws IOException {
    Path file = scratch.resolve("model.json");
    SavedModel.save(
        Emulators.parse(SPEC).train(Runs.of(new double[][] {{0.5, 0.5}}, new double[][] {{7, 8}})),
        file);

    for (Predictor loaded :
        List.of(
            Emulators.read(file),
            Emulators.read(file.toString()),
            Emulators.parse(Files.readString(file)))) {
      assertThat(loaded.meanFlat(new double[] {0.5, 0.5}, false))
          .containsExactly(new double[] {7, 8}, within(1e-12));
    }
    assertThatThrownBy(() -> Emulators.parse(SPEC.replace("theta", "thta")))
        .isInstanceOf(EmulatorException.class)
        .hasMessageContaining("thta");
  }
}
