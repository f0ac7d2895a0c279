package dev.selvage.internal.linear;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * The eigenvalues of a positive semidefinite matrix, none below 0, with a row for each eigenvector.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Spectrum(double[] values, double[][] vectors) {
  /** Returns nothing if EJML's iteration does not converge. */
  public static Optional<Spectrum> of(double[][] matrix) {
    SymmetricQRAlgorithmDecomposition_DDRM solver =
        new SymmetricQRAlgorithmDecomposition_DDRM(true);
    solver.setComputeVectorsWithValues(true);
    if (!solver.decompose(new DMatrixRMaj(matrix))) {
      return Optional.empty();
    }
    double[] values = new double[matrix.length];
    double[][] vectors = new double[matrix.length][];
    Arrays.setAll(values, k -> Math.max(0, solver.getEigenvalue(k).real));
    Arrays.setAll(vectors, k -> requireNonNull(solver.getEigenVector(k)).data);
    return Optional.of(new Spectrum(values, vectors));
  }
}
