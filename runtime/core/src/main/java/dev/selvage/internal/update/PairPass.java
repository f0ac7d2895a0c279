package dev.selvage.internal.update;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Adjoints;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.simd.Loops;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's space for the {@link MatrixSlopes} of some sites, from one pass over their pairs on
 * and below the diagonal.
 */
public final class PairPass {
  /** Gives a symmetric W, a square block at a time. */
  public interface Weights {
    /** Writes the block of a tile of rows and a tile of columns, with 0 beyond the last site. */
    void fill(int rowTile, int tile, double[] block);
  }

  private final SiteSubset subset;
  private final boolean withNoise;
  private final double @Nullable [] allTangents;
  private final Adjoints.@Nullable Tangents tangents;
  private final Adjoints adjoints;
  private final double[] block = new double[LANES * LANES];

  /**
   * Makes the space for the sites that a subset has now.
   *
   * @param allTangents the runs' {@link #tangents}
   * @param withNoise whether K has its noise and roughness, or is the correlations alone
   */
  public PairPass(SiteSubset subset, double @Nullable [] allTangents, boolean withNoise) {
    this.subset = subset;
    this.allTangents = allTangents;
    this.withNoise = withNoise;
    tangents =
        allTangents == null
            ? null
            : new Adjoints.Tangents(
                new double[subset.rows.length], new double[subset.columns.length]);
    adjoints = new Adjoints(subset.runs.sites, tangents);
    follow();
  }

  /** Returns what the derivatives by the warps need, if those are wanted. */
  public static double @Nullable [] tangents(RunSites runs, boolean withWarps) {
    return withWarps
        ? runs.sites.warpTangents(
            IntStream.range(0, runs.table.size).mapToObj(runs::point).toArray(double[][]::new))
        : null;
  }

  private void follow() {
    if (allTangents != null && tangents != null) {
      subset.gather(allTangents, tangents.rows(), tangents.tiles());
    }
  }

  /** Adds all the pairs of the sites that the subset has by now, to the sums of all the runs. */
  public void addAll(Weights weights, MatrixSlopes sums) {
    follow();
    MatrixSlopes own = new MatrixSlopes(subset.runs.metric, subset.size());
    for (int tile = 0; tile < Loops.tilesFor(subset.size()); tile++) {
      addRows(tile, weights, own);
    }
    sums.add(own, Arrays.copyOf(subset.chosen, subset.size()));
  }

  /** Adds one tile of rows, to sums that number the sites as the subset does. */
  public void addRows(int rowTile, Weights weights, MatrixSlopes sums) {
    int first = rowTile * LANES;
    int count = Math.min(LANES, subset.size() - first);
    for (int tile = 0; tile <= rowTile; tile++) {
      weights.fill(rowTile, tile, block);
      if (tile < rowTile) {
        // This block stands for its mirror image too.
        Loops.ACTIVE.add(block, 1, block, block, block.length);
      }
      double[] correlations = adjoints.forward(subset.rows, first, count, subset.columns, tile);
      if (withNoise) {
        withinRuns(first, count, tile * LANES, correlations, sums);
      }
      adjoints.reverse(block, tile, sums.correlations);
    }
    adjoints.finishRows(first, sums.correlations);
  }

  /** Noise and roughness join only the sites of one run, which are adjacent. */
  private void withinRuns(
      int firstRow, int count, int firstColumn, double[] correlations, MatrixSlopes sums) {
    Metric metric = subset.runs.metric;
    RunTable table = subset.runs.table;
    for (int row = firstRow; row < firstRow + count; row++) {
      int site = subset.chosen[row];
      int end = Math.min(Math.min(firstColumn + LANES, subset.size()), row + subset.reach);
      for (int column = Math.max(firstColumn, row - subset.reach + 1); column < end; column++) {
        if (table.runOf(site) == table.runOf(subset.chosen[column])) {
          int at = (row - firstRow) * LANES + column - firstColumn;
          int output = table.outputOf(site, 0);
          int other = table.outputOf(subset.chosen[column], 0);
          double share = block[at] * table.nuggetShare(site);
          sums.nugget += share * metric.outputCorrelations[output][other];
          sums.correlations.outputCorrelations[output][other] +=
              share * metric.hyperparameters.nugget();
          sums.diagonal[row] += row == column ? block[at] : 0;
          sums.roughness += block[at] * correlations[at];
          block[at] *= metric.noise.withRoughness;
        }
      }
    }
  }
}
