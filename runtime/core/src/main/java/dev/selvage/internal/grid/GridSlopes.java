package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.RunSites;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@link MatrixSlopes} of a grid, for W = Σ u uᵀ − K⁻¹. Summing W against one side's factor
 * leaves a small matrix of weights for the other side's pairs. Here the strays have rows and
 * columns of their own.
 */
final class GridSlopes {
  private final GridMatrix matrix;
  private final int[] rowOf;
  private final int[] columnOf;
  private final GridLine rows;
  private final GridLine columns;
  private final double[][] ofRows;
  private final double[][] ofColumns;

  /** The diagonal of W, by sites. */
  private final double[] diagonal;

  /** Starts from W = −P. */
  GridSlopes(GridMatrix matrix) {
    this.matrix = matrix;
    FullGrid full = matrix.full;
    GridCells cells = matrix.grid.cells;
    rowOf = cells.linesWithStrays(false).numbers();
    columnOf = cells.linesWithStrays(true).numbers();
    rows = cells.strays.length == 0 ? full.ofRows.line : withStrays(false);
    columns = cells.strays.length == 0 ? full.ofColumns.line : withStrays(true);
    ofRows = new double[rows.size][rows.size];
    ofColumns = new double[columns.size][columns.size];
    add(ofRows, -1, ofInverse(full.ofRows, full.ofColumns, full.inverse));
    add(ofColumns, -1, ofInverse(full.ofColumns, full.ofRows, Products.transposed(full.inverse)));
    diagonal = Dense.times(-1, cells.collect(full.precisions()));
  }

  private GridLine withStrays(boolean ofColumns) {
    return new GridLine(
        matrix.grid, matrix.runs, ofColumns, matrix.grid.leadersWithStrays(ofColumns));
  }

  private static double[][] ofInverse(GridSide own, GridSide other, double[][] inverse) {
    return Products.ofSpectrum(
        own.vectors, Stream.of(inverse).mapToDouble(row -> Dense.dot(row, other.values)).toArray());
  }

  void add(GridMatrix.Term term) {
    double[][] u = new double[rows.size][columns.size];
    add(u, 1, term.ofCells());
    int[] strays = matrix.grid.cells.strays;
    IntStream.range(0, strays.length)
        .forEach(k -> u[rowOf[strays[k]]][columnOf[strays[k]]] += term.ofStrays()[k]);
    double[][] transposed = Products.transposed(u);
    add(ofRows, term.sign(), Products.of(u, columns.correlations, transposed));
    add(ofColumns, term.sign(), Products.of(transposed, rows.correlations, u));
    double[] z = matrix.bySite(term);
    Arrays.setAll(diagonal, site -> diagonal[site] + term.sign() * z[site] * z[site]);
  }

  /** Adds to the target's upper left corner. */
  private static void add(double[][] target, double sign, double[][] terms) {
    for (int row = 0; row < terms.length; row++) {
      for (int column = 0; column < terms[row].length; column++) {
        target[row][column] += sign * terms[row][column];
      }
    }
  }

  MatrixSlopes total(boolean withWarps) {
    RunSites runs = matrix.runs;
    MatrixSlopes sums = new MatrixSlopes(runs.metric, runs.table.size);
    for (int site = 0; site < runs.table.size; site++) {
      int row = rowOf[site];
      int column = columnOf[site];
      sums.addOwnVariance(runs, site, diagonal[site]);
      // The roughness is a share of the two factors' diagonals.
      double rough = runs.metric.noise.roughness() * diagonal[site];
      ofRows[row][row] += rough * columns.correlations[column][column];
      ofColumns[column][column] += rough * rows.correlations[row][row];
    }
    // The columns' factor is divided by the pivot's variance, which moves too.
    int pivot = columnOf[matrix.grid.pivot];
    ofColumns[pivot][pivot] -=
        IntStream.range(0, columns.size)
            .mapToDouble(column -> Dense.dot(ofColumns[column], columns.correlations[column]))
            .sum();
    rows.addSlopes(ofRows, withWarps, sums);
    columns.addSlopes(ofColumns, withWarps, sums);
    return sums;
  }
}
