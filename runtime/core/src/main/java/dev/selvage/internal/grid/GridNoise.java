package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.update.RunSites;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sites' own variances as a level times a row's share times a column's, where most agree. */
final class GridNoise {
  /** Ratios this close to the median differ from it by rounding alone. */
  private static final double AGREEING = 1e-6;

  /** As {@link RunNoise#leastRoughness}. It is part of the level. */
  final double floor;

  final double level;
  final double[] rowShares;
  final double[] columnShares;

  private final GridCells cells;
  private final RunSites runs;

  GridNoise(GridCells cells, RunSites runs) {
    this.cells = cells;
    this.runs = runs;
    floor = runs.metric.noise.leastRoughness(runs.table.size);
    double[] ofRows = ofRows(noisiestRow());
    double[] ofColumns = ofColumns(ofRows);
    double topRow = ofRows[Dense.largest(ofRows)];
    double topColumn = ofColumns[Dense.largest(ofColumns)];
    level = topRow * topColumn + floor;
    rowShares = shares(ofRows, topColumn);
    columnShares = shares(ofColumns, topRow);
  }

  private double[] noisiestRow() {
    return Stream.of(cells.sites)
        .map(
            row ->
                IntStream.of(row)
                    .mapToDouble(site -> site == GridCells.NONE ? 0 : runs.ownVariance(site))
                    .toArray())
        .max(Comparator.comparingDouble(row -> DoubleStream.of(row).sum()))
        .orElseThrow();
  }

  private double[] ofRows(double[] ofColumns) {
    return Stream.of(cells.sites).mapToDouble(row -> usualRatio(row, ofColumns)).toArray();
  }

  private double[] ofColumns(double[] ofRows) {
    return IntStream.range(0, cells.columns)
        .mapToDouble(column -> usualRatio(cells.column(column), ofRows))
        .toArray();
  }

  /** Returns the median of a line's variances over some factors, from its least rounded cell. */
  private double usualRatio(int[] line, double[] factors) {
    int[] known =
        IntStream.range(0, line.length)
            .filter(k -> line[k] != GridCells.NONE && factors[k] > 0)
            .toArray();
    if (known.length == 0) {
      return 0;
    }
    IntToDoubleFunction ratio = k -> runs.ownVariance(line[k]) / factors[k];
    double median = IntStream.of(known).mapToDouble(ratio).sorted().toArray()[known.length / 2];
    return ratio.applyAsDouble(
        IntStream.of(known)
            .filter(k -> !(Math.abs(ratio.applyAsDouble(k) - median) > AGREEING * Math.abs(median)))
            .reduce((best, k) -> factors[k] > factors[best] ? k : best)
            .orElseThrow());
  }

  /** A share cannot be 0, so a line without noise among noisy ones does not separate. */
  private double[] shares(double[] factors, double other) {
    return DoubleStream.of(factors)
        .map(factor -> factor * other + floor)
        .map(own -> own > 0 ? own / level : 1)
        .toArray();
  }

  /** Returns whether the product gives a placed site's own variance, to rounding. */
  boolean separates(int site) {
    double variance = runs.ownVariance(site) + floor;
    double product = level * rowShares[cells.rowOf[site]] * columnShares[cells.columnOf[site]];
    return Math.abs(variance - product) <= 2 * floor + RunGrid.ROUNDING * variance;
  }
}
