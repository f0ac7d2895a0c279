package dev.selvage.internal.training;

import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.linear.PivotedCholesky;
import dev.selvage.internal.simd.Loops;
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

  private final List<DenseUpdate> steps = new ArrayList<>();
  private final Metric metric;

  /**
   * Noise on the runs and on the point that outweighs the rounding of the whole solve, so that the
   * bounds hold for the computed variance too.
   */
  private final double slack;

  VarianceBounds(RunMatrix matrix) {
    Generated generated = matrix.sites.generated;
    metric = generated.metric();
    slack = 1e-15 * matrix.table.size;
    double floor = matrix.leastRoughness() + matrix.jitter + slack;
    int[] runs = matrix.table.size < FEWEST_SITES ? new int[0] : mostTelling(matrix, floor);
    for (int count = runs.length;
        count > 0 && (steps.isEmpty() || count >= FEWEST_PIVOTS);
        count /= GROWTH) {
      RunTable some = matrix.table.only(Arrays.copyOf(runs, count));
      steps.add(0, new DenseUpdate(new RunMatrix(generated, some, 1, floor)));
    }
  }

  public int steps() {
    return steps.size();
  }

  /** Replaces the variances that the boundaries leave at some points by a step's bounds. */
  public void tighten(int step, double[][] points, double[] variances) {
    DenseUpdate update = steps.get(step);
    new Batch(
            update,
            update.sites.generated.extension().of(points),
            new double[variances.length],
            variances)
        .adjust(0, points.length);
    for (int at = 0; at < variances.length; at++) {
      variances[at] += slack * metric.hyperparameters.variance(at % metric.outputs);
    }
  }

  private int[] mostTelling(RunMatrix matrix, double floor) {
    RunTable table = matrix.table;
    int stride = matrix.sites.stride;
    Registers registers = new Registers(matrix.sites);
    PivotedCholesky factor = new PivotedCholesky(matrix.left);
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
      registers.fill(
          Arrays.copyOfRange(matrix.rows, site * stride, (site + 1) * stride),
          matrix.columns,
          correlations);
      factor.condition(site, Arrays.copyOf(correlations, table.size), 0);
    }
    return runs.stream().mapToInt(Integer::intValue).toArray();
  }
}
