package dev.selvage.internal.linear;

import static dev.selvage.internal.simd.Loops.LANES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.internal.simd.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against EJML's LU decomposition of the whole matrix. */
@Tag("paths")
class CholeskyTest {
  private static double[][] matrix(int size) {
    double[] x = new SplittableRandom(size).doubles(size, 0, 10).toArray();
    return Dense.matrix(
        size, size, (i, j) -> Math.exp(-Math.abs(x[i] - x[j])) + (i == j ? 0.1 : 0));
  }

  private static Optional<Cholesky> factor(double[][] matrix, int threads) {
    return Cholesky.of(
        matrix.length,
        () ->
            (first, rows, tile) -> {
              for (int row = 0; row < rows; row++) {
                System.arraycopy(matrix[row], first, tile, row * LANES, rows - first);
              }
            },
        1e-14,
        threads);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 22, 27, 32, 33, 131})
  void solvesMatchAndThreadsChangeNoBit(int size) {
    double[][] matrix = matrix(size);
    double[] y = new SplittableRandom(1).doubles(size).toArray();
    DMatrixRMaj expected = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(new DMatrixRMaj(matrix), new DMatrixRMaj(y), expected);

    List<double[]> solved = new ArrayList<>();
    for (int threads : List.of(1, 3)) {
      Cholesky factor = factor(matrix, threads).orElseThrow();
      double[] vector = factor.whiten(y);
      double[] tuned = Arrays.copyOf(y, factor.rows);
      factor.solve(tuned, new double[Loops.solveSpace(factor.rows)]);
      assertThat(tuned).containsExactly(vector, within(1e-13));
      factor.solveTransposed(vector);
      solved.add(Arrays.copyOf(vector, size));
      assertThat(factor.logDeterminant())
          .isCloseTo(Math.log(CommonOps_DDRM.det(new DMatrixRMaj(matrix))), within(1e-10));
    }

    assertThat(solved.get(0))
        .containsExactly(expected.data, within(1e-11))
        .isEqualTo(solved.get(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40, 199})
  void aBadPivotStopsEveryThread(int row) {
    double[][] matrix = matrix(200);
    matrix[row][row] = -1;

    assertThat(factor(matrix, 4)).isEmpty();
  }

  @Test
  void entriesLeftOutHaveTheInverseOfTheirBlockOfThePrecisionAsCovariance() {
    double[][] matrix = matrix(70);
    int[] left = {3, 4, 31, 32, 50, 69};
    Cholesky factor = factor(matrix, 1).orElseThrow();
    double[] y = new SplittableRandom(1).doubles(70).toArray();
    double[] whitened = factor.whiten(y);
    DMatrixRMaj precision = new DMatrixRMaj(matrix);
    CommonOps_DDRM.invert(precision);
    DMatrixRMaj covariance =
        new DMatrixRMaj(Dense.matrix(6, 6, (i, j) -> precision.get(left[i], left[j])));
    CommonOps_DDRM.invert(covariance);
    double[] weights =
        Arrays.stream(left).mapToDouble(row -> Dense.dot(y, precision.get2DData()[row])).toArray();

    LeftOut found = new Inverse(factor, 2).leaveOut(left, new double[][] {whitened});

    for (int i = 0; i < left.length; i++) {
      assertThat(found.variances().get(i)).isCloseTo(covariance.get(i, i), within(1e-12));
      assertThat(found.errors().get(0)[i])
          .isCloseTo(Dense.dot(weights, covariance.get2DData()[i]), within(1e-12));
    }
  }
}
