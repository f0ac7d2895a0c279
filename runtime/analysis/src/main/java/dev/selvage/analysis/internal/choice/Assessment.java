package dev.selvage.analysis.internal.choice;

import dev.selvage.analysis.internal.search.Coordinate;
import dev.selvage.analysis.internal.search.FitSpace;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.validation.LeftOutSites;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.update.RunTable;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.moment.Mean;

/**
 * How well a candidate does, in natural units, so that any two forms compare.
 *
 * @param error the mean absolute error of leaving each family of runs out, as a geometric mean over
 *     the outputs
 * @param merit the log posterior density of the results, plus the log likelihood of those errors as
 *     Laplace errors of one size. The first trusts the kernel and weighs each error by its own
 *     variance, while users count errors as they are. One huge result rules neither.
 */
record Assessment(Candidate candidate, double error, double merit) {
  /**
   * What each warp must gain. Its prior already charges for its size, and this is for its freedom.
   */
  private static final double WARP_CHARGE = 0.7;

  static Assessment of(Candidate candidate) {
    Posterior posterior = candidate.posterior();
    RunTable table = posterior.evidence().table();
    Structure spec = Blueprint.of(posterior.evidence().untrained()).structure();
    Likelihood likelihood = posterior.likelihood(candidate.peak().point());
    LeftOutSites predicted = likelihood.leavingOut();
    double[] errors = errors(table, spec, predicted, false);
    // Replicates count by their means alone, since the shape of the noise is found later.
    double merit = likelihood.replicateCost() - candidate.peak().cost();
    double[] ofMeans = errors(table, spec, predicted, true);
    for (int column = 0; column < table.columns; column++) {
      // An estimated mean takes one result's worth of units with it.
      double share = (double) posterior.evidence().freedom(column) / table.size;
      for (int site = 0; site < table.size; site++) {
        int output = table.outputOf(site, column);
        double logStretch =
            logStretch(
                spec.scale(output),
                table.result(site, column),
                predicted.means()[column][site],
                Math.sqrt(predicted.variances()[column][site]),
                errors[output]);
        merit -=
            share * (Math.log(posterior.space().base.variance(output)) / 2 + logStretch)
                + Math.log(ofMeans[output]);
      }
    }
    return new Assessment(
        candidate, StatUtils.geometricMean(errors), merit - freedom(posterior.space(), table.size));
  }

  /** Returns the merit with other errors in the place of its own. */
  double meritWith(double otherError) {
    RunTable table = candidate.posterior().evidence().table();
    return merit - (double) table.size * table.columns * Math.log(otherError / error);
  }

  /**
   * Returns the charge for each warp, and Hurvich and Tsai's correction for estimates that are many
   * beside the runs. The priors keep that from growing without bound.
   */
  private static double freedom(FitSpace space, int runs) {
    double warps = space.free(Coordinate.Kind.WARP);
    double estimates = space.free(Coordinate.Kind.THETA) + warps;
    return WARP_CHARGE * warps
        + estimates * (estimates + 1) / Math.max(runs - estimates - 1, runs / 2.0);
  }

  ModelForm form() {
    return candidate.form();
  }

  /**
   * Returns the errors about each site's median or, as users want, about the mean of its
   * replicates.
   */
  private static double[] errors(
      RunTable table, Structure spec, LeftOutSites predicted, boolean aboutMeans) {
    Mean[] errors = Stream.generate(Mean::new).limit(table.outputs).toArray(Mean[]::new);
    for (int column = 0; column < table.columns; column++) {
      for (int site = 0; site < table.size; site++) {
        OutputScale scale = spec.scale(table.outputOf(site, column));
        double result = table.result(site, column);
        double sd = aboutMeans ? Math.sqrt(table.scatter(site, column) / table.count(site)) : 0;
        double truth = scale.meanAround(result, sd);
        errors[table.outputOf(site, column)].increment(
            Math.abs(truth - scale.natural(predicted.means()[column][site])));
      }
    }
    return Stream.of(errors)
        .mapToDouble(each -> each.getN() == 0 ? 1 : Math.max(Double.MIN_NORMAL, each.getResult()))
        .toArray();
  }

  /**
   * Returns the log of a result's density on its scale over that in natural units, which is log
   * dy/du. A result at a bound has a probability instead, which is spread over the width of one
   * error.
   */
  private static double logStretch(
      OutputScale scale, double emulated, double mean, double sd, double error) {
    if (emulated > scale.floor() && emulated < scale.ceiling()) {
      return Math.log(scale.slope(scale.natural(emulated)));
    }
    NormalDistribution normal = new NormalDistribution();
    // Further out, the distribution function underflows.
    double z = Math.max(-30, (emulated <= scale.floor() ? 1 : -1) * (emulated - mean) / sd);
    return normal.logDensity(z) - Math.log(sd) - Math.log(normal.cumulativeProbability(z) / error);
  }
}
