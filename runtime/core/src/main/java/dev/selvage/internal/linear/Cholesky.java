package dev.selvage.internal.linear;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Substitution;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The lower factor L of the runs' correlation matrix, in panels, with reciprocals on the diagonal.
 *
 * <p>It grows by a tile of rows at a time: the inner loops solve for the new rows, and EJML factors
 * their diagonal block. The matrix itself is never stored.
 */
public final class Cholesky {
  /** Gives a matrix by tiles of columns. One thread uses each instance. */
  public interface Matrix {
    /** Writes the first rows of the columns from {@code first} on into a tile. */
    void fill(int first, int rows, double[] tile);
  }

  /** The order of the matrix, rounded up to whole panels by rows that solve to 0. */
  public final int rows;

  final int size;
  final double[][] panels;

  Cholesky(int size, double[][] panels) {
    this.size = size;
    this.panels = panels;
    rows = (size + PANEL - 1) / PANEL * PANEL;
  }

  /**
   * Returns the factor, or nothing if the square of a pivot falls below the floor. Threads work on
   * successive tiles, each just behind the one before, and their number changes no bit.
   */
  public static Optional<Cholesky> of(
      int size, Supplier<Matrix> matrices, double floor, int threads) {
    Cholesky factor = new Cholesky(size, new double[Loops.tilesFor(size) * LANES / PANEL][]);
    Frontier finished = new Frontier();
    Parallel.run(
        size,
        LANES,
        threads,
        () -> {
          Matrix matrix = matrices.get();
          double[] tile = new double[factor.panels.length * PANEL * LANES];
          return (first, end) ->
              finished.advance(
                  end,
                  () -> {
                    matrix.fill(first, end, tile);
                    return factor.solveAbove(first, tile, finished)
                        && factor.extend(first, end - first, tile, floor);
                  });
        });
    return finished.await(size) ? Optional.of(factor) : Optional.empty();
  }

  private boolean solveAbove(int first, double[] tile, Frontier finished) {
    double[][] tiles = {tile};
    for (int top = 0; top < first; top += LANES) {
      if (!finished.await(top + LANES)) {
        return false;
      }
      Loops.ACTIVE.solveRows(panels, 0, top, top + LANES, tiles, 1);
    }
    return true;
  }

  private boolean extend(int first, int width, double[] tile, double floor) {
    for (int lane = 0; lane < width; lane += PANEL) {
      double[] panel = new double[(first + lane + PANEL) * PANEL];
      copyPanel(tile, first, lane, Math.min(PANEL, width - lane), panel);
      panels[(first + lane) / PANEL] = panel;
      Loops.ACTIVE.subtractProduct(panel, 0, tile, 0, first, tile, first + lane);
    }
    Optional<SmallCholesky> block =
        SmallCholesky.of(Dense.matrix(width, width, (i, j) -> tile[(first + i) * LANES + j]));
    if (block.isEmpty()) {
      return false;
    }
    for (int i = 0; i < width; i++) {
      double pivot = block.get().lower(i, i);
      if (!(pivot * pivot >= floor)) {
        return false;
      }
      double[] panel = panels[(first + i) / PANEL];
      for (int j = 0; j <= i; j++) {
        panel[(first + j) * PANEL + i % PANEL] = i == j ? 1 / pivot : block.get().lower(i, j);
      }
    }
    return true;
  }

  /** Copies some columns of a tile into the rows of a panel. */
  public static void copyPanel(double[] tile, int rows, int lane, int count, double[] panel) {
    for (int r = 0; r < count; r++) {
      for (int k = 0; k < rows; k++) {
        panel[k * PANEL + r] = tile[k * LANES + lane + r];
      }
    }
  }

  /** Returns the logarithm of the matrix's determinant. */
  public double logDeterminant() {
    return 2 * IntStream.range(0, size).mapToDouble(row -> Math.log(pivot(row))).sum();
  }

  /** Returns an entry of the diagonal of L: a row's standard deviation, given those before it. */
  public double pivot(int row) {
    return 1 / panels[row / PANEL][row * PANEL + row % PANEL];
  }

  /** Returns L⁻¹ times a vector, padded to {@link #rows}. */
  public double[] whiten(double[] vector) {
    double[] solved = Arrays.copyOf(vector, rows);
    Substitution.forward(panels, rows, solved);
    return solved;
  }

  /** Replaces some tiles by L⁻¹ times them. */
  public void solve(double[][] tiles, int count) {
    Loops.ACTIVE.solve(panels, rows, tiles, count);
  }

  /** Replaces a vector by L⁻¹ times it, with space of the length {@link Loops#solveSpace}. */
  public void solve(double[] vector, double[] space) {
    Loops.ACTIVE.solve(panels, rows, vector, space);
  }

  /** Replaces a vector by L⁻ᵀ times it. */
  public void solveTransposed(double[] vector) {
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
