package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.linear.SmallCholesky;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Leaves a group of a grid's sites out, by the block of K⁻¹ that they have: e = (K⁻¹)_gg⁻¹ α_g. */
final class GridLeaveOut implements Function<int[], LeftOut> {
  private final GridMatrix matrix;
  private final FullGrid full;
  private final GridCells cells;
  private final List<double[]> weights;

  /** For each row, the spectrum of its own block of P; and the same for each column. */
  private final double[][] ofRows;

  private final double[][] ofColumns;

  GridLeaveOut(GridMatrix matrix, List<double[]> weights) {
    this.matrix = matrix;
    this.weights = weights;
    full = matrix.full;
    cells = matrix.grid.cells;
    ofRows = Products.of(full.ofRows.squares(), full.inverse);
    ofColumns = Products.of(full.ofColumns.squares(), Products.transposed(full.inverse));
  }

  @Override
  public LeftOut apply(int[] group) {
    double[][] block = blockOfInverse(group);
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

  /** K⁻¹ = P + Rᵀ S⁻¹ R, where a site's column of R is what the cells leave of its unit vector. */
  private double[][] blockOfInverse(int[] group) {
    int[] placed =
        IntStream.range(0, group.length)
            .filter(k -> cells.rowOf[group[k]] != GridCells.NONE)
            .toArray();
    double[][] block =
        matrix.border.size == 0 ? new double[group.length][group.length] : ofBorder(group);
    if (placed.length > 0) {
      double[][] ofCells = blockOfP(IntStream.of(placed).map(k -> group[k]).toArray());
      for (int i = 0; i < placed.length; i++) {
        for (int j = 0; j < placed.length; j++) {
          block[placed[i]][placed[j]] += ofCells[i][j];
        }
      }
    }
    return block;
  }

  private double[][] ofBorder(int[] group) {
    Map<Integer, double[][]> withRows = new HashMap<>();
    double[][] whitened =
        IntStream.of(group)
            .mapToObj(site -> matrix.schur.whiten(unexplained(site, withRows)))
            .toArray(double[][]::new);
    return Products.of(
        Stream.of(whitened).map(matrix.schur::signed).toArray(double[][]::new),
        Products.transposed(whitened));
  }

  private double[] unexplained(int site, Map<Integer, double[][]> withRows) {
    double[] atStrays =
        IntStream.of(cells.strays).mapToDouble(stray -> stray == site ? 1 : 0).toArray();
    if (cells.rowOf[site] == GridCells.NONE) {
      return matrix.unexplained(atStrays, new double[matrix.border.size]);
    }
    double[][] withRow =
        withRows.computeIfAbsent(
            cells.rowOf[site], row -> matrix.border.withRow(Padded.copy(full.ofRows.vectors[row])));
    return matrix.unexplained(
        atStrays,
        matrix.border.withColumn(
            withRow, Padded.copy(full.ofColumns.vectors[cells.columnOf[site]])));
  }

  private double[][] blockOfP(int[] group) {
    int[] rows = IntStream.of(group).map(site -> cells.rowOf[site]).toArray();
    int[] columns = IntStream.of(group).map(site -> cells.columnOf[site]).toArray();
    if (IntStream.of(rows).allMatch(row -> row == rows[0])) {
      return alongALine(full.ofColumns, columns, ofRows[rows[0]]);
    }
    if (IntStream.of(columns).allMatch(column -> column == columns[0])) {
      return alongALine(full.ofRows, rows, ofColumns[columns[0]]);
    }
    return IntStream.range(0, group.length)
        .mapToObj(k -> entries(cells.collect(full.inverseColumn(rows[k], columns[k])), group))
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
