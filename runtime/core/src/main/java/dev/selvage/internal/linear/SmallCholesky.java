package dev.selvage.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * A small positive definite matrix, factored by EJML. It stands in for EJML's general inverse,
 * which uses cofactors up to order five and loses every digit on a nearly singular matrix.
 */
public final class SmallCholesky {
  private final DMatrixRMaj lower;
  private final int size;

  private SmallCholesky(DMatrixRMaj lower) {
    this.lower = lower;
    size = lower.numRows;
  }

  /** Returns the factor, or nothing unless the matrix is finite and positive definite. */
  public static Optional<SmallCholesky> of(double[][] matrix) {
    if (matrix.length == 0) {
      return Optional.of(new SmallCholesky(new DMatrixRMaj(0, 0)));
    }
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(matrix.length, true);
    if (!cholesky.decompose(new DMatrixRMaj(matrix))) {
      return Optional.empty();
    }
    DMatrixRMaj lower = cholesky.getT(null);
    return Double.isFinite(CommonOps_DDRM.trace(lower))
        ? Optional.of(new SmallCholesky(lower))
        : Optional.empty();
  }

  /** Returns an entry of the lower factor L. */
  public double lower(int row, int column) {
    return lower.get(row, column);
  }

  public double logDeterminant() {
    return 2 * IntStream.range(0, size).mapToDouble(i -> Math.log(lower.get(i, i))).sum();
  }

  /** Returns L⁻¹ times a vector. */
  public double[] whiten(double[] vector) {
    double[] solved = vector.clone();
    TriangularSolver_DDRM.solveL(lower.data, solved, size);
    return solved;
  }

  /** Returns the matrix's inverse times a vector. */
  public double[] solve(double[] vector) {
    double[] solved = whiten(vector);
    TriangularSolver_DDRM.solveTranL(lower.data, solved, size);
    return solved;
  }

  /** Returns L⁻¹. */
  public double[][] inverseFactor() {
    DMatrixRMaj inverted = lower.copy();
    TriangularSolver_DDRM.invertLower(inverted.data, size);
    return inverted.get2DData();
  }

  /** Returns the matrix's inverse. */
  public double[][] inverse() {
    return Arrays.stream(Dense.identity(size)).map(this::solve).toArray(double[][]::new);
  }
}
