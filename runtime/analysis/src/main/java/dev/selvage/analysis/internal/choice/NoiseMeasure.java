package dev.selvage.analysis.internal.choice;

import dev.selvage.Hyperparameters;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/**
 * What some results say of the noise at a point, as a multiple of its average: a sum of squares,
 * with the degrees of freedom of that χ².
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NoiseMeasure(double[] x, double squares, double freedom) {
  /** A measure with fewer degrees of freedom is mostly the emulator's own error. */
  private static final double LEAST_FREEDOM = 0.3;

  /** An error may be 0, which has no logarithm. This is a share of the average noise. */
  private static final double LEAST_NOISE = 1e-6;

  /**
   * With e the leave-one-out error, u its variance and w the share of that which is noise τ/a, a
   * point of a replicates has a − 1 + w degrees of freedom, and its sum of squares gains w τ e²/u.
   */
  static List<NoiseMeasure> atSites(Likelihood likelihood) {
    RunTable table = likelihood.table;
    Hyperparameters fitted = likelihood.estimate();
    LeftOut left = likelihood.leavingEachOut();
    double average = fitted.nugget() * fitted.variance(0);
    // Equal replicates of a count are chance, so they get half the least scatter that is seen.
    double least =
        IntStream.range(0, table.size)
                .mapToDouble(site -> table.scatter(site, 0))
                .filter(scatter -> scatter > 0)
                .min()
                .orElse(0)
            / 2;
    List<NoiseMeasure> measures = new ArrayList<>();
    for (int site = 0; site < table.size; site++) {
      double variance = left.variances().get(site);
      double ofMean = average * table.nuggetShare(site);
      double share = ofMean / variance;
      double error = left.errors().get(0)[site];
      double squares =
          Math.max(table.scatter(site, 0), table.count(site) > 1 ? least : 0)
              + share * ofMean * table.count(site) * error * error / variance;
      double freedom = table.count(site) - 1 + share;
      if (freedom > LEAST_FREEDOM) {
        measures.add(
            new NoiseMeasure(
                table.inputs[table.runOf(site)],
                Math.max(LEAST_NOISE * freedom, squares / average),
                freedom));
      }
    }
    return measures;
  }

  NoiseMeasure plus(NoiseMeasure other) {
    return new NoiseMeasure(x, squares + other.squares, freedom + other.freedom);
  }

  NoiseMeasure minus(NoiseMeasure other) {
    return new NoiseMeasure(x, squares - other.squares, freedom - other.freedom);
  }

  NoiseMeasure over(double factor) {
    return new NoiseMeasure(x, squares / factor, freedom);
  }

  /** The log of a χ² with 2h degrees of freedom, over 2, has mean ψ(h) and variance ψ′(h). */
  double logNoise() {
    return Math.log(squares / 2) - Gamma.digamma(freedom / 2);
  }

  double varianceOfLog() {
    return Gamma.trigamma(freedom / 2);
  }

  /**
   * Returns minus the log likelihood of some measures under a shape of noise, at its best level.
   */
  static double cost(List<NoiseMeasure> measures, double[] logs) {
    double freedom = 0;
    double squares = 0;
    double cost = 0;
    for (int k = 0; k < logs.length; k++) {
      NoiseMeasure own = measures.get(k);
      freedom += own.freedom;
      squares += own.squares * Math.exp(-logs[k]);
      cost += own.freedom * logs[k];
    }
    return (cost + freedom * Math.log(squares / freedom)) / 2;
  }
}
