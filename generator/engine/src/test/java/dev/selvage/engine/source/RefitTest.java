package dev.selvage.engine.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Validation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Later runs that contradict what an automatic fit chose. */
class RefitTest {
  private static final Predictor SPEC =
      Fixtures.source("{name: R, outputs: [f, g], " + Fixtures.SQUARE + "}").forAutomaticFit();

  /** The input idle matters to f only above 0.5, and never to g, which spans decades. */
  private static double[] simulate(double[] x) {
    return new double[] {
      Math.sin(3 * x[0]) + x[1] + 8 * Math.pow(Math.max(0, x[2] - 0.5), 3),
      Math.exp(6 * x[0] + 3 * x[1] * x[0])
    };
  }

  private static Runs runs(int count, long seed, double reach) {
    double[][] points = new Candidates(SPEC.definition(), seed).range(0, count);
    Stream.of(points).forEach(x -> x[2] *= reach);
    return Runs.of(points, Stream.of(points).map(RefitTest::simulate).toArray(double[][]::new));
  }

  private static final Predictor FIRST =
      new Fit()
          .auto()
          .run(SPEC, runs(25, 1, 0.5).withFailures(new double[][] {{0.1, 0.2, 0.3}}))
          .emulator();

  private static List<Boolean> hasIdle(Predictor emulator) {
    return emulator.parts().stream()
        .map(part -> part.definition().inputs().get(2).active())
        .toList();
  }

  @Test
  void aRefitRestoresOnlyTheInputsThatNowMatter() {
    Fit.Result refit = new Fit().run(FIRST, runs(40, 2, 1));

    assertThat(hasIdle(FIRST)).containsExactly(false, false);
    assertThat(hasIdle(refit.emulator())).containsExactly(true, false);
    assertThat(refit.notes())
        .anyMatch(note -> note.startsWith("for f, an earlier fit dropped idle"))
        .anyMatch(note -> note.startsWith("warning: before this fit"));
    assertThat(Validation.against(refit.emulator(), runs(100, 3, 1)).outputs().get(0).q2())
        .isGreaterThan(0.995);
    assertThat(refit.emulator().definition().outputs().get(1).scale()).isEqualTo(Scale.LOG);
    assertThat(refit.emulator().training().runs().failures()).hasDimensions(1, 3);
  }

  @Test
  void addingTheRunsWithoutAFitWarnsOfTheOutputThatTheyContradict() {
    assertThat(FIRST.train(runs(40, 2, 1)).training().notes())
        .anyMatch(note -> note.startsWith("warning: for f, the model is over-confident"));
  }

  @Test
  void aRefusalThatComesFromAChoiceSaysToChooseAgain() {

    Runs zero = Runs.of(new double[][] {{0, 0, 0}}, new double[][] {{0, 0}});

    assertThatThrownBy(() -> FIRST.train(zero)).hasMessageContaining("fit again with --auto");
    assertThatThrownBy(() -> new Fit().run(FIRST, zero))
        .hasMessageContainingAll("g is 0.0", "fit again with --auto");
    assertThat(new Fit().auto().run(FIRST, zero).emulator().definition().outputs().get(1).scale())
        .isNotEqualTo(Scale.LOG);
  }
}
