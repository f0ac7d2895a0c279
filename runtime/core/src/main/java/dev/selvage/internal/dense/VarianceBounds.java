package dev.selvage.internal.dense;

import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.linear.PivotedCholesky;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import dev.selvage.internal.update.RunUpdate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Ever tighter upper bounds on a trained variance, each from more of the runs. They tighten fast,
 * because each next run is drawn in proportion to the variance that it has left. Always taking the
 * largest would favour the corners, which tell less of other points.
 */
public final class VarianceBounds {
  /** With fewer sites, the whole solve costs less than their correlations. */
  public static final int FEWEST_SITES = 256;

  private static final int MOST_PIVOTS = 512;
  private static final int FEWEST_PIVOTS = 16;

  /** Each step has so many times the runs of the one before. */
  private static final int GROWTH = 3;

  private VarianceBounds() {}

  static List<RunUpdate.Bound> of(RunMatrix matrix) {
    // Noise on the runs and on the point that outweighs the rounding of the whole solve, so that
    // the bounds hold for the computed variance too.
    double slack = 1e-15 * matrix.table.size;
    double floor = matrix.added() + slack;
    int[] runs = matrix.table.size < FEWEST_SITES ? new int[0] : mostTelling(matrix, floor);
    List<RunUpdate.Bound> steps = new ArrayList<>();
    for (int count = runs.length;
        count > 0 && (steps.isEmpty() || count >= FEWEST_PIVOTS);
        count /= GROWTH) {
      RunSites some =
          new RunSites(matrix.sites.generated, matrix.table.only(Arrays.copyOf(runs, count)));
      steps.add(0, bound(new DenseUpdate(new RunMatrix(some, 1, floor)), slack));
    }
    return List.copyOf(steps);
  }

  private static RunUpdate.Bound bound(DenseUpdate update, double slack) {
    Metric metric = update.sites.metric;
    return (points, variances) -> {
      double[][] extended = update.sites.generated.extension().of(points);
      new Batch(update, extended, new double[variances.length], variances).adjust(0, points.length);
      for (int at = 0; at < variances.length; at++) {
        variances[at] += slack * metric.hyperparameters.variance(at % metric.outputs);
      }
    };
  }

  private static int[] mostTelling(RunMatrix matrix, double floor) {
    RunTable table = matrix.table;

    Registers registers = new Registers(matrix.sites);
    PivotedCholesky factor = new PivotedCholesky(matrix.runs().left);
    double[] correlations = new double[Loops.tilesFor(table.size) * Loops.LANES];
    SplittableRandom random = new SplittableRandom(1);
    Set<Integer> runs = new LinkedHashSet<>();
    int mostRuns = Math.min(MOST_PIVOTS, table.size / GROWTH) * table.columns / table.outputs;
    for (int count = 0; count < MOST_PIVOTS && runs.size() < mostRuns; count++) {
      if (factor.remaining(factor.leastKnown()) <= floor) {
        break;
      }
      int site = factor.drawn(random.nextDouble(), floor);
      runs.add(table.runOf(site));
      registers.fill(matrix.runs().fields(site), matrix.columns, correlations);
      factor.condition(site, Arrays.copyOf(correlations, table.size), 0);
    }
    return runs.stream().mapToInt(Integer::intValue).toArray();
  }
}
