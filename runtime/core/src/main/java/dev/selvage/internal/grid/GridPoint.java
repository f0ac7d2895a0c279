package dev.selvage.internal.grid;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.PointwiseUpdate;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One thread's space for predicting from a grid. A point's correlations are a ⊗ t. With p = Uᵀa and
 * q = Vᵀt, its mean gains aᵀ W t and its variance loses (p²)ᵀ D⁻¹ q². All that precedes the last
 * product depends on one side alone, and is kept.
 */
final class GridPoint implements PointwiseUpdate.Adjuster {
  /** What one side of a point gives. Every vector is padded to tiles. */
  private static final class Half {
    /** a or t. */
    final double[] correlations;

    /** p or q, and its squares. */
    final double[] spectrum;

    final double[] squares;

    /** Of a row alone: aᵀ W for each column of results, and (p²)ᵀ D⁻¹. */
    final double[][] means;

    final double[] resolved;

    /**
     * Of a row alone: for each empty cell, what q is multiplied by to give its entry of P (a ⊗ t).
     */
    final double[][] empty;

    boolean hasVariance;

    Half(GridSide side, int vectors, int length, int empty) {
      correlations = side.vector();
      spectrum = side.vector();
      squares = side.vector();
      means = new double[vectors][length];
      resolved = new double[length];
      this.empty = new double[empty][length];
    }
  }

  private final GridUpdate update;
  private final GridMatrix matrix;
  private final Registers registers;
  private final Encoder encoder;
  private final SideCache<Half> rows;
  private final SideCache<Half> columns;
  private final double[] crossed;
  private final double[] ofEmptyRow;
  private final double[] sums;
  private final double[] space = new double[LANES];

  GridPoint(GridUpdate update) {
    this.update = update;
    matrix = update.matrix;
    Sites sites = matrix.runs().sites;
    registers = new Registers(sites);
    encoder = Encoder.ofSite(sites);
    crossed = new double[update.pivot.length];
    ofEmptyRow = matrix.ofRows.vector();
    sums = matrix.ofColumns.vector();
    int vectors = update.weights.length;
    int empty = matrix.empty.length;
    rows =
        new SideCache<>(
            coordinates(false),
            8.0 * (3 * ofEmptyRow.length + (vectors + 1 + empty) * sums.length),
            () -> new Half(matrix.ofRows, vectors, sums.length, empty),
            this::ofRow);
    columns =
        new SideCache<>(
            coordinates(true),
            24.0 * sums.length,
            () -> new Half(matrix.ofColumns, 0, 0, 0),
            (point, half) -> correlate(point, true, half));
  }

  private int[] coordinates(boolean ofColumns) {
    return IntStream.range(0, crossed.length)
        .filter(k -> matrix.grid.isOfColumns[k] == ofColumns)
        .toArray();
  }

  @Override
  public double adjust(double[] extended, int output, double[] shifts, boolean withVariance) {
    Half row = rows.at(extended);
    Half column = columns.at(extended);
    for (int vector = 0; vector < shifts.length; vector++) {
      shifts[vector] = dot(row.means[vector], column.correlations);
    }
    if (!withVariance) {
      return 0;
    }
    complete(row, column);
    double resolved = dot(row.resolved, column.squares);
    if (row.empty.length > 0) {
      double[] lost = lost(row, column);
      resolved -= Dense.dot(lost, lost);
    }
    return resolved;
  }

  /**
   * A point's p and q, and the y for which the empty cells take y·y′ from what two points resolve.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Spectra(double[] ofRow, double[] ofColumn, double[] lost) {}

  Spectra spectra(double[] extended) {
    Half row = rows.at(extended);
    Half column = columns.at(extended);
    complete(row, column);
    return new Spectra(
        Arrays.copyOf(row.spectrum, matrix.grid.rows),
        Arrays.copyOf(column.spectrum, matrix.grid.columns),
        lost(row, column));
  }

  private double[] lost(Half row, Half column) {
    double[] entries = new double[row.empty.length];
    multiply(row.empty, column.spectrum, entries);
    return matrix.ofEmpty.whiten(entries);
  }

  private void ofRow(double[] point, Half row) {
    correlate(point, false, row);
    for (int vector = 0; vector < row.means.length; vector++) {
      multiply(update.weights[vector], row.correlations, row.means[vector]);
    }
  }

  private void correlate(double[] point, boolean ofColumns, Half half) {
    for (int k = 0; k < crossed.length; k++) {
      crossed[k] = matrix.grid.isOfColumns[k] == ofColumns ? point[k] : update.pivot[k];
    }
    (ofColumns ? matrix.ofColumns : matrix.ofRows)
        .correlate(registers, encoder.site(crossed, 0), half.correlations);
    half.hasVariance = false;
  }

  /** Adds what only a variance needs. */
  private void complete(Half row, Half column) {
    if (!column.hasVariance) {
      transform(update.columnVectors, column);
    }
    if (!row.hasVariance) {
      transform(update.rowVectors, row);
      multiply(update.inverse, row.squares, row.resolved);
      ofEmptyCells(row);
    }
  }

  private void transform(double[][] vectors, Half half) {
    multiply(vectors, half.correlations, half.spectrum);
    Loops.ACTIVE.multiply(half.spectrum, half.spectrum, half.squares, half.squares.length);
    half.hasVariance = true;
  }

  /** The cells come row by row, and those of one row share a product. */
  private void ofEmptyCells(Half row) {
    int[][] cells = matrix.empty;
    for (int k = 0; k < cells.length; k++) {
      if (k == 0 || cells[k][0] != cells[k - 1][0]) {
        entrywise(matrix.ofRows.vectors[cells[k][0]], row.spectrum, ofEmptyRow);
        multiply(update.inverse, ofEmptyRow, sums);
      }
      entrywise(matrix.ofColumns.vectors[cells[k][1]], sums, row.empty[k]);
    }
  }

  private static void entrywise(double[] a, double[] b, double[] target) {
    for (int k = 0; k < a.length; k++) {
      target[k] = a[k] * b[k];
    }
  }

  private void multiply(double[][] rowsOfMatrix, double[] vector, double[] target) {
    for (int k = 0; k < rowsOfMatrix.length; k++) {
      target[k] = dot(rowsOfMatrix[k], vector);
    }
  }

  private double dot(double[] a, double[] b) {
    return Loops.ACTIVE.dot(a, b, a.length, space);
  }
}
