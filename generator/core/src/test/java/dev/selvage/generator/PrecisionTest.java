package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.Kernel;
import dev.selvage.Scale;
import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.source.EmulatorSource;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Where double precision runs out: close to a boundary, and between boundaries that nearly
 * coincide.
 */
class PrecisionTest {
  @ParameterizedTest
  @EnumSource(Kernel.class)
  void theVarianceKeepsItsDigitsNearABoundary(Kernel kernel) {
    List<Problem.Input> inputs =
        List.of(
            new Problem.Input(kernel, Scale.LOG, 0.9, 0.6),
            new Problem.Input(Kernel.MATERN32, Scale.SQRT, 1.1, 0),
            new Problem.Input(kernel, Scale.RAW, 0.7, 0));
    Problem shape = Problem.plain(3, kernel, 1, List.of(Map.of(0, 1.5, 1, 2.0), Map.of(2, 1.0)));
    Problem problem = new Problem(inputs, shape.boundaries(), shape.variance(), false, 0);
    Emulator emulator = (Emulator) problem.emulator();
    Oracle oracle = new Oracle(problem, 100);
    for (double step = 0.3; step > 1e-13; step /= 7) {
      double[] x = {1.5 + step, 2 - step, 1 - step};
      assertThat(emulator.variance(x))
          .isCloseTo(oracle.covariance(x, 0, x, 0), withinPercentage(1e-8));
    }
  }

  static Stream<Arguments> stacks() {
    return Stream.of(Kernel.values())
        .flatMap(
            kernel ->
                IntStream.rangeClosed(2, 5)
                    .boxed()
                    .flatMap(
                        planes ->
                            Stream.of(false, true)
                                .map(general -> Arguments.of(kernel, planes, general))));
  }

  /** One class serves the sweep: a longer θ is the same as closer planes. */
  @ParameterizedTest
  @MethodSource("stacks")
  void planesThatNearlyCoincideAreRightOrRefused(Kernel kernel, int planes, boolean general) {
    List<Map<Integer, Double>> pins =
        IntStream.range(0, planes).mapToObj(i -> Map.of(0, 1 + 0.125 * i)).toList();
    Derivation derivation =
        Derivation.of(Geometry.of(Problem.plain(2, kernel, 0.125, pins).spec()), group -> general);
    Emulator apart =
        (Emulator) InMemoryCompiler.instantiate(EmulatorSource.of(Program.of(derivation)));
    int accepted = 0;
    for (int halfDecade = 1; halfDecade <= 18; halfDecade++) {
      double theta = 0.125 * Math.pow(10, halfDecade / 2.0);
      Emulator emulator;
      try {
        emulator = apart.withHyperparameters(apart.hyperparameters().withTheta(theta));
      } catch (EmulatorException e) {
        assertThat(e).hasMessageContainingAll("B1, B2", "theta = " + theta, "x0");
        continue;
      }
      accepted++;
      // The values differ by about a standard deviation from plane to plane: the hardest case.
      Oracle oracle = new Oracle(Problem.plain(2, kernel, theta, pins), 150);
      for (double offset : new double[] {0.06, 0.1 * theta, -0.7 * theta, 1.3 * theta}) {
        double[] x = {1 + offset, 2};
        assertThat(emulator.mean(x)).isCloseTo(oracle.mean(x, 0), within(1e-6));
        assertThat(Math.sqrt(emulator.variance(x)))
            .isCloseTo(Math.sqrt(oracle.covariance(x, 0, x, 0)), within(1e-6));
      }
    }
    assertThat(accepted).isPositive();
  }
}
