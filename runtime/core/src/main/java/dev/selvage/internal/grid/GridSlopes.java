package dev.selvage.internal.grid;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.PairPass;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteSubset;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@link MatrixSlopes} of a grid, for W = Σ u uᵀ − K⁻¹. Summing W against one side's factor
 * leaves a small matrix of weights for the other side's pairs.
 */
final class GridSlopes {
  private final FullGrid matrix;
  private final double[][] ofRows;
  private final double[][] ofColumns;

  /** The diagonal of W, by cells. */
  private final double[][] diagonal;

  /** Starts from W = −P. */
  private GridSlopes(FullGrid matrix) {
    this.matrix = matrix;
    ofRows = ofInverse(matrix.ofRows, matrix.ofColumns, matrix.inverse);
    ofColumns = ofInverse(matrix.ofColumns, matrix.ofRows, Products.transposed(matrix.inverse));
    diagonal =
        Stream.of(matrix.precisions()).map(row -> Dense.times(-1, row)).toArray(double[][]::new);
  }

  private static double[][] ofInverse(GridSide own, GridSide other, double[][] inverse) {
    return Products.ofSpectrum(
        own.vectors,
        Stream.of(inverse).mapToDouble(row -> -Dense.dot(row, other.values)).toArray());
  }

  /** The vectors are each u, and those by which K⁻¹ falls short of P. */
  static MatrixSlopes of(GridMatrix matrix, Stream<double[][]> vectors, boolean withWarps) {
    GridSlopes slopes = new GridSlopes(matrix.full);
    vectors.forEach(slopes::add);
    return slopes.total(matrix.grid, matrix.runs, withWarps);
  }

  private void add(double[][] u) {
    double[][] transposed = Products.transposed(u);
    add(ofRows, Products.of(u, matrix.ofColumns.correlations, transposed));
    add(ofColumns, Products.of(transposed, matrix.ofRows.correlations, u));
    add(diagonal, Dense.matrix(u.length, transposed.length, (i, j) -> u[i][j] * u[i][j]));
  }

  private static void add(double[][] target, double[][] terms) {
    for (int row = 0; row < target.length; row++) {
      Dense.add(target[row], 1, terms[row]);
    }
  }

  private MatrixSlopes total(RunGrid grid, RunSites runs, boolean withWarps) {
    MatrixSlopes sums = new MatrixSlopes(runs.metric, runs.table.size);
    for (int site = 0; site < runs.table.size; site++) {
      int row = grid.cells.rowOf[site];
      int column = grid.cells.columnOf[site];
      sums.addOwnVariance(runs, site, diagonal[row][column]);
      // The roughness is a share of the two factors' diagonals.
      double rough = runs.metric.noise.roughness() * diagonal[row][column];
      ofRows[row][row] += rough * matrix.ofColumns.correlations[column][column];
      ofColumns[column][column] += rough * matrix.ofRows.correlations[row][row];
    }
    // The columns' factor is divided by the pivot's variance, which moves too.
    int pivot = grid.cells.columnOf[grid.pivot];
    ofColumns[pivot][pivot] -=
        IntStream.range(0, grid.cells.columns)
            .mapToDouble(
                column -> Dense.dot(ofColumns[column], matrix.ofColumns.correlations[column]))
            .sum();
    double[] tangents = PairPass.tangents(runs, withWarps);
    new PairPass(SiteSubset.of(runs, grid.pivotColumn()), tangents, false)
        .addAll(blocks(ofRows, matrix.ofRows), sums);
    new PairPass(SiteSubset.of(runs, grid.pivotRow()), tangents, false)
        .addAll(blocks(ofColumns, matrix.ofColumns), sums);
    return sums;
  }

  private static PairPass.Weights blocks(double[][] weights, GridSide side) {
    return (rowTile, tile, block) ->
        Arrays.setAll(
            block,
            at -> {
              int i = rowTile * LANES + at / LANES;
              int j = tile * LANES + at % LANES;
              return Math.max(i, j) < weights.length
                  ? (weights[i][j] + weights[j][i]) / (2 * side.divisor)
                  : 0;
            });
  }
}
