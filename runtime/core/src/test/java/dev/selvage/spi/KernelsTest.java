package dev.selvage.spi;

import static dev.selvage.spi.Kernels.LANES;
import static dev.selvage.spi.Kernels.PANEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.junit.jupiter.api.Tag;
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
  void expIsWithinTwoUlps(Kernels kernels) {
    double[] arguments =
        DoubleStream.concat(random.doubles(3200, -707, 709), random.doubles(3200, -2, 2)).toArray();
    double[] values = arguments.clone();
    kernels.exp(values, 0, values.length);
    for (int i = 0; i < values.length; i++) {
      assertThat(values[i])
          .isCloseTo(StrictMath.exp(arguments[i]), within(2 * Math.ulp(values[i])));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void expKeepsItsLimitsAndNaN(Kernels kernels) {
    double[] values =
        Arrays.copyOf(
            new double[] {0, -1e300, Double.NEGATIVE_INFINITY, 1e300, Double.NaN, -800}, LANES);
    kernels.exp(values, 0, LANES);
    assertThat(values).startsWith(1, 0, 0, Double.POSITIVE_INFINITY, Double.NaN, 0);
  }

  @ParameterizedTest
  @MethodSource("twins")
  void distancesPairEachRowWithEachColumn(Kernels kernels) {
    Pairs pairs = new Pairs(6);
    pairs.rows = random.doubles(6 * 8).toArray();
    pairs.columns = random.doubles(6 * LANES).toArray();
    pairs.firstRow = 3;
    pairs.rowCount = 5;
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
          .isCloseTo(-d[1] * d[1] - d[2] * d[2] - d[3] * d[3] - d[4] - d[5], within(1e-14));
      double matern = (1 + d[4] + d[4] * d[4] / 3) * (1 + d[5] + d[5] * d[5] / 3);
      assertThat(polynomial[at])
          .isCloseTo(matern - pairs.rows[site] * pairs.columns[5 * LANES + lane], within(1e-14));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void solveMatchesEjml(Kernels kernels) {
    int rows = 300;
    DMatrixRMaj lower = new DMatrixRMaj(rows, rows);
    double[][] panels = new double[rows / PANEL][rows * PANEL];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= i; j++) {
        lower.set(i, j, i == j ? random.nextDouble(1, 2) : random.nextDouble(-0.05, 0.05));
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
