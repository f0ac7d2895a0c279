package dev.selvage.internal.linear;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.simd.Loops;

/**
 * Solves by Lᵀ. With its rows and columns reversed that is a lower triangle too, so the same loops
 * serve.
 */
public final class Transpose {
  private final int rows;
  private final double[][] panels;

  public Transpose(Cholesky factor) {
    rows = factor.rows;
    panels = new double[rows / PANEL][];
    for (int top = 0; top < rows; top += PANEL) {
      double[] panel = new double[(top + PANEL) * PANEL];
      for (int column = 0; column < top + PANEL; column++) {
        int source = rows - 1 - column;
        for (int row = Math.max(top, column); row < top + PANEL; row++) {
          panel[column * PANEL + row - top] =
              factor.panels[source / PANEL][(rows - 1 - row) * PANEL + source % PANEL];
        }
      }
      panels[top / PANEL] = panel;
    }
  }

  /** Replaces a vector by L⁻ᵀ times it, with space of the length {@link Loops#solveSpace}. */
  public void solve(double[] vector, double[] space) {
    reverse(vector);
    Loops.ACTIVE.solve(panels, rows, vector, space);
    reverse(vector);
  }

  /** Replaces some tiles by L⁻ᵀ times them. */
  public void solve(double[][] tiles, int count) {
    reverse(tiles, count);
    Loops.ACTIVE.solve(panels, rows, tiles, count);
    reverse(tiles, count);
  }

  private void reverse(double[] vector) {
    for (int low = 0, high = rows - 1; low < high; low++, high--) {
      double kept = vector[low];
      vector[low] = vector[high];
      vector[high] = kept;
    }
  }

  private void reverse(double[][] tiles, int count) {
    double[] kept = new double[LANES];
    for (int t = 0; t < count; t++) {
      for (int low = 0, high = (rows - 1) * LANES; low < high; low += LANES, high -= LANES) {
        System.arraycopy(tiles[t], low, kept, 0, LANES);
        System.arraycopy(tiles[t], high, tiles[t], low, LANES);
        System.arraycopy(kept, 0, tiles[t], high, LANES);
      }
    }
  }
}
