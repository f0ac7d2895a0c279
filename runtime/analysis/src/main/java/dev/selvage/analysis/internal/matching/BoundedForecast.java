package dev.selvage.analysis.internal.matching;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.definition.Widening;
import dev.selvage.internal.dense.VarianceBounds;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.internal.update.RunUpdate;
import java.util.List;
import java.util.Optional;

/**
 * A forecast at a batch of points, with variances that are no smaller than its own and far cheaper.
 */
final class BoundedForecast {
  private final Forecast forecast;
  private final double[][] points;
  private final int outputs;
  private final Optional<RunUpdate> update;

  /** The trained means, and the variances that the boundaries leave. */
  private final Predictions loose;

  /** The factor by which calibration multiplies each variance. */
  private final double[] widening;

  BoundedForecast(Forecast forecast, double[][] searched) {
    this.forecast = forecast;
    points = forecast.place(searched);
    Predictor latent = forecast.latent;
    outputs = latent.definition().outputs().size();
    update =
        latent.training() instanceof RunSelection selection ? selection.update() : Optional.empty();
    loose = new Predictions(latent.untrained(), points);
    if (latent.training().runs().size() > 0) {
      latent.mean(points, loose.means);
    }
    Widening own =
        latent.training() instanceof RunSelection selection && update.isPresent()
            ? selection.generated().metric().widening
            : null;
    widening = new double[own == null || own.isNone() ? 0 : loose.means.length];
    for (int at = 0; own != null && at < widening.length; at++) {
      widening[at] = own.at(points[at / outputs], at % outputs, loose.means[at]);
    }
  }

  /** Returns whether an emulator has so many runs that its variance is worth sparing. */
  static boolean pays(Forecast forecast) {
    Definition definition = forecast.latent.definition();
    // On the other routes, a variance costs little more than its mean.
    return forecast.latent.hyperparameters().route() == Route.DENSE
        && forecast.latent.training().runs().size()
                * (definition.sharesWeights() ? 1 : definition.outputs().size())
            >= VarianceBounds.FEWEST_SITES;
  }

  /** Returns how many times the bounds can be tightened. */
  int steps() {
    return update.map(own -> own.bounds().size()).orElse(0);
  }

  /**
   * Returns the misfits at some of the points, with bounds that have been tightened so many times.
   */
  List<double[]> misfits(int[] chosen, int tightened, double limit) {
    double[][] own = Sieve.select(points, chosen);
    double[] variances = select(loose.variances, chosen);
    int step = tightened == 0 ? -1 : Math.min(tightened, steps()) - 1;
    if (step >= 0) {
      update.orElseThrow().bounds().get(step).tighten(own, variances);
    }
    for (int at = 0; widening.length > 0 && at < variances.length; at++) {
      variances[at] *= widening[chosen[at / outputs] * outputs + at % outputs];
    }
    return forecast.misfits(own, new Predictions(select(loose.means, chosen), variances), limit);
  }

  /** Returns the misfits at some of the points, if the emulator had no variance. */
  List<double[]> certainMisfits(int[] chosen, double limit) {
    return forecast.misfits(
        Sieve.select(points, chosen),
        new Predictions(select(loose.means, chosen), new double[chosen.length * outputs]),
        limit);
  }

  private double[] select(double[] batch, int[] chosen) {
    double[] selected = new double[chosen.length * outputs];
    for (int k = 0; k < chosen.length; k++) {
      for (int output = 0; output < outputs; output++) {
        selected[k * outputs + output] = batch[chosen[k] * outputs + output];
      }
    }
    return selected;
  }
}
