package dev.selvage.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  private static double[][] runs;

  @BeforeAll
  static void readRuns() throws IOException {
    runs =
        Files.readAllLines(Path.of("data/arabidopsis-runs.csv")).stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    assertThat(runs.length).isGreaterThan(10);
  }

  @Test
  void theSolverMatchesTheReferenceRuns() {
    for (double[] run : runs) {
      assertThat(ArabidopsisModel.logEthylene(Arrays.copyOf(run, 38)))
          .isCloseTo(run[38], within(1e-7));
    }
  }

  @Test
  void bothBoundaryFormulasMatchTheSolver() {
    for (double[] run : runs) {
      assertKnowsItsBoundaries(
          new ArabidopsisEmulator(), Arrays.copyOf(run, 38), ArabidopsisModel::logEthylene);
    }
  }

  @Test
  void theInterfaceAndTheSpecFileGiveTheSameNumbers() {
    ArabidopsisKLEmulator annotated = new ArabidopsisKLEmulator();
    annotated.checkBoundaries();
    Emulator written = new ArabidopsisEmulator();
    for (double[] run : runs) {
      double[] x = Arrays.copyOf(run, 38);
      assertThat(annotated.mean(x)).isCloseTo(written.mean(x), within(1e-13));
      assertThat(annotated.variance(x)).isCloseTo(written.variance(x), within(1e-15));
    }
  }

  @Test
  void theSmallExamplesKnowTheirSimulatorsOnTheirBoundaries() {
    ToDoubleFunction<double[]> wave = x -> Math.sin(Arrays.stream(x).sum());
    assertKnowsItsBoundaries(new ToyEmulator(), new double[] {1, 0.3, 2}, ToyLine::simulate);
    assertKnowsItsBoundaries(new ToyLineEmulator(), new double[] {1, 0.3, 2}, ToyLine::simulate);
    assertKnowsItsBoundaries(new ParallelEmulator(), new double[] {0.4, 0.3}, wave);
    assertKnowsItsBoundaries(new NestedEmulator(), new double[] {0.4, 0.3, 0.7}, wave);
    assertKnowsItsBoundaries(new SkewEmulator(), new double[] {0.4, 0.3, 0.7}, wave);
  }

  @Test
  void namedArgumentsGiveThePapersFormulaForOneBoundary() {
    double r = Math.exp(-Math.pow(0.3 / (Math.PI / 8), 2) - Math.pow(2 / Math.PI, 2));
    assertThat(new ToyLineEmulator().mean(1, 0.3, 2))
        .isCloseTo(r * (Math.sin(1) + 1), within(1e-15));
    assertThat(new ToyLineEmulator().variance(1, 0.3, 2)).isCloseTo(2 * (1 - r * r), within(1e-15));
  }

  @Test
  void monteCarloRecoversAKnownProbability() {
    // With so short a theta the boundaries tell nothing, and f is normal with variance 2.
    Emulator prior =
        new ToyEmulator().withHyperparameters(new ToyEmulator().hyperparameters().withTheta(1e-9));
    assertThat(MonteCarlo.exceedance(prior, Math.sqrt(2), 200_000, 1))
        .isCloseTo(0.158655, within(0.003));
  }

  @Test
  void theBoreholesObliqueBoundaryCutsTheError() {
    // The middle of the ranges, worked apart from this code.
    assertThat(Borehole.flow(new double[] {0.1, 25_050, 89_335, 1050, 89.55, 760, 1400, 10_950}))
        .isCloseTo(70.8729, within(1e-4));
    assertThat(Borehole.error(Borehole.fitted(new BoreholeLevelEmulator(), 20, 1)))
        .isLessThan(Borehole.error(Borehole.fitted(new BoreholePriorEmulator(), 20, 1)));
  }

  @Test
  void theOptimiserFindsTheCornerWhereTheFlowIsGreatest() {
    double most = Borehole.flow(new double[] {0.15, 100, 115_600, 1110, 116, 700, 1120, 12_045});
    assertThat(
            Borehole.flow(new Optimise(Borehole.fitted(new BoreholeEmulator(), 40, 1)).greatest()))
        .isBetween(0.98 * most, most + 1e-9);
  }

  private static void assertKnowsItsBoundaries(
      Emulator emulator, double[] point, ToDoubleFunction<double[]> simulator) {
    for (Definition.Boundary boundary : emulator.definition().boundaries()) {
      double[] x = point.clone();
      boundary.pins().forEach((input, value) -> x[input] = value);
      assertThat(emulator.mean(x))
          .as(boundary.name())
          .isCloseTo(simulator.applyAsDouble(x), within(1e-9));
    }
  }
}
