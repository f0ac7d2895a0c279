package dev.selvage.internal.training;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.simd.Loops;
import java.util.Arrays;

/** The runs' part of one point's gradient, with the runs in the lanes. */
final class OnePointSlopes extends RunSlopes {
  private final Encoder encoder;
  private final Registers registers;
  private final double[] solved;
  private final double[] space;
  private final double[] extension;

  OnePointSlopes(DenseUpdate update, Moments moments) {
    super(update, moments, false);
    encoder = Encoder.ofSite(update.sites);
    extension = new double[metric.axes.size()];
    registers = new Registers(update.sites);
    solved = new double[Loops.tilesFor(update.size) * LANES];
    space = new double[Loops.solveSpace(update.factor.rows)];
  }

  void adjust(double[] x, double[] result) {
    double[] extended = update.sites.generated.extension().of(x, extension);
    for (int output = 0; output < metric.outputs; output += vectors) {
      double[] site = encoder.site(extended, output);
      slopes.clear();
      Arrays.fill(totals, 0);
      if (withVariance()) {
        registers.fill(site, update.matrix.columns, solved);
        update.factor.solve(solved, space);
        Arrays.fill(solved, update.size, solved.length, 0);
        totals[vectors] = Loops.ACTIVE.dot(solved, solved, solved.length, space);
        update.transpose().solve(solved, space);
      }
      for (int from = 0; from < solved.length; from += weights.length) {
        int length = Math.min(weights.length, solved.length - from);
        double[] correlations =
            slopes.forward(site, update.matrix.columns, from / LANES, length / LANES);
        for (int vector = 0; vector < vectors; vector++) {
          System.arraycopy(update.weights[vector], from, weights, 0, length);
          totals[vector] += Loops.ACTIVE.dot(correlations, weights, length, space);
          slopes.add(vector, weights);
        }
        if (withVariance()) {
          System.arraycopy(solved, from, weights, 0, length);
          slopes.add(vectors, weights);
        }
      }
      finish(x, output, site, 0, result, 0);
    }
  }
}
