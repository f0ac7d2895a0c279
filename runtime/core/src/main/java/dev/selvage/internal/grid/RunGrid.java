package dev.selvage.internal.grid;

import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.update.Numbering;
import dev.selvage.internal.update.RunSites;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table as rows by columns, whose correlation is a row's part times a column's. A point's part
 * for one side is read where its other side has the values of one site, the pivot.
 */
public final class RunGrid {
  /** Values that agree to this share of their size differ by rounding. */
  static final double ROUNDING = 1e-12;

  final GridCells cells;
  final int pivot;

  /** For each coordinate of an extended point, whether it belongs to the columns. */
  final boolean[] isOfColumns;

  private RunGrid(GridCells cells, int pivot, boolean[] isOfColumns) {
    this.cells = cells;
    this.pivot = pivot;
    this.isOfColumns = isOfColumns;
  }

  /**
   * Returns the grid whose columns differ in some inputs, if the runs' matrix separates on it. A
   * site whose noise does not is a stray.
   */
  static Optional<RunGrid> of(RunSites runs, Set<Integer> across, GridCells found) {
    if (isTiedByABoundary(runs.metric, across)) {
      return Optional.empty();
    }
    return found
        .keeping(new GridNoise(found, runs)::separates)
        .flatMap(
            cells ->
                sides(runs, across, cells)
                    .map(sides -> new RunGrid(cells, pivot(runs, cells), sides)))
        .filter(grid -> runs.left[grid.pivot] > 0);
  }

  private static boolean isTiedByABoundary(Metric metric, Set<Integer> across) {
    return across.stream().anyMatch(metric.straightening::moves)
        || Structure.absorbed(metric.structure).stream()
            .map(boundary -> metric.straightening.pins(boundary.name()).keySet())
            .anyMatch(pins -> !across.containsAll(pins) && !Collections.disjoint(across, pins));
  }

  /** Returns the placed site that is furthest from the boundaries. */
  private static int pivot(RunSites runs, GridCells cells) {
    return cells
        .placed()
        .reduce((best, site) -> runs.left[site] > runs.left[best] ? site : best)
        .orElseThrow();
  }

  /** Gives each coordinate its side, unless a moving or a derived one has both. */
  private static Optional<boolean[]> sides(RunSites runs, Set<Integer> across, GridCells cells) {
    Metric metric = runs.metric;
    double[][] points =
        IntStream.range(0, runs.table.size)
            .mapToObj(runs::point)
            .map(metric.straightening::coordinates)
            .toArray(double[][]::new);
    Numbering rows = cells.linesWithStrays(false);
    Numbering columns = cells.linesWithStrays(true);
    boolean[] isOfColumns = new boolean[metric.axes.size()];
    for (int k = 0; k < isOfColumns.length; k++) {
      boolean ofRows = follows(points, k, rows);
      isOfColumns[k] = k < metric.inputs ? across.contains(k) : !ofRows;
      if (!(isOfColumns[k] ? follows(points, k, columns) : ofRows)) {
        return Optional.empty();
      }
    }
    return Optional.of(isOfColumns);
  }

  /** Returns whether a coordinate is constant along each of some lines. */
  private static boolean follows(double[][] points, int coordinate, Numbering lines) {
    double size = Stream.of(points).mapToDouble(x -> Math.abs(x[coordinate])).max().orElse(0);
    int[] leaders = lines.firsts();
    int[] lineOf = lines.numbers();
    return IntStream.range(0, points.length)
        .allMatch(
            site ->
                Math.abs(points[site][coordinate] - points[leaders[lineOf[site]]][coordinate])
                    <= ROUNDING * size);
  }

  /** Returns the grid of the table that has only some sites, in order and with the pivot. */
  RunGrid only(int[] kept) {
    return new RunGrid(cells.only(kept), Arrays.binarySearch(kept, pivot), isOfColumns);
  }

  /** Returns one site of each column, or of each row. The pivot is that of its own. */
  int[] leaders(boolean ofColumns) {
    return Arrays.copyOf(leadersWithStrays(ofColumns), ofColumns ? cells.columns : cells.rows);
  }

  int[] leadersWithStrays(boolean ofColumns) {
    Numbering lines = cells.linesWithStrays(ofColumns);
    int[] leaders = lines.firsts();
    leaders[lines.numbers()[pivot]] = pivot;
    return leaders;
  }

  public int longerSide() {
    return cells.longerSide();
  }
}
