package dev.selvage.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.source.EmulatorSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated, compiled classes on seeded random configurations, against the brute force. */
class RandomConfigurationsTest {
  private static final int DIGITS = 40;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("selvage.seeds", 60));
  }

  static Problem problem(int seed) {
    Problem problem = Problem.random(seed, seed % 2 == 0 ? 1 : 2 + seed / 2 % 2);
    return seed % 3 == 0 ? problem.withMovingPins() : problem;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundariesAloneMatchTheOracle(int seed) {
    Problem problem = problem(seed);
    Predictor emulator = problem.emulator();
    assertMatches(emulator, new Oracle(problem, DIGITS), problem.points(seed, 2), 1e-11);
    assertKnowsItsBoundaries(problem, emulator);
    assertPositiveSemiDefinite(emulator.covariance(problem.points(seed, 40)));
  }

  @Tag("paths")
  @ParameterizedTest
  @ValueSource(
      ints = {100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113, 114, 115})
  void trainingMatchesTheOracle(int seed) {
    Problem problem = problem(seed);
    double[][] runs = problem.points(-seed, 5);
    Predictor trained = problem.emulator().train(problem.runs(runs));
    assertMatches(trained, new Oracle(problem, DIGITS, runs), problem.points(seed, 2), 1e-9);
    assertKnowsItsBoundaries(problem, trained);
    assertPositiveSemiDefinite(trained.covariance(problem.points(seed, 40)));
  }

  @Tag("paths")
  @ParameterizedTest
  @ValueSource(ints = {120, 121, 122, 123, 124, 125, 126, 129})
  void derivedInputsMatchTheOracleWithTheirGradients(int seed) {
    assertMatchesWithGradients(problem(seed).withDerived(), seed);
  }

  @ParameterizedTest
  @ValueSource(ints = {130, 131, 133, 134, 136, 137, 139, 140, 142, 145})
  void categoriesAndCirclesMatchTheOracleWithTheirGradients(int seed) {
    // A nugget keeps runs that fall on a pinned level.
    Problem plain = problem(seed).withKinds(seed);
    Problem problem =
        new Problem(plain.inputs(), plain.boundaries(), plain.variance(), plain.slopedMean(), 0.05);
    assertThat(problem.inputs()).anyMatch(input -> input.kind() != Problem.Kind.LINE);
    assertMatchesWithGradients(problem, seed);
  }

  private static void assertMatchesWithGradients(Problem problem, int seed) {
    double[][] runs = problem.points(-seed, 5);
    double[][] points = problem.points(seed, 2);
    Predictor untrained =
        InMemoryCompiler.instantiate(Generator.source(problem.spec().withGradient()));
    Predictor trained = untrained.train(problem.runs(runs));
    Oracle oracle = new Oracle(problem, DIGITS, runs);

    assertMatches(untrained, new Oracle(problem, DIGITS), points, 1e-11);
    assertMatches(trained, oracle, points, 1e-9);
    assertKnowsItsBoundaries(problem, trained);
    assertPositiveSemiDefinite(trained.covariance(problem.points(seed, 40)));

    int row = 1 + points[0].length;
    double[] alone = new double[2 * row * problem.outputs()];
    double[] batch = new double[2 * alone.length];
    trained.predictGradient(points[0], alone);
    trained.predictGradient(points, batch, 1);
    for (int input = 0; input < points[0].length; input++) {
      double[] slopes =
          problem.isCategory(input) ? new double[2] : oracle.slopes(points[0], 0, input);
      assertAllClose(slopes[0], 1e-8, alone[1 + input], batch[1 + input]);
      assertAllClose(slopes[1], 1e-8, alone[row + 1 + input], batch[row + 1 + input]);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOrderOfTheBoundariesChangesNothing(int seed) {
    Problem problem = problem(seed);
    List<Problem.Known> shuffled = new ArrayList<>(problem.boundaries());
    Collections.rotate(shuffled, 1);
    Collections.swap(shuffled, 0, shuffled.size() / 3);
    assertThat(Generator.source(problem.with(shuffled).spec()))
        .isEqualTo(Generator.source(problem.spec()));
  }

  @Test
  void theGeneralRouteAgreesWithThePapersWhereBothApply() {
    List<Problem> covered =
        IntStream.range(200, 400)
            .mapToObj(RandomConfigurationsTest::problem)
            .filter(
                problem ->
                    Geometry.of(problem.spec()).groups().stream()
                        .allMatch(group -> group.skewPair().isEmpty()))
            .filter(problem -> Geometry.of(problem.spec()).flats().size() > 2)
            .limit(20)
            .toList();
    assertThat(covered).hasSize(20);
    for (Problem problem : covered) {
      Derivation general = Derivation.of(Geometry.of(problem.spec()), group -> true);
      Predictor forced = InMemoryCompiler.instantiate(EmulatorSource.of(Program.of(general)));
      Predictor paper = problem.emulator();
      double[][] points = problem.points(1, 5);
      assertThat(means(forced, points)).containsExactly(means(paper, points), within(1e-11));
      assertThat(flat(forced.covariance(points)))
          .containsExactly(flat(paper.covariance(points)), within(1e-12));
      // The same points survive, so neither route keeps a coefficient that is identically zero.
      assertThat(general.evaluations()).isEqualTo(Derivation.of(general.geometry()).evaluations());
    }
  }

  @Test
  void theSeedsReachBothRoutesAndBothKindsOfOutputsAndMovingPins() {
    List<Geometry> drawn = seeds().mapToObj(seed -> Geometry.of(problem(seed).spec())).toList();
    Map<List<Boolean>, Long> kinds =
        drawn.stream()
            .collect(
                Collectors.groupingBy(
                    geometry ->
                        List.of(
                            geometry.outputBlock().isPresent(),
                            geometry.groups().stream()
                                .anyMatch(group -> group.skewPair().isPresent())),
                    Collectors.counting()));
    assertThat(drawn)
        .filteredOn(geometry -> geometry.straightening().moving().length > 0)
        .hasSizeGreaterThan(10);
    assertThat(kinds).hasSize(4).allSatisfy((kind, count) -> assertThat(count).isGreaterThan(2));
  }

  /** Checks every way of asking: batch, one point, one pair and matrix. */
  private static void assertMatches(
      Predictor emulator, Oracle oracle, double[][] points, double tolerance) {
    int outputs = emulator.definition().outputs().size();
    double[] means = new double[points.length * outputs];
    double[] variances = new double[means.length];
    emulator.predict(points, means, variances);
    assertThat(means(emulator, points)).containsExactly(means, within(tolerance));
    double[][] matrix = emulator.covariance(points);
    for (int i = 0; i < means.length; i++) {
      double[] x = points[i / outputs];
      int output = i % outputs;
      double[] fused = new double[2 * outputs];
      emulator.predict(x, fused);
      double[] alone = new double[outputs];
      if (emulator instanceof MultiEmulator several) {
        several.mean(x, alone);
      } else {
        alone[0] = ((Emulator) emulator).mean(x);
        assertThat(((Emulator) emulator).variance(x)).isCloseTo(variances[i], within(tolerance));
      }
      assertAllClose(oracle.mean(x, output), tolerance, means[i], fused[2 * output], alone[output]);
      assertAllClose(
          oracle.covariance(x, output, x, output), tolerance, variances[i], fused[2 * output + 1]);
      for (int j = 0; j < means.length; j++) {
        double[] other = points[j / outputs];
        double pair =
            emulator instanceof MultiEmulator several
                ? several.covariance(x, output, other, j % outputs)
                : ((Emulator) emulator).covariance(x, other);
        assertAllClose(
            oracle.covariance(x, output, other, j % outputs), tolerance, matrix[i][j], pair);
      }
    }
  }

  private static void assertKnowsItsBoundaries(Problem problem, Predictor emulator) {
    for (Problem.Known known : problem.boundaries()) {
      double[] x = problem.onto(known, problem.points(5, 1)[0]);
      double[] result = new double[2 * problem.outputs()];
      emulator.predict(x, result);
      for (int output : known.outputs()) {
        assertThat(result[2 * output]).isCloseTo(problem.simulate(x, output), within(1e-10));
        assertThat(result[2 * output + 1]).isBetween(0.0, 1e-13);
      }
    }
  }

  private static void assertPositiveSemiDefinite(double[][] matrix) {
    DMatrixRMaj lifted = new DMatrixRMaj(matrix);
    CommonOps_DDRM.addEquals(lifted, 1e-11, CommonOps_DDRM.identity(matrix.length));
    assertThat(DecompositionFactory_DDRM.chol(matrix.length, true).decompose(lifted)).isTrue();
  }

  private static void assertAllClose(double expected, double tolerance, double... values) {
    for (double value : values) {
      assertThat(value).isCloseTo(expected, within(tolerance));
    }
  }

  private static double[] means(Predictor emulator, double[][] points) {
    double[] means = new double[points.length * emulator.definition().outputs().size()];
    emulator.mean(points, means);
    return means;
  }

  private static double[] flat(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }
}
