package dev.selvage.internal.linear;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.simd.Loops;
import java.util.Arrays;
import java.util.Optional;

/**
 * One thread's space for factoring one small matrix after another. At that size the diagonal blocks
 * are much of the work, so they too go through the inner loops.
 */
public final class RepeatedCholesky {
  private final double[][] panels;
  private final double[][] tile;

  /** Makes the space for matrices up to some order. */
  public RepeatedCholesky(int largest) {
    int rows = Loops.tilesFor(largest) * LANES;
    panels = new double[rows / PANEL][];
    Arrays.setAll(panels, panel -> new double[(panel + 1) * PANEL * PANEL]);
    tile = new double[1][rows * LANES];
  }

  /** As {@link Cholesky#of}. The factor lasts until the next call. */
  public Optional<Cholesky> of(int size, Cholesky.Matrix matrix, double floor) {
    for (int first = 0; first < size; first += LANES) {
      int end = Math.min(size, first + LANES);
      matrix.fill(first, end, tile[0]);
      Arrays.fill(tile[0], end * LANES, (first + LANES) * LANES, 0);
      Loops.ACTIVE.solve(panels, first, tile, 1);
      for (int row = first; row < end; row += PANEL) {
        if (!extend(row, Math.min(PANEL, end - row), floor)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new Cholesky(size, panels));
  }

  /** Makes the panel of a few more rows, and takes the tile's later columns through it. */
  private boolean extend(int row, int count, double floor) {
    double[] columns = tile[0];
    double[] panel = panels[row / PANEL];
    int lane = row % LANES;
    int corner = row * PANEL;
    Arrays.fill(panel, count < PANEL ? 0 : corner, panel.length, 0);
    Cholesky.copyPanel(columns, row, lane, count, panel);
    Loops.ACTIVE.subtractProduct(panel, 0, columns, 0, row, columns, row);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = columns[(row + j) * LANES + lane + i];
        for (int k = 0; k < j; k++) {
          entry -= panel[corner + k * PANEL + i] * panel[corner + k * PANEL + j];
        }
        if (i == j && !(entry >= floor && entry > 0)) {
          return false;
        }
        panel[corner + j * PANEL + i] =
            i == j ? 1 / Math.sqrt(entry) : entry * panel[corner + j * PANEL + j];
      }
    }
    Loops.ACTIVE.solveDiagonal(panel, row, columns, row);
    return true;
  }
}
