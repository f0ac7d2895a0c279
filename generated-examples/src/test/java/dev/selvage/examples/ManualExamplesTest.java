package dev.selvage.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Diagnostics;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Region;
import dev.selvage.analysis.Samples;
import dev.selvage.analysis.SavedModel;
import dev.selvage.analysis.ScreeningSummary;
import dev.selvage.analysis.Survivor;
import dev.selvage.analysis.Validation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code that the manual quotes. */
class ManualExamplesTest {
  @Test
  void fromADesignToTheNextWave(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.json");
    Emulator untrained = new ToyEmulator();
    double[][] inputs = Design.minimumVariance(untrained, 120, 1, Progress.NONE);
    Runs runs = Runs.of(inputs, Arrays.stream(inputs).mapToDouble(ToyLine::simulate).toArray());

    Hyperparameters fitted = new Fit().run(untrained, runs).hyperparameters();
    Emulator trained = untrained.withHyperparameters(fitted).train(runs);
    Diagnostics diagnostics = Validation.leaveOneOut(trained).outputs().get(0);

    SavedModel.save(trained, file);
    Emulator loaded = SavedModel.read(file).loadInto(new ToyEmulator());
    double[][] draws = Samples.draw(loaded, new double[][] {{1, 0.3, 2}, {1, 0.3, 3}}, 100, 1);

    Implausibility test = Implausibility.of(new Observation(trained, "f", 1.9, 0.001, 0));
    List<Survivor> survivors = new ArrayList<>();
    ScreeningSummary summary =
        ScreeningSummary.ofRandom(test, 100_000, 1, survivors::add, Progress.NONE);
    Region region = Region.find(test, 500, 1, 2, Progress.NONE);
    double[][] next = Design.minimumVariance(trained, 20, region.points(), 1, Progress.NONE);

    assertThat(region.volume())
        .isCloseTo(survivors.size() / 1e5, within(4 * region.standardError()));
    assertThat(summary.toString()).startsWith(survivors.size() + " of 100000");
    assertThat(diagnostics.verdict()).isEqualTo(Diagnostics.Verdict.CONSISTENT);
    assertThat(draws[0][0])
        .isCloseTo(
            ToyLine.simulate(new double[] {1, 0.3, 2}),
            within(4 * Math.sqrt(trained.variance(new double[] {1, 0.3, 2}))));
    assertThat(Arrays.asList(next))
        .hasSize(20)
        .allMatch(
            x -> Math.abs(trained.mean(x) - 1.9) <= 3 * Math.sqrt(trained.variance(x) + 0.001));
  }

  @Test
  void aBoundaryKnownForOneOutputInformsTheOther() {
    double[] means = new double[2];
    new PairEmulator().mean(new double[] {0, 1}, means);
    assertThat(means).containsExactly(new double[] {1, 0.6 / 2}, within(1e-12));
  }
}
