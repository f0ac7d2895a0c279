package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.linear.SmallCholesky;
import dev.selvage.support.Heap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Leaves a group of a grid's sites out, by the block of K⁻¹ that they have: e = (K⁻¹)_gg⁻¹ α_g. */
final class GridLeaveOut implements Function<int[], LeftOut> {
  private final GridMatrix matrix;
  private final RunGrid grid;
  private final List<double[]> weights;
  private final List<double[]> corrections;

  /** For each row, the spectrum of its own block of P; and the same for each column. */
  private final double[][] ofRows;

  private final double[][] ofColumns;

  GridLeaveOut(GridMatrix matrix, List<double[]> weights) {
    this.matrix = matrix;
    this.weights = weights;
    grid = matrix.grid;
    Heap.require(
        8.0 * matrix.empty.length * grid.rowOf.length,
        "leaving out on a grid with " + matrix.empty.length + " empty cells",
        "validate on test runs");
    corrections = matrix.corrections().map(grid::collect).toList();
    ofRows = Products.of(matrix.ofRows.squares(), matrix.inverse);
    ofColumns = Products.of(matrix.ofColumns.squares(), Products.transposed(matrix.inverse));
  }

  @Override
  public LeftOut apply(int[] group) {
    double[][] block = blockOfP(group);
    for (double[] correction : corrections) {
      double[] z = entries(correction, group);
      IntStream.range(0, z.length).forEach(k -> Dense.add(block[k], -z[k], z));
    }
    SmallCholesky factor =
        Jittered.of(
                1,
                (added, leastPivot) ->
                    SmallCholesky.of(
                        Dense.matrix(
                            group.length,
                            group.length,
                            (i, j) -> block[i][j] * (i == j ? 1 + added : 1))))
            .factor();
    return new LeftOut(
        weights.stream().map(own -> factor.solve(entries(own, group))).toList(),
        Stream.of(Products.transposed(factor.inverseFactor()))
            .map(column -> Dense.dot(column, column))
            .toList());
  }

  private double[][] blockOfP(int[] group) {
    int[] rows = IntStream.of(group).map(site -> grid.rowOf[site]).toArray();
    int[] columns = IntStream.of(group).map(site -> grid.columnOf[site]).toArray();
    if (IntStream.of(rows).allMatch(row -> row == rows[0])) {
      return alongALine(matrix.ofColumns, columns, ofRows[rows[0]]);
    }
    if (IntStream.of(columns).allMatch(column -> column == columns[0])) {
      return alongALine(matrix.ofRows, rows, ofColumns[columns[0]]);
    }
    return IntStream.range(0, group.length)
        .mapToObj(k -> entries(grid.collect(matrix.inverseColumn(rows[k], columns[k])), group))
        .toArray(double[][]::new);
  }

  private static double[][] alongALine(GridSide side, int[] places, double[] spectrum) {
    return Products.ofSpectrum(
        IntStream.of(places).mapToObj(k -> side.vectors[k]).toArray(double[][]::new), spectrum);
  }

  private static double[] entries(double[] bySite, int[] group) {
    return IntStream.of(group).mapToDouble(site -> bySite[site]).toArray();
  }
}
