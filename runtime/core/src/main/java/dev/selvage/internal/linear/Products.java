package dev.selvage.internal.linear;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.simd.Loops;
import java.util.Arrays;

/** Products of matrices, each an array of rows, on the inner loops. */
public final class Products {
  private Products() {}

  /** Returns a b. The rows of a may be padded. */
  public static double[][] of(double[][] a, double[][] b) {
    int depth = b.length;
    int width = b[0].length;
    double[][] panels = new double[(a.length + PANEL - 1) / PANEL][depth * PANEL];
    for (int row = 0; row < a.length; row++) {
      double[] panel = panels[row / PANEL];
      for (int k = 0; k < depth; k++) {
        // The inner loops subtract.
        panel[k * PANEL + row % PANEL] = -a[row][k];
      }
    }
    double[][] product = new double[a.length][width];
    double[] tile = new double[depth * LANES];
    double[] sums = new double[panels.length * PANEL * LANES];
    for (int first = 0; first < width; first += LANES) {
      int count = Math.min(LANES, width - first);
      for (int k = 0; k < depth; k++) {
        System.arraycopy(b[k], first, tile, k * LANES, count);
      }
      Arrays.fill(sums, 0);
      for (int panel = 0; panel < panels.length; panel++) {
        Loops.ACTIVE.subtractProduct(panels[panel], 0, tile, 0, depth, sums, panel * PANEL);
      }
      for (int row = 0; row < a.length; row++) {
        System.arraycopy(sums, row * LANES, product[row], first, count);
      }
    }
    return product;
  }

  /** Returns a b c. */
  public static double[][] of(double[][] a, double[][] b, double[][] c) {
    return of(of(a, b), c);
  }

  public static double[][] transposed(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < transposed.length; column++) {
        transposed[column][row] = matrix[row][column];
      }
    }
    return transposed;
  }

  /** Returns u diag(d) uᵀ. */
  public static double[][] ofSpectrum(double[][] u, double[] d) {
    return of(Dense.matrix(u.length, d.length, (i, k) -> u[i][k] * d[k]), transposed(u));
  }
}
