package dev.selvage.internal.grid;

import dev.selvage.Route;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.linear.PivotedCholesky;
import dev.selvage.internal.update.Arrangement;
import dev.selvage.internal.update.Numbering;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The part of a grid that a likelihood scores, which is all of it unless that would be too slow.
 */
public final class GridArrangement implements Arrangement {
  /**
   * Each gap and stray costs a gradient some products of the grid. So many of them cost about as
   * much as its eigenvectors, and so much work takes a fraction of a second.
   */
  private static final int FEW_IRREGULAR = 32;

  private static final double MOST_WORK = 1e9;

  /** A column with less than this share of its variance left adds nothing new. */
  private static final double DETERMINED = 1e-4;

  private final RunGrid grid;
  private final RunTable table;
  private final boolean isThinned;

  private GridArrangement(RunGrid grid, RunTable table, boolean isThinned) {
    this.grid = grid;
    this.table = table;
    this.isThinned = isThinned;
  }

  /** The runs must be in a random order. */
  public static GridArrangement of(RunGrid grid, RunTable table) {
    return new GridArrangement(grid, table, false).affordable();
  }

  /**
   * Halves the longer side at random, and not by its gaps: runs fail where the simulator is hard.
   */
  private GridArrangement affordable() {
    Numbering ofRows = grid.cells.linesWithStrays(false);
    Numbering ofColumns = grid.cells.linesWithStrays(true);
    int irregular = grid.cells.irregular();
    if (irregular <= FEW_IRREGULAR
        || (double) irregular
                * ofRows.count()
                * ofColumns.count()
                * (ofRows.count() + ofColumns.count())
            <= MOST_WORK) {
      return this;
    }
    int[] lines = (ofRows.count() > ofColumns.count() ? ofRows : ofColumns).numbers();
    return only(site -> lines[site] % 2 == lines[grid.pivot] % 2, false).affordable();
  }

  private GridArrangement only(IntPredicate keeps, boolean thinned) {
    int[] kept = IntStream.range(0, table.size).filter(keeps).toArray();
    return new GridArrangement(
        grid.only(kept), table.only(IntStream.of(kept).map(table::runOf).toArray()), thinned);
  }

  @Override
  public Route route() {
    return Route.GRID;
  }

  @Override
  public RunTable scored() {
    return table;
  }

  @Override
  public boolean isThinned() {
    return isThinned;
  }

  @Override
  public List<IntPredicate> sides() {
    IntPredicate ofColumns = input -> grid.isOfColumns[input];
    return List.of(ofColumns, ofColumns.negate());
  }

  /** Keeps the strays, and the columns that the others do not all but determine. */
  @Override
  public Optional<Arrangement> thinned(Generated generated) {
    int[] columnOf = grid.cells.columnOf;
    GridLine line = new GridLine(grid, new RunSites(generated, table), true, grid.leaders(true));
    BitSet kept = telling(line.correlations, columnOf[grid.pivot]);
    return 2 * kept.cardinality() > line.size
        ? Optional.empty()
        : Optional.of(
            only(site -> columnOf[site] == GridCells.NONE || kept.get(columnOf[site]), true));
  }

  private static BitSet telling(double[][] correlations, int first) {
    PivotedCholesky factor =
        new PivotedCholesky(
            IntStream.range(0, correlations.length).mapToDouble(k -> correlations[k][k]).toArray());
    BitSet kept = new BitSet();
    for (int next = first;
        factor.remaining(next) > DETERMINED * correlations[first][first] && !kept.get(next);
        next = factor.leastKnown()) {
      kept.set(next);
      factor.condition(next, correlations[next].clone(), 0);
    }
    return kept;
  }

  @Override
  public RunFactor factor(Generated generated, int threads) {
    return new GridMatrix(grid, new RunSites(generated, table), threads);
  }
}
