package dev.selvage.analysis.internal.matching;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.assembly.LogScale;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.training.RunMatrix;
import dev.selvage.internal.training.Selection;
import dev.selvage.internal.training.VarianceBounds;
import java.util.Optional;

/**
 * An emulator's means at a batch of points, with variances that are no smaller than its own and far
 * cheaper.
 */
final class Bounded {
  private final Predictor emulator;
  private final double[][] points;
  private final int outputs;
  private final Optional<RunMatrix> matrix;

  /** Behind any log scale: the trained means, and the variances that the boundaries leave. */
  private final Predictions loose;

  /** The emulator is of one part. */
  Bounded(Predictor emulator, double[][] points) {
    this.emulator = emulator;
    this.points = points;
    outputs = emulator.definition().outputs().size();
    Predictor latent = View.latentOf(emulator);
    matrix =
        latent.training() instanceof Selection selection ? selection.matrix() : Optional.empty();
    loose = new Predictions(latent.untrained(), points);
    if (latent.training().runs().size() > 0) {
      latent.mean(points, loose.means);
    }
  }

  /** Returns whether an emulator has so many runs that its variance is worth sparing. */
  static boolean pays(Predictor emulator) {
    Definition definition = emulator.definition();
    return emulator.training().runs().size()
            * (definition.sharesWeights() ? 1 : definition.outputs().size())
        >= VarianceBounds.FEWEST_SITES;
  }

  /** Returns how many times the bounds can be tightened. */
  int steps() {
    return matrix.map(factored -> factored.bounds().steps()).orElse(0);
  }

  /**
   * Returns the predictions at some of the points, with bounds that have been tightened so many
   * times.
   */
  Predictions at(int[] chosen, int tightened) {
    double[] variances = select(loose.variances, chosen);
    int step = tightened == 0 ? -1 : Math.min(tightened, steps()) - 1;
    if (step >= 0) {
      matrix.orElseThrow().bounds().tighten(step, Criterion.select(points, chosen), variances);
    }
    return natural(chosen, variances);
  }

  /** Returns the means at some of the points, with no variance. */
  Predictions certain(int[] chosen) {
    return natural(chosen, new double[chosen.length * outputs]);
  }

  private Predictions natural(int[] chosen, double[] variances) {
    double[] means = select(loose.means, chosen);
    LogScale.toNatural(emulator.definition(), means, variances);
    return new Predictions(means, variances);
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
