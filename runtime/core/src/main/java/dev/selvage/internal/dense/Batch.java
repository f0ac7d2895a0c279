package dev.selvage.internal.dense;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.simd.Loops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Predicts ranges of a batch from the runs, a few tiles of points at a time, on one thread. */
final class Batch {
  /** The points whose boundaries' part is worked at a time. */
  static final int CHUNK = Loops.MOST_TILES * LANES;

  private final DenseUpdate update;

  private final Metric metric;
  private final double[][] points;
  private final double[] means;
  private final double @Nullable [] variances;
  private final Registers registers;
  private final Encoder encoder;
  private final double[] sums;
  private final double[][] solved;

  /** The points that share one pass over the factor. */
  private final int width;

  Batch(DenseUpdate update, double[][] points, double[] means, double @Nullable [] variances) {
    this.update = update;
    this.points = points;
    this.means = means;
    this.variances = variances;
    metric = update.sites.metric;
    registers = new Registers(update.sites);
    encoder = Encoder.ofTile(update.sites);
    sums = new double[update.weightPanels.length * PANEL * LANES];
    width = Loops.ACTIVE.tilesPerSolve(update.factor.rows) * LANES;
    int tiles = variances == null ? 0 : Loops.tilesFor(Math.min(width, points.length));
    solved = new double[tiles][update.factor.rows * LANES];
  }

  /** Takes a range of results from the boundaries' to the runs'. */
  void adjust(int from, int to) {
    int passes = metric.outputs / update.weights.length;
    for (int start = from; start < to; start += width) {
      int end = Math.min(to, start + width);
      for (int output = 0; output < passes; output++) {
        int tiles = Loops.tilesFor(end - start);
        for (int t = 0; t < tiles; t++) {
          int first = start + t * LANES;
          adjustMeans(
              first, Math.min(LANES, end - first), output, variances == null ? null : solved[t]);
        }
        if (variances != null) {
          update.factor.solve(solved, tiles);
          adjustVariances(start, end, output, variances);
        }
      }
    }
  }

  /** Adds the runs' part to a tile of means, and keeps the correlations if asked. */
  private void adjustMeans(int first, int count, int output, double @Nullable [] kept) {
    double[] columns = encoder.tile(points, first, count, output);
    Arrays.fill(sums, 0);
    for (int row = 0; row < update.size; row += Registers.ROWS) {
      int rows = Math.min(Registers.ROWS, update.size - row);
      double[] chunk = kept;
      if (chunk == null) {
        chunk = registers.correlations(update.matrix.rows, row, rows, columns, 0);
      } else {
        registers.fill(update.matrix.rows, row, rows, columns, 0, chunk);
      }
      update.addMeans(chunk, kept == null ? 0 : row, row, rows, sums);
    }
    for (int vector = 0; vector < update.weights.length; vector++) {
      double deviation = metric.deviations[output + vector];
      for (int lane = 0; lane < count; lane++) {
        means[(first + lane) * metric.outputs + output + vector] +=
            deviation * sums[vector * LANES + lane];
      }
    }
  }

  private void adjustVariances(int start, int end, int output, double[] target) {
    for (int first = start; first < end; first += LANES) {
      Loops.ACTIVE.sumSquares(solved[(first - start) / LANES], update.size, sums);
      for (int vector = 0; vector < update.weights.length; vector++) {
        double prior = metric.hyperparameters.variance(output + vector);
        for (int lane = 0; lane < Math.min(LANES, end - first); lane++) {
          int at = (first + lane) * metric.outputs + output + vector;
          target[at] = Math.max(0, target[at] - prior * sums[lane]);
        }
      }
    }
  }
}
