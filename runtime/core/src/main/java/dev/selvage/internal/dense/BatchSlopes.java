package dev.selvage.internal.dense;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.RunSlopes;
import java.util.Arrays;
import java.util.stream.Stream;

/** The runs' part of a batch's gradients, with the points in the lanes. */
final class BatchSlopes extends RunSlopes {
  private final DenseUpdate update;
  private final Encoder[] encoders;
  private final Registers registers;
  private final double[][] solved;
  private final double[][] resolved;
  private final double[] sums;

  BatchSlopes(DenseUpdate update, Moments moments, int points) {
    super(update.matrix.runs(), moments, true);
    this.update = update;
    int tiles =
        withVariance()
            ? Math.min(Loops.ACTIVE.tilesPerSolve(update.factor.rows), Loops.tilesFor(points))
            : 1;
    encoders =
        Stream.generate(() -> Encoder.ofTile(update.sites)).limit(tiles).toArray(Encoder[]::new);
    registers = new Registers(update.sites);
    solved = new double[tiles][withVariance() ? update.factor.rows * LANES : 0];
    resolved = new double[tiles][LANES];
    sums = new double[update.weightPanels.length * PANEL * LANES];
  }

  void adjust(double[][] points, double[][] extended, int from, int to, double[] results) {
    for (int start = from; start < to; start += encoders.length * LANES) {
      int tiles = Math.min(encoders.length, Loops.tilesFor(to - start));
      for (int output = 0; output < metric.outputs; output += vectors) {
        for (int t = 0; t < tiles; t++) {
          encoders[t].tile(
              extended, start + t * LANES, Math.min(LANES, to - start - t * LANES), output);
        }
        if (withVariance()) {
          solve(tiles);
        }
        for (int t = 0; t < tiles; t++) {
          sum(t);
          int first = start + t * LANES;
          for (int lane = 0; lane < Math.min(LANES, to - first); lane++) {
            for (int vector = 0; vector < vectors; vector++) {
              totals[vector] = sums[vector * LANES + lane];
            }
            totals[vectors] = resolved[t][lane];
            finish(
                points[first + lane],
                output,
                encoders[t].fields,
                lane,
                results,
                (first + lane) * moments.length(metric.structure));
          }
        }
      }
    }
  }

  private void solve(int tiles) {
    for (int t = 0; t < tiles; t++) {
      registers.fill(update.matrix.rows, update.size, encoders[t].fields, 0, solved[t]);
    }
    update.factor.solve(solved, tiles);
    for (int t = 0; t < tiles; t++) {
      Loops.ACTIVE.sumSquares(solved[t], update.size, resolved[t]);
    }
    update.transpose().solve(solved, tiles);
  }

  private void sum(int tile) {
    slopes.clear();
    Arrays.fill(sums, 0);
    for (int row = 0; row < update.size; row += Registers.ROWS) {
      int rows = Math.min(Registers.ROWS, update.size - row);
      update.addMeans(
          slopes.forward(update.matrix.rows, row, rows, encoders[tile].fields), 0, row, rows, sums);
      for (int vector = 0; vector < vectors; vector++) {
        Loops.ACTIVE.spread(update.weights[vector], row, rows, weights);
        slopes.add(vector, weights);
      }
      if (withVariance()) {
        System.arraycopy(solved[tile], row * LANES, weights, 0, rows * LANES);
        slopes.add(vectors, weights);
      }
    }
  }
}
