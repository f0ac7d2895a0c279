package dev.selvage.generator;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.selvage.Kernel;
import dev.selvage.Predictor;
import dev.selvage.Selvage;
import dev.selvage.generator.spec.Formula;
import dev.selvage.generator.spec.FormulaParser;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.Text;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.internal.definition.Moments;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Derivatives by the inputs, against differences of the extended-precision oracle and closed forms.
 */
class GradientTest {
  private static final String PLANE =
      """
      name: T
      gradient: true
      inputs: [{name: a, range: [-1, 1], theta: 1}, {name: b, range: [-1, 1], theta: 1}, {name: c, range: [0, 1], theta: 1}]
      boundaries: [{at: {c: 0}, value: '%s'}]
      """;

  private static Predictor of(Spec spec) {
    return InMemoryCompiler.instantiate(Generator.source(spec));
  }

  private static Predictor of(String yaml) {
    return of(SpecFile.parse("t.yaml", yaml));
  }

  /** On its boundary, the mean is the formula. */
  private static double[] slopesOf(String formula, double a, double b) {
    double[] result = new double[4];
    of(PLANE.formatted(formula)).meanGradient(new double[] {a, b, 0}, result);
    return Arrays.copyOfRange(result, 1, 3);
  }

  @Tag("paths")
  @ParameterizedTest
  @ValueSource(ints = {300, 301, 302, 303, 306, 309, 312, 315, 318, 321})
  void everyWayOfAskingMatchesTheOracle(int seed) {
    Problem problem = RandomConfigurationsTest.problem(seed);
    double[][] runs = problem.points(-seed, seed % 4 == 2 ? 0 : 3);
    Predictor emulator = of(problem.spec().withGradient()).train(problem.runs(runs));
    Oracle oracle = new Oracle(problem, 40, runs);
    double[] x = problem.points(seed, 1)[0];
    int output = problem.outputs() - 1;
    int row = 1 + x.length;
    double[] expected = new double[2 * row];
    expected[0] = oracle.mean(x, output);
    expected[row] = oracle.covariance(x, output, x, output);
    for (int input = 0; input < x.length; input++) {
      double[] slopes = oracle.slopes(x, output, input);
      expected[1 + input] = slopes[0];
      expected[row + 1 + input] = slopes[1];
    }
    double[][] points = problem.points(1, 35);
    points[34] = x;
    for (int count = 1; count <= 2; count++) {
      double[] one = new double[count * row * problem.outputs()];
      double[] batch = new double[one.length * points.length];
      Moments moments = count == 1 ? Moments.MEAN : Moments.MEAN_AND_VARIANCE;
      moments.at(emulator, x, one);
      moments.at(emulator, points, batch, 2);
      for (double[] all : List.of(one, batch)) {
        assertThat(Arrays.copyOfRange(all, all.length - count * row, all.length))
            .containsExactly(Arrays.copyOf(expected, count * row), within(1e-9));
      }
    }
  }

  @Tag("paths")
  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "MATERN32"})
  void withManyRunsTheyAreTheSlopesOfThePredictions(Kernel kernel) {
    Problem problem =
        Problem.plain(6, kernel, 1.2, List.of(Map.of(0, 0.25), Map.of(1, 3.0, 2, 3.0)));
    Predictor trained =
        of(problem.spec().withGradient()).train(problem.runs(problem.points(1, 1077)));
    double[][] points = problem.points(2, 3);
    double[] batch = new double[3 * 14];
    trained.predictGradient(points, batch, 1);
    double[] one = new double[14];
    trained.predictGradient(points[2], one);
    assertThat(Arrays.copyOfRange(batch, 28, 42)).containsExactly(one, within(1e-11));
    for (int input = 0; input < 6; input++) {
      double[][] ends = {points[2].clone(), points[2].clone()};
      ends[0][input] -= 1e-5;
      ends[1][input] += 1e-5;
      double[] means = new double[2];
      double[] variances = new double[2];
      trained.predict(ends, means, variances);
      assertThat(one[1 + input]).isCloseTo((means[1] - means[0]) / 2e-5, within(1e-7));
      assertThat(one[8 + input]).isCloseTo((variances[1] - variances[0]) / 2e-5, within(1e-7));
    }
  }

  @Test
  void everyFunctionOfTheLanguageHasItsDerivative() {
    List<String> calls =
        Stream.of(MathFunction.values())
            .map(
                function ->
                    function.spelling()
                        + (Set.of("atan2", "pow", "hypot", "min", "max")
                                .contains(function.spelling())
                            ? "(a, b)"
                            : "(a*b)"))
            .toList();
    List<String> formulas =
        Stream.concat(
                calls.stream(), Stream.of("cbrt(-a*b)", "exprel(a*b/1e9)", "(-a)^3/b", "-a/b - b"))
            .toList();
    List<String> names = IntStream.range(0, formulas.size()).mapToObj(k -> "y" + k).toList();
    String values =
        IntStream.range(0, formulas.size())
            .mapToObj(k -> "y" + k + ": '" + formulas.get(k) + "'")
            .collect(joining(", ", "{", "}"));
    double[] result = new double[4 * formulas.size()];
    of(PLANE.replace("'%s'", values) + "outputs: " + names)
        .meanGradient(new double[] {0.7, 0.4, 0}, result);
    for (int k = 0; k < formulas.size(); k++) {
      Formula formula = FormulaParser.parse(new Text(formulas.get(k), () -> ""), List.of("a", "b"));
      for (int input = 0; input < 2; input++) {
        double[] low = {0.7, 0.4};
        double[] high = low.clone();
        low[input] -= 1e-5;
        high[input] += 1e-5;
        assertThat(result[4 * k + 1 + input])
            .as(formulas.get(k))
            .isCloseTo((formula.evaluate(high) - formula.evaluate(low)) / 2e-5, within(1e-8));
      }
    }
  }

  @Test
  void aKinkHasTheAverageSlopeAndATermThatAPinMakesZeroHasNone() {
    assertThat(
            slopesOf(
                "abs(a - b) + 2*max(a, b) + min(0.5, 2*a - b) + sqrt(a*c) + (c*b)^a + c^b",
                0.5,
                0.5))
        .containsExactly(2, 0.5);
  }

  @Test
  void aFlatOrSaturatedTermHasNoSlopeAndSquaresDoNotOverflow() {
    assertThat(
            slopesOf(
                "sqrt(max(0, a - 0.5)) + 1/(1 + exp(2000*b)) + a^(1 + b) + hypot(3e200*(a + 1), 8e200*b)/1e200",
                0,
                0.5))
        .containsExactly(new double[] {1.8, 6.4}, within(1e-14));
  }

  @Test
  void aRootThatVanishesOnAMovingWallHasASlopeElsewhere() {
    double[] result = new double[3];
    of("{name: T, gradient: true, inputs: [{name: a, range: [2, 3], theta: 0.01}, {name: b, range: [0, 1]}], prior: {mean: sqrt(a - b)}, boundaries: [{at: {a: b}, value: 0}]}")
        .meanGradient(new double[] {2.5, 0.25}, result);
    assertThat(result).containsExactly(new double[] {1.5, 1.0 / 3, -1.0 / 3}, within(1e-15));
  }

  @Test
  void anInfiniteSlopeIsAnErrorThatNamesTheInput() {
    assertThatThrownBy(() -> slopesOf("a + sqrt(b)", 0.5, 0))
        .hasMessageContainingAll("derivative by b", "b = 0.0", "no slope");
  }

  @Test
  void aClassWithoutTheOptionHasNoDerivativeCodeAndSaysSo() {
    String yaml = PLANE.formatted("a").replace("gradient: true", "");
    assertThat(Generator.source(SpecFile.parse("t.yaml", yaml)).text()).doesNotContain("Slopes");
    assertThatThrownBy(() -> of(yaml).meanGradient(new double[3], new double[4]))
        .hasMessageContainingAll("generate it again", "gradient: true");
  }

  @Tag("paths")
  @Test
  void onePointAllocatesNothing() {
    Problem problem = RandomConfigurationsTest.problem(312);
    Predictor trained = of(problem.spec().withGradient()).train(problem.runs(problem.points(1, 5)));
    double[] x = problem.points(2, 1)[0];
    double[] result = new double[2 * (1 + x.length)];
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    assumeTrue(
        Selvage.activePath().equals("portable"),
        "vectors are objects until the JIT has compiled them");
    trained.predictGradient(x, result);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < 1000; call++) {
      trained.predictGradient(x, result);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8000);
  }
}
