package dev.selvage.spi;

import static dev.selvage.spi.Kernels.LANES;
import static dev.selvage.spi.Kernels.PANEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each twin against the plain formula. The build runs this at every vector width. */
@Tag("kernels")
class KernelsTest {
  private final SplittableRandom random = new SplittableRandom(7);

  static Stream<Kernels> twins() {
    return Stream.concat(Stream.of(new PortableKernels()), KernelChoice.vector().stream());
  }

  @ParameterizedTest
  @MethodSource("twins")
  void functionsAreWithinTwoUlps(Kernels kernels) {
    double[] near = random.doubles(32_000, -2, 2).toArray();
    double[] wide = random.doubles(32_000, -707, 709).toArray();
    double[] turns = IntStream.range(0, 3200).mapToDouble(k -> k * k * (Math.PI / 2)).toArray();
    for (double[] arguments : List.of(near, wide)) {
      assertFollows(
          StrictMath::exp,
          arguments,
          values -> kernels.apply(Kernels.Elementary.EXP, values, 0, values.length));
      double[] decayed = DoubleStream.of(arguments).map(Math::abs).toArray();
      kernels.decay(decayed, decayed.length);
      assertThat(decayed)
          .containsExactly(
              DoubleStream.of(arguments).map(x -> StrictMath.exp(-Math.abs(x))).toArray(),
              within(Math.ulp(1.0)));
      assertFollows(
          StrictMath::log,
          DoubleStream.of(arguments).map(Math::exp).toArray(),
          values -> kernels.apply(Kernels.Elementary.LOG, values, 0, values.length));
    }
    for (double[] arguments : List.of(near, wide, turns)) {
      assertFollows(
          StrictMath::sin,
          arguments,
          values -> kernels.apply(Kernels.Elementary.SIN, values, 0, values.length));
      assertFollows(
          StrictMath::cos,
          arguments,
          values -> kernels.apply(Kernels.Elementary.COS, values, 0, values.length));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void anExtremeArgumentGivesTheRightValueOrNaN(Kernels kernels) {
    double[] extremes =
        Arrays.copyOf(
            new double[] {
              0,
              -1e300,
              Double.NEGATIVE_INFINITY,
              -800,
              1e300,
              1e15,
              Double.POSITIVE_INFINITY,
              Double.NaN,
              1e-320,
              709.7,
              1
            },
            LANES);
    Map<Kernels.Elementary, DoubleUnaryOperator> exact =
        Map.of(
            Kernels.Elementary.EXP,
            StrictMath::exp,
            Kernels.Elementary.SIN,
            StrictMath::sin,
            Kernels.Elementary.COS,
            StrictMath::cos,
            Kernels.Elementary.LOG,
            StrictMath::log);
    exact.forEach(
        (function, oracle) -> {
          double[] values = extremes.clone();
          kernels.apply(function, values, 0, LANES);
          for (int i = 0; i < LANES; i++) {
            double expected = oracle.applyAsDouble(extremes[i]);
            assertThat(
                    Double.isNaN(values[i])
                        || values[i] == expected
                        || Math.abs(values[i] - expected) <= 2 * Math.ulp(values[i]))
                .as("%s of %s", function, extremes[i])
                .isTrue();
          }
        });
    double[] exponents =
        Arrays.copyOf(new double[] {0, 1e300, Double.POSITIVE_INFINITY, 800}, LANES);
    kernels.decay(exponents, LANES);
    assertThat(exponents).startsWith(1, 0, 0, 0);
  }

  @Test
  void exprelIsWithinAFewUlps() {
    assertThat(Numerics.exprel(0, 1)).isEqualTo(1);
    random
        .doubles(10_000, -2, 2)
        .forEach(
            z ->
                assertThat(Numerics.exprel(z, Math.exp(z)))
                    .isCloseTo(StrictMath.expm1(z) / z, withinPercentage(1e-13)));
  }

  private static void assertFollows(
      DoubleUnaryOperator oracle, double[] arguments, Consumer<double[]> kernel) {
    double[] values = arguments.clone();
    kernel.accept(values);
    for (int i = 0; i < values.length; i++) {
      assertThat(values[i])
          .isCloseTo(oracle.applyAsDouble(arguments[i]), within(2 * Math.ulp(values[i])));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void distancesPairEachRowWithEachColumn(Kernels kernels) {
    Pairs pairs = new Pairs(6);
    pairs.ofSites(random.doubles(6 * 8).toArray(), 3, 5, random.doubles(6 * LANES).toArray(), 0);
    double[] exponent = new double[5 * LANES];
    double[] polynomial = new double[5 * LANES];
    Arrays.fill(polynomial, 1);
    kernels.gaussianExponent(pairs, 1, 4, exponent);
    kernels.maternTerms(pairs, 4, 6, 1, 1.0 / 3, exponent, polynomial);
    kernels.addOuter(pairs, 0, 5, -1, polynomial, polynomial);
    for (int at = 0; at < exponent.length; at++) {
      int site = (3 + at / LANES) * 6;
      int lane = at % LANES;
      double[] d =
          IntStream.range(0, 6)
              .mapToDouble(f -> Math.abs(pairs.rows[site + f] - pairs.columns[f * LANES + lane]))
              .toArray();
      assertThat(exponent[at])
          .isCloseTo(d[1] * d[1] + d[2] * d[2] + d[3] * d[3] + d[4] + d[5], within(1e-14));
      double matern = (1 + d[4] + d[4] * d[4] / 3) * (1 + d[5] + d[5] * d[5] / 3);
      assertThat(polynomial[at])
          .isCloseTo(matern - pairs.rows[site] * pairs.columns[5 * LANES + lane], within(1e-14));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void solveMatchesEjml(Kernels kernels) {
    int rows = 1100;
    DMatrixRMaj lower = new DMatrixRMaj(rows, rows);
    double[][] panels = new double[rows / PANEL][rows * PANEL];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= i; j++) {
        lower.set(i, j, i == j ? random.nextDouble(1, 2) : random.nextDouble(-0.02, 0.02));
        panels[i / PANEL][j * PANEL + i % PANEL] = i == j ? 1 / lower.get(i, j) : lower.get(i, j);
      }
    }
    for (int count : new int[] {1, 5}) {
      double[][] tiles =
          Stream.generate(() -> random.doubles((long) rows * LANES).toArray())
              .limit(count)
              .toArray(double[][]::new);
      double[] expected = tiles[count - 1].clone();
      TriangularSolver_DDRM.solveL(lower.data, expected, rows, LANES);
      kernels.solve(panels, rows, tiles, count);
      assertThat(tiles[count - 1]).containsExactly(expected, within(1e-13));

      double[] sums = new double[LANES];
      kernels.sumSquares(expected, rows, sums);
      assertThat(sums[9])
          .isCloseTo(
              IntStream.range(0, rows).mapToDouble(i -> Math.pow(expected[i * LANES + 9], 2)).sum(),
              within(1e-11));
    }
  }
}
