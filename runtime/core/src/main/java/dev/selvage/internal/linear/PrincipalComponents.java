package dev.selvage.internal.linear;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The principal components of a table's rows. */
public final class PrincipalComponents {
  private PrincipalComponents() {}

  /**
   * Returns the rows' scores on at most {@code count} components, the largest first. Each array of
   * scores has length 1 as a vector.
   */
  public static double[][] scores(double[][] rows, int count) {
    double[] mean = new double[rows[0].length];
    for (double[] row : rows) {
      Dense.add(mean, 1.0 / rows.length, row);
    }
    DMatrixRMaj centred =
        new DMatrixRMaj(Dense.matrix(rows.length, mean.length, (i, j) -> rows[i][j] - mean[j]));
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, false, true);
    if (!svd.decompose(centred)) {
      return new double[0][];
    }
    DMatrixRMaj left = svd.getU(null, false);
    SingularOps_DDRM.descendingOrder(
        left, false, svd.getSingularValues(), left.numCols, null, false);
    return IntStream.range(0, Math.min(count, left.numCols))
        .mapToObj(k -> CommonOps_DDRM.extractColumn(left, k, null).data)
        .toArray(double[][]::new);
  }
}
