package dev.selvage.analysis.internal.choice;

import dev.selvage.Hyperparameters;
import dev.selvage.Route;
import dev.selvage.analysis.internal.fit.CrossValidatedFit;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.validation.LeftOutSites;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.update.RunTable;
import dev.selvage.support.Notes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A finalist under its noise, which may vary.
 *
 * <p>On a scale such as the log it predicts the median of the runs, while users want their mean. So
 * a scale that the fit chose must earn its place again if the two differ.
 *
 * @param isWhole whether its noise has every factor that was found
 */
record NoisyFit(
    Finalist finalist, Posterior posterior, Mode peak, CrossValidatedFit fit, boolean isWhole) {
  /** A bias matters from so many of the emulator's own standard deviations. */
  private static final double MATERIAL = 0.5;

  /** From so many, its variances could not cover the mean, whatever the scale gains. */
  private static final double GRAVE = 1;

  /**
   * Returns the better of the best form and the best on the plainest scale, and adds any warning to
   * the notes.
   */
  static NoisyFit chosen(
      Finalist best,
      FormSearch search,
      FitOptions options,
      ClassMaker classes,
      List<String> notes) {
    NoisyFit chosen = VaryingNoise.of(best, options, classes);
    double bias = search.isOnPlainestScale(best.entered()) ? 0 : chosen.bias();
    if (bias > MATERIAL) {
      NoisyFit plain = VaryingNoise.of(search.onPlainestScale(), options, classes);
      if (bias > GRAVE || chosen.merit() <= plain.merit() + FormSearch.LEAST_GAIN) {
        chosen = plain;
      } else {
        notes.add(chosen.warning());
      }
    }
    if (!chosen.isWhole && chosen.posterior.route() == Route.GRID) {
      notes.add(
          "the noise varies more than the model shows, since a grid cannot take its whole pattern beside a roughness or stated errors; to model all of it, force the route dense or neighbours");
    }
    return chosen;
  }

  static NoisyFit constant(Finalist finalist, boolean isWhole) {
    return new NoisyFit(finalist, finalist.all(), finalist.peak(), finalist.fit(), isWhole);
  }

  /** Returns how far the first output's median lies from its mean, in the emulator's deviations. */
  private double bias() {
    Likelihood likelihood = posterior.likelihood(peak.point());
    Hyperparameters fitted = likelihood.estimate();
    LeftOutSites left = likelihood.leavingOut();
    RunTable table = posterior.evidence().scored();
    double squares = 0;
    double variances = 0;
    for (int site = 0; site < table.size; site++) {
      double median = Math.max(scale().floor(), left.means()[0][site]);
      double sd =
          Math.sqrt(
              fitted.nugget() * fitted.variance(0) * table.nuggetShare(site) * table.count(site));
      double bias = scale().emulated(scale().meanAround(median, sd)) - median;
      squares += Double.isFinite(bias) ? bias * bias : 0;
      variances += left.variances()[0][site] - table.noise(site, 0, fitted);
    }
    return Math.sqrt(squares / Math.max(variances, Double.MIN_NORMAL));
  }

  /**
   * Returns the log likelihood of its errors about each point's mean in natural units, as normal
   * errors of one size.
   */
  private double merit() {
    double[] predicted = posterior.likelihood(peak.point()).leavingOut().means()[0];
    RunTable table = posterior.evidence().scored();
    double squares =
        IntStream.range(0, table.size)
            .mapToDouble(
                site ->
                    Math.pow(
                        scale()
                                .meanAround(
                                    table.result(site, 0),
                                    Math.sqrt(table.scatter(site, 0) / table.count(site)))
                            - scale().natural(predicted[site]),
                        2))
            .sum();
    return -table.size * Math.log(squares) / 2;
  }

  private String warning() {
    return Notes.warning(
        "on the "
            + scale().word()
            + " scale the prediction is the median of the runs, which their noise sets apart from their mean; if you need the mean, give the output scale: raw");
  }

  private OutputScale scale() {
    return Blueprint.of(posterior.evidence().untrained()).structure().scale(0);
  }
}
