package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.Numbering;
import dev.selvage.internal.update.RunSites;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns X that border a {@link FullGrid}: each gap's unit vector, and then each stray's
 * correlations with the cells. Every one is a row's part times a column's, and so is u ⊗ v in the
 * eigenvectors. Those of one row share their u.
 */
final class GridBorder {
  final int gaps;
  final int size;

  private final FullGrid full;
  private final double[][] paddedInverse;

  /** Each distinct u, which of them each column has, and each column's v; padded to tiles. */
  private final double[][] rowParts;

  private final int[] rowPartOf;
  private final double[][] columnParts;

  GridBorder(FullGrid full, GridCells cells, RunSites runs) {
    this.full = full;
    paddedInverse = Padded.rows(full.inverse);
    int[][] empty = cells.gaps();
    gaps = empty.length;
    size = gaps + cells.strays.length;
    Numbering gapRows = Numbering.of(gaps, gap -> empty[gap][0]);
    Numbering strayRows = cells.strayLines(false);
    GridSide.Space ofRows = full.ofRows.new Space();
    GridSide.Space ofColumns = full.ofColumns.new Space();
    rowParts =
        Stream.concat(
                IntStream.of(gapRows.firsts())
                    .mapToObj(gap -> Padded.copy(full.ofRows.vectors[empty[gap][0]])),
                IntStream.of(strayRows.firsts())
                    .mapToObj(stray -> ofRows.spectrum(runs.point(cells.strays[stray]))))
            .toArray(double[][]::new);
    rowPartOf =
        IntStream.concat(
                IntStream.of(gapRows.numbers()),
                IntStream.of(strayRows.numbers()).map(row -> gapRows.count() + row))
            .toArray();
    columnParts =
        Stream.concat(
                Stream.of(empty).map(gap -> Padded.copy(full.ofColumns.vectors[gap[1]])),
                IntStream.of(cells.strays).mapToObj(runs::point).map(ofColumns::spectrum))
            .toArray(double[][]::new);
  }

  /** Returns how many numbers {@link #withRow} gives. */
  int sizeWithRow() {
    return rowParts.length * full.ofColumns.size;
  }

  /** Returns (u p)ᵀ D⁻¹ for each distinct u: the part of XᵀP (p ⊗ q) that every q shares. */
  double[][] withRow(double[] p) {
    return Products.of(eachTimes(rowParts, p), paddedInverse);
  }

  /** Returns XᵀP (p ⊗ q). */
  double[] withColumn(double[][] withRow, double[] q) {
    return alongColumns(eachTimes(withRow, q));
  }

  private static double[][] eachTimes(double[][] rows, double[] vector) {
    double[][] both = new double[rows.length][vector.length];
    for (int k = 0; k < both.length; k++) {
      Loops.ACTIVE.multiply(rows[k], vector, both[k], vector.length);
    }
    return both;
  }

  private double[] alongColumns(double[][] ofRowParts) {
    Padded products = new Padded();
    double[] entries = new double[size];
    Arrays.setAll(entries, k -> products.dot(columnParts[k], ofRowParts[rowPartOf[k]]));
    return entries;
  }

  /** Returns XᵀPX. */
  double[][] products(int threads) {
    double[][] products = new double[size][];
    Parallel.run(
        rowParts.length,
        1,
        threads,
        () ->
            (part, end) -> {
              double[][] withRow = withRow(rowParts[part]);
              IntStream.range(0, size)
                  .filter(k -> rowPartOf[k] == part)
                  .forEach(k -> products[k] = withColumn(withRow, columnParts[k]));
            });
    return products;
  }

  /** Returns XᵀP y, given B y. */
  double[] entries(double[][] whitened) {
    return alongColumns(Padded.rows(Products.of(rowParts, full.scaled(whitened))));
  }

  /** Returns B X times some weights. */
  double[][] whitened(double[] weights) {
    double[][] sums = new double[rowParts.length][columnParts[0].length];
    IntStream.range(0, size)
        .forEach(k -> Dense.add(sums[rowPartOf[k]], weights[k], columnParts[k]));
    return full.scaled(Products.of(Products.transposed(rowParts), sums));
  }
}
