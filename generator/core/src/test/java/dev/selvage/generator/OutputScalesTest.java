package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.selvage.Emulator;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.yaml.SpecFile;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The square root, the logit and ranges, against sums over a fine grid of the normal distribution.
 */
class OutputScalesTest {
  private static final double[] X = {0.6, 0.3};
  private static final double[] OTHER = {0.7, 0.45};

  /** The spec's keys, y as a function of u, and u on the boundary as a function of b. */
  record Case(String keys, DoubleUnaryOperator natural, String onBoundary) {}

  static Stream<Case> cases() {
    return Stream.of(
        new Case("scale: sqrt", u -> Math.pow(Math.max(0, u), 2), "sqrt(0.2 + b/2)"),
        new Case(
            "scale: sqrt, range: [0, 1]",
            u -> Math.min(1, Math.pow(Math.max(0, u), 2)),
            "sqrt(0.2 + b/2)"),
        new Case(
            "scale: logit, range: [-1, 2]",
            u -> -1 + 3 / (1 + Math.exp(-u)),
            "log((1.2 + b/2)/(1.8 - b/2))"),
        new Case("scale: log, range: [~, 1]", u -> Math.min(1, Math.exp(u)), "log(0.2 + b/2)"),
        new Case("range: [0, ~]", u -> Math.max(0, u), "0.2 + b/2"));
  }

  private static Spec spec(String keys, String value) {
    return SpecFile.parse(
        "s.yaml",
        """
        name: S
        gradient: true
        outputs: [{name: f, %s}]
        inputs: [{name: a, range: [0, 1], theta: 0.7}, {name: b, range: [0, 1], theta: 0.7}]
        prior: {mean: 0.1, variance: 1.5}
        boundaries: [{name: K, at: {a: 0}, value: '%s'}]
        """
            .formatted(keys, value));
  }

  private static Emulator emulator(String keys, String value) {
    return (Emulator) InMemoryCompiler.instantiate(Generator.source(spec(keys, value)));
  }

  private static double expect(int steps, DoubleUnaryOperator ofZ) {
    double step = 18.0 / steps;
    return IntStream.range(0, steps)
            .mapToDouble(k -> -9 + (k + 0.5) * step)
            .map(z -> ofZ.applyAsDouble(z) * Math.exp(-z * z / 2))
            .sum()
        * step
        / Math.sqrt(2 * Math.PI);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aPredictionIsTheMedianAndTheExpectedProductsOfErrorsAboutIt(Case given)
      throws ReflectiveOperationException {
    DoubleUnaryOperator y = given.natural();
    double[][] run = {{0.9, 0.9}};
    Emulator untrained = emulator(given.keys(), "0.2 + b/2");
    Emulator shown =
        untrained.train(
            run, new double[] {y.applyAsDouble(0.3 - (given.keys().contains("log,") ? 1 : 0))});
    Emulator plain =
        emulator("scale: raw", given.onBoundary())
            .train(run, new double[] {0.3 - (given.keys().contains("log,") ? 1 : 0)});
    double sd = Math.sqrt(plain.variance(X));
    double otherSd = Math.sqrt(plain.variance(OTHER));
    double rho = plain.covariance(X, OTHER) / sd / otherSd;
    double mean = plain.mean(X);
    double otherMean = plain.mean(OTHER);
    DoubleUnaryOperator error = z -> y.applyAsDouble(mean + sd * z) - y.applyAsDouble(mean);
    DoubleUnaryOperator otherError =
        z -> y.applyAsDouble(otherMean + otherSd * z) - y.applyAsDouble(otherMean);
    double covariance =
        expect(
            1500,
            z ->
                error.applyAsDouble(z)
                    * expect(
                        1500,
                        w -> otherError.applyAsDouble(rho * z + Math.sqrt(1 - rho * rho) * w)));

    assertThat(shown.mean(X)).isCloseTo(y.applyAsDouble(mean), within(1e-13));
    assertThat(shown.variance(X))
        .isCloseTo(expect(400_000, z -> Math.pow(error.applyAsDouble(z), 2)), within(1e-8));
    assertThat(shown.covariance(X, OTHER)).isCloseTo(covariance, withinPercentage(0.1));
    assertThat(shown.covariance(new double[][] {X, OTHER})[0])
        .containsExactly(
            new double[] {shown.variance(X), shown.covariance(X, OTHER)}, within(1e-9));
    assertThat(shown.mean(new double[] {0, 0.4})).isCloseTo(0.4, within(1e-12));
    assertThat(shown.variance(new double[] {0, 0.4})).isZero();
    assertThat(
            untrained
                .getClass()
                .getMethod("variance", double.class, double.class)
                .invoke(untrained, X[0], X[1]))
        .isEqualTo(untrained.variance(X));

    double[] slopes = new double[6];
    shown.predictGradient(X, slopes);
    for (int input = 0; input < 2; input++) {
      double[] above = X.clone();
      double[] below = X.clone();
      above[input] += 1e-6;
      below[input] -= 1e-6;
      assertThat(slopes[1 + input])
          .isCloseTo((shown.mean(above) - shown.mean(below)) / 2e-6, within(1e-7));
      assertThat(slopes[4 + input])
          .isCloseTo((shown.variance(above) - shown.variance(below)) / 2e-6, within(1e-7));
    }
  }

  @Test
  void theSquareRootKeepsABoundaryThatRestsAtZeroAndItsGradient() {
    Emulator emulator =
        emulator("scale: sqrt", "b*max(0, b - 0.5)")
            .train(new double[][] {{0.8, 0.2}}, new double[] {0.5});
    double[] slopes = new double[3];
    emulator.meanGradient(X, slopes);

    assertThat(emulator.mean(new double[] {0, 0.3})).isZero();
    assertThat(slopes[2])
        .isCloseTo(
            (emulator.mean(new double[] {0.6, 0.3 + 1e-6})
                    - emulator.mean(new double[] {0.6, 0.3 - 1e-6}))
                / 2e-6,
            within(1e-7));
  }

  @Test
  void aValueThatIsZeroButForRoundingHasARoot() {
    assertThat(emulator("scale: sqrt", "(1 + b)*sin(2*pi)").mean(new double[] {0, 0.3})).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scale: logit|b|needs both ends of its range",
        "scale: logit, range: [0, ~]|b|needs both ends of its range",
        "range: [1, 0]|b|the range of f is empty",
        "range: 1|b|the range is not two numbers",
        "scale: sqrt, range: [-2, -1]|b|has no positive value",
        "scale: sqrt|-1 - b|is not 0 or more anywhere",
        "scale: logit, range: [0, 1]|0|give the boundary absorbed: false",
        "range: [0, 1]|3*b|is outside the range of f"
      })
  void aSpecThatCannotHoldIsRefused(String keys, String value, String message) {
    assertThatThrownBy(() -> emulator(keys, value))
        .hasMessageContaining("s.yaml:")
        .hasMessageContaining(message);
  }

  @Test
  void aRunOrABoundaryThatTheScaleCannotTakeIsNamed() {
    Emulator emulator = emulator("scale: sqrt, range: [~, 1]", "b - 0.01");

    assertThatThrownBy(() -> emulator.train(new double[][] {X, OTHER}, new double[] {-0.1, 1.5}))
        .hasMessageContainingAll(
            "f is -0.1, which its sqrt scale cannot take", "f is 1.5, which is above its range");
    assertThatThrownBy(() -> emulator.mean(new double[] {0.5, 0}))
        .hasMessageContainingAll("boundary K is -0.01", "sqrt scale");
  }
}
