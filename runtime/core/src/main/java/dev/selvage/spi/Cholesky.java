package dev.selvage.spi;

import static dev.selvage.spi.Kernels.LANES;
import static dev.selvage.spi.Kernels.PANEL;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * The lower factor L of the runs' correlation matrix, in panels, with reciprocals on the diagonal.
 *
 * <p>It grows by a tile of rows at a time: the kernels solve for the new rows, and EJML factors
 * their diagonal block. The matrix itself is never stored.
 */
final class Cholesky {
  /** Gives a matrix by tiles of columns. */
  interface Matrix {
    /** Writes the first rows of the columns from {@code first} on into a tile. */
    void fill(int first, int rows, double[] tile);
  }

  /** The order of the matrix, rounded up to whole panels by rows that solve to 0. */
  final int rows;

  private final double[][] panels;

  private Cholesky(int size) {
    rows = (size + PANEL - 1) / PANEL * PANEL;
    panels = new double[Tile.tilesFor(size) * LANES / PANEL][];
  }

  /** Returns the factor, or nothing if the square of a pivot falls below the floor. */
  static Optional<Cholesky> of(int size, Matrix matrix, double floor) {
    Cholesky factor = new Cholesky(size);
    double[] tile = new double[factor.panels.length * PANEL * LANES];
    for (int first = 0; first < size; first += LANES) {
      int width = Math.min(LANES, size - first);
      matrix.fill(first, first + width, tile);
      if (!factor.extend(first, width, tile, floor)) {
        return Optional.empty();
      }
    }
    return Optional.of(factor);
  }

  private boolean extend(int first, int width, double[] tile, double floor) {
    Kernels.ACTIVE.solve(panels, first, new double[][] {tile}, 1);
    for (int lane = 0; lane < width; lane += PANEL) {
      double[] panel = new double[(first + lane + PANEL) * PANEL];
      copyPanel(tile, first, lane, Math.min(PANEL, width - lane), panel);
      panels[(first + lane) / PANEL] = panel;
      Kernels.ACTIVE.subtractProduct(panel, 0, tile, 0, first, tile, first + lane);
    }
    DMatrixRMaj block = new DMatrixRMaj(width, width);
    for (int i = 0; i < width; i++) {
      System.arraycopy(tile, (first + i) * LANES, block.data, i * width, width);
    }
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(width, true);
    if (!cholesky.decompose(block)) {
      return false;
    }
    DMatrixRMaj lower = cholesky.getT(null);
    for (int i = 0; i < width; i++) {
      double pivot = lower.get(i, i);
      if (!(pivot * pivot >= floor)) {
        return false;
      }
      double[] panel = panels[(first + i) / PANEL];
      for (int j = 0; j <= i; j++) {
        panel[(first + j) * PANEL + i % PANEL] = i == j ? 1 / pivot : lower.get(i, j);
      }
    }
    return true;
  }

  /** Copies some columns of a tile into the rows of a panel. */
  static void copyPanel(double[] tile, int rows, int lane, int count, double[] panel) {
    for (int k = 0; k < rows; k++) {
      for (int r = 0; r < count; r++) {
        panel[k * PANEL + r] = tile[k * LANES + lane + r];
      }
    }
  }

  /** Replaces some tiles by L⁻¹ times them. */
  void solve(double[][] tiles, int count) {
    Kernels.ACTIVE.solve(panels, rows, tiles, count);
  }

  /** Replaces a vector by L⁻¹ times it. */
  void solve(double[] vector) {
    for (int row = 0; row < rows; row += PANEL) {
      double[] panel = panels[row / PANEL];
      double sum0 = vector[row];
      double sum1 = vector[row + 1];
      double sum2 = vector[row + 2];
      double sum3 = vector[row + 3];
      for (int k = 0; k < row; k++) {
        double known = vector[k];
        sum0 -= panel[k * PANEL] * known;
        sum1 -= panel[k * PANEL + 1] * known;
        sum2 -= panel[k * PANEL + 2] * known;
        sum3 -= panel[k * PANEL + 3] * known;
      }
      vector[row] = sum0;
      vector[row + 1] = sum1;
      vector[row + 2] = sum2;
      vector[row + 3] = sum3;
      for (int r = 0; r < PANEL; r++) {
        for (int k = row; k < row + r; k++) {
          vector[row + r] -= panel[k * PANEL + r] * vector[k];
        }
        vector[row + r] *= panel[(row + r) * PANEL + r];
      }
    }
  }

  /** Replaces a vector by L⁻ᵀ times it. */
  void solveTransposed(double[] vector) {
    for (int row = rows - 1; row >= 0; row--) {
      double[] panel = panels[row / PANEL];
      int r = row % PANEL;
      double solved = vector[row] * panel[row * PANEL + r];
      vector[row] = solved;
      for (int k = 0; k < row; k++) {
        vector[k] -= panel[k * PANEL + r] * solved;
      }
    }
  }
}
