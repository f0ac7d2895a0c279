package dev.selvage.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.analysis.Diagnostics;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Validation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperTest {
  private static List<PaperTables.Experiment> experiments;

  @BeforeAll
  static void solve() {
    experiments =
        LongStream.rangeClosed(1, 3).parallel().mapToObj(PaperTables.Experiment::of).toList();
  }

  @Test
  void sumsOfVariancesAreThePapers() throws IOException {
    assertThat(PaperTables.printed())
        .hasSize(60)
        .allSatisfy(
            (setting, printed) ->
                assertThat(
                        PaperTables.agrees(
                            PaperTables.ours(setting, experiments).sumOfVariances(),
                            printed.sumOfVariances()))
                    .isTrue());
  }

  /** The expected figures are means over twelve designs, from an independent implementation. */
  @ParameterizedTest
  @CsvSource({
    "0, 1, 3, 0.445, 0.47", "0, 1, 6, 0.265, 0.35", "0, 2, 3, 0.256, 0.31", "0, 2, 6, 0.276, 0.81",
        "200, 2, 3, 0.158, 0.20",
    "200, 2, 6, 0.127, 1.07", "1000, 0, 3, 0.210, 0.22", "1000, 0, 6, 0.124, 0.42",
        "1000, 2, 3, 0.114, 0.17", "1000, 2, 6, 0.083, 1.13"
  })
  void errorsAreThoseOfTheCorrectedBoundary(
      int runs, int boundaries, double theta, double rmse, double maspe) {
    PaperTables.Figures ours =
        PaperTables.ours(new PaperTables.Setting(runs, boundaries, theta), experiments);
    assertThat(ours.rmse()).isCloseTo(rmse, withinPercentage(10));
    assertThat(ours.maspe()).isCloseTo(maspe, withinPercentage(10));
  }

  @Test
  void thePageHasBothFiguresOfSlicesAndSixPanels(@TempDir Path folder) throws IOException {
    Reproduce.figures(experiments.get(0)).write(folder.resolve("paper.html"));
    assertThat(Files.readString(folder.resolve("paper.html")).split("<figcaption>", -1))
        .hasSize(1 + 12 + 12 + 6);
  }

  @Test
  void aFitOnTwoHundredRunsIsAccurateAndHonest() {
    Emulator untrained = new ArabidopsisEmulator();
    List<Diagnostics> results = new ArrayList<>();
    for (int seed = 0; seed < 3; seed++) {
      Runs runs = ArabidopsisModel.run(PaperTables.hypercube(200, new Random(100 + seed)));
      Emulator fitted =
          untrained
              .withHyperparameters(new Fit().run(untrained, runs).hyperparameters())
              .train(runs);
      results.add(Validation.against(fitted, experiments.get(seed).tests()).outputs().get(0));
    }
    assertThat(results.stream().mapToDouble(Diagnostics::rmse).average().orElseThrow())
        .isLessThan(0.06);
    assertThat(results.stream().mapToDouble(result -> result.coverage(3)).average().orElseThrow())
        .isGreaterThan(0.95);
  }

  @Test
  void wavesShrinkTheRegionAndTheTruthSurvives() {
    List<HistoryMatch.Wave> waves =
        new HistoryMatch(List.of(Measurement.auxin(0.2), Measurement.ethylene(2)), 1)
            .waves(true, 0.02);
    assertThat(waves)
        .hasSizeGreaterThan(1)
        .allMatch(wave -> wave.truth() < 4)
        .extracting(HistoryMatch.Wave::volume)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .last()
        .matches(volume -> volume < 0.02);
  }
}
