package dev.selvage.internal.grid;

import dev.selvage.Route;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.linear.PivotedCholesky;
import dev.selvage.internal.update.Arrangement;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import dev.selvage.internal.update.SiteSubset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The part of a grid that a likelihood scores. It has no strays and few gaps, and none in the
 * pivot's row or column, through whose sites the slopes are taken.
 */
public final class GridArrangement implements Arrangement {
  /** Each gap costs a gradient several products of the grid. */
  private static final int MOST_GAPS = 64;

  /** A column with less than this share of its variance left adds nothing new. */
  private static final double DETERMINED = 1e-4;

  private final RunGrid grid;
  private final RunTable table;
  private final boolean isThinned;

  private GridArrangement(RunGrid whole, RunTable all, IntPredicate keeps, boolean isThinned) {
    int[] kept = whole.cells.placed().filter(keeps).toArray();
    grid = whole.only(kept);
    table = kept.length == all.size ? all : all.only(IntStream.of(kept).map(all::runOf).toArray());
    this.isThinned = isThinned;
  }

  /** Leaves out the lines that the pivot's lack, and then those with the greatest share of gaps. */
  public static GridArrangement of(RunGrid grid, RunTable table) {
    GridCells cells = grid.cells;
    List<BitSet> kept = List.of(filled(grid.pivotColumn()), filled(grid.pivotRow()));
    List<int[]> gaps = new ArrayList<>(List.of(cells.gaps()));
    Predicate<int[]> isLeftOut = gap -> !kept.get(0).get(gap[0]) || !kept.get(1).get(gap[1]);
    gaps.removeIf(isLeftOut);
    while (gaps.size() > MOST_GAPS) {
      double[] ofRows = sharesOfGaps(gaps, 0, kept);
      double[] ofColumns = sharesOfGaps(gaps, 1, kept);
      int row = Dense.largest(ofRows);
      int column = Dense.largest(ofColumns);
      if (ofRows[row] > ofColumns[column]) {
        kept.get(0).clear(row);
      } else {
        kept.get(1).clear(column);
      }
      gaps.removeIf(isLeftOut);
    }
    return new GridArrangement(
        grid,
        table,
        site -> kept.get(0).get(cells.rowOf[site]) && kept.get(1).get(cells.columnOf[site]),
        false);
  }

  private static BitSet filled(int[] line) {
    BitSet filled = new BitSet();
    IntStream.range(0, line.length).filter(k -> line[k] != GridCells.NONE).forEach(filled::set);
    return filled;
  }

  /** The side is 0 for the rows, and 1 for the columns. */
  private static double[] sharesOfGaps(List<int[]> gaps, int side, List<BitSet> kept) {
    double[] shares = new double[kept.get(side).length()];
    double each = 1.0 / kept.get(1 - side).cardinality();
    gaps.forEach(gap -> shares[gap[side]] += each);
    return shares;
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

  /** Keeps the columns that the others do not all but determine. */
  @Override
  public Optional<Arrangement> thinned(Generated generated) {
    int[] columnOf = grid.cells.columnOf;
    BitSet kept = telling(new RunSites(generated, table), grid.pivotRow(), columnOf[grid.pivot]);
    return 2 * kept.cardinality() > grid.cells.columns
        ? Optional.empty()
        : Optional.of(new GridArrangement(grid, table, site -> kept.get(columnOf[site]), true));
  }

  private static BitSet telling(RunSites runs, int[] line, int first) {
    SiteSubset sites = SiteSubset.of(runs, line);
    Registers registers = new Registers(runs.sites);
    PivotedCholesky factor =
        new PivotedCholesky(IntStream.of(line).mapToDouble(site -> runs.left[site]).toArray());
    double[] correlations = Padded.vector(line.length);
    BitSet kept = new BitSet();
    for (int next = first;
        factor.remaining(next) > DETERMINED * runs.left[line[first]] && !kept.get(next);
        next = factor.leastKnown()) {
      kept.set(next);
      registers.fill(runs.fields(line[next]), sites.columns, correlations);
      factor.condition(next, Arrays.copyOf(correlations, line.length), 0);
    }
    return kept;
  }

  @Override
  public RunFactor factor(Generated generated, int threads) {
    return new GridFactor(new GridMatrix(grid, new RunSites(generated, table), threads));
  }
}
