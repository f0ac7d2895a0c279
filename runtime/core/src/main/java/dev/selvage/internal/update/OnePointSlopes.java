package dev.selvage.internal.update;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.simd.Loops;
import java.util.Arrays;

/** The runs' part of one point's gradient, with the runs in the lanes. */
public final class OnePointSlopes extends RunSlopes {
  private final SiteWeights solver;
  private final Encoder encoder;
  private final double[] space = new double[LANES];
  private final double[] extension;

  public OnePointSlopes(RunSites runs, Moments moments, SiteWeights solver) {
    super(runs, moments, false);
    this.solver = solver;
    encoder = Encoder.ofSite(sites);
    extension = new double[metric.axes.size()];
  }

  /** Takes a point's results, which start at an offset, from the boundaries' to the runs'. */
  public void adjust(double[] x, double[] results, int offset) {
    double[] extended = sites.generated.extension().of(x, extension);
    for (int output = 0; output < metric.outputs; output += vectors) {
      double[] site = encoder.site(extended, output);
      slopes.clear();
      Arrays.fill(totals, 0);
      totals[vectors] = solver.turnTo(site, withVariance());
      int count = solver.ofMean(0).length;
      for (int from = 0; from < count; from += weights.length) {
        int length = Math.min(weights.length, count - from);
        double[] correlations =
            slopes.forward(site, solver.columns(), from / LANES, length / LANES);
        for (int vector = 0; vector < vectors; vector++) {
          System.arraycopy(solver.ofMean(vector), from, weights, 0, length);
          totals[vector] += Loops.ACTIVE.dot(correlations, weights, length, space);
          slopes.add(vector, weights);
        }
        if (withVariance()) {
          System.arraycopy(solver.ofVariance(), from, weights, 0, length);
          slopes.add(vectors, weights);
        }
      }
      finish(x, output, site, 0, results, offset);
    }
  }
}
