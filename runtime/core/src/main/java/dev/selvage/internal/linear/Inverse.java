package dev.selvage.internal.linear;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.simd.Loops;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** The inverse of a factored matrix K, as L⁻¹ in tiles of columns, from which K⁻¹ = L⁻ᵀ L⁻¹. */
public final class Inverse {
  private final int rows;

  /** Each begins at the row of its first column, for it is 0 above. */
  private final double[][] tiles;

  public Inverse(Cholesky factor, int threads) {
    rows = factor.rows;
    tiles = new double[Loops.tilesFor(factor.size)][];
    Parallel.run(
        factor.size,
        LANES,
        threads,
        () -> (first, end) -> tiles[first / LANES] = invert(factor, first, end));
  }

  private static double[] invert(Cholesky factor, int first, int end) {
    double[][] tile = {new double[(factor.rows - first) * LANES]};
    for (int lane = 0; lane < end - first; lane++) {
      tile[0][lane * LANES + lane] = 1;
    }
    for (int top = first; top < factor.rows; top += LANES) {
      Loops.ACTIVE.solveRows(
          factor.panels, first, top, Math.min(factor.rows, top + LANES), tile, 1);
    }
    return tile[0];
  }

  /** Returns the diagonal of K⁻¹, padded with zeros to whole tiles. */
  public double[] diagonal() {
    double[] diagonal = new double[tiles.length * LANES];
    double[] sums = new double[LANES];
    for (int tile = 0; tile < tiles.length; tile++) {
      Loops.ACTIVE.sumSquares(tiles[tile], rows - tile * LANES, sums);
      System.arraycopy(sums, 0, diagonal, tile * LANES, LANES);
    }
    return diagonal;
  }

  /** One thread's space for making K⁻¹ a square block at a time, so that it is never stored. */
  public final class Band {
    private final double[][] panels = new double[LANES / PANEL][rows * PANEL];
    private int chosen;

    public Band() {}

    /** Chooses a tile's height of rows. */
    public void choose(int tile) {
      chosen = tile;
      for (int panel = 0; panel < panels.length; panel++) {
        Cholesky.copyPanel(tiles[tile], rows - tile * LANES, panel * PANEL, PANEL, panels[panel]);
      }
    }

    /** Subtracts the block of K⁻¹ at the chosen rows and a tile of columns that is no later. */
    public void subtractBlock(int tile, double[] target) {
      int depth = rows - chosen * LANES;
      for (int top = 0; top < depth; top += Loops.DEPTH) {
        for (int panel = 0; panel < panels.length; panel++) {
          Loops.ACTIVE.subtractProduct(
              panels[panel],
              top,
              tiles[tile],
              (chosen - tile) * LANES + top,
              Math.min(Loops.DEPTH, depth - top),
              target,
              panel * PANEL);
        }
      }
    }
  }

  /**
   * Leaves some entries out together. With X their columns of L⁻¹, the errors solve the
   * least-squares problem X e = L⁻¹ y, and have covariance (XᵀX)⁻¹. Orthogonalising X keeps twice
   * the digits that inverting XᵀX would.
   *
   * @param entries their indices, in rising order
   * @param whitened L⁻¹ y, for each vector y
   */
  public LeftOut leaveOut(int[] entries, double[][] whitened) {
    int top = entries[0];
    int count = entries.length;
    DMatrixRMaj columns =
        new DMatrixRMaj(
            Dense.matrix(rows - top, count, (row, k) -> factorEntry(top + row, entries[k])));
    DMatrixRMaj targets =
        new DMatrixRMaj(
            Dense.matrix(rows - top, whitened.length, (row, k) -> whitened[k][top + row]));
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(columns.numRows, count);
    if (!qr.decompose(columns)) {
      throw new IllegalStateException("the columns of a triangular inverse are independent");
    }
    DMatrixRMaj inverseRoot = CommonOps_DDRM.transpose(qr.getR(null, true), null);
    TriangularSolver_DDRM.invertLower(inverseRoot.data, count);
    DMatrixRMaj projected = CommonOps_DDRM.multTransA(targets, qr.getQ(null, true), null);
    return new LeftOut(
        List.of(CommonOps_DDRM.mult(projected, inverseRoot, null).get2DData()),
        Arrays.stream(CommonOps_DDRM.transpose(inverseRoot, null).get2DData())
            .map(row -> Dense.dot(row, row))
            .toList());
  }

  private double factorEntry(int row, int column) {
    int first = column / LANES * LANES;
    return row < first ? 0 : tiles[column / LANES][(row - first) * LANES + column - first];
  }
}
