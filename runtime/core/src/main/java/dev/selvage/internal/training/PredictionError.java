package dev.selvage.internal.training;

import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.noise.RowNoise;
import dev.selvage.internal.update.OutputSpread;
import dev.selvage.internal.update.Replicates;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A result beside its prediction by an emulator that was not trained on it, on the scale that is
 * emulated.
 *
 * @param variance that of the result, with any noise
 * @param standardised (truth − mean) / sd, and 0 for a known result
 * @param known whether the emulator was given this result, by a boundary or a run, and has it right
 */
public record PredictionError(
    double truth, double mean, double variance, double standardised, boolean known) {
  /** With fewer errors than this, only one beyond three standard deviations says anything. */
  public static final int FEWEST = 5;

  /** A variance below this fraction of the output's is rounding error. */
  private static final double RESOLUTION = 1e-14;

  /** Returns the error of a prediction, for an output that varies by about so much. */
  public static PredictionError of(double truth, double mean, double variance, double spread) {
    double sd = Math.sqrt(Math.max(variance, RESOLUTION * spread * spread));
    return new PredictionError(truth, mean, variance, (truth - mean) / sd, false);
  }

  /**
   * Predicts some runs by a generated class or a trained copy, and returns each output's errors.
   */
  public static List<List<PredictionError>> ofEach(Predictor latent, Runs tests) {
    Hyperparameters given = latent.hyperparameters();
    int outputs = given.outputs();
    double[][] points = tests.inputs();
    double[][] truths = tests.outputs();
    List<RowNoise> noise = JoinedRuns.noise(tests);
    double[] means = new double[points.length * outputs];
    double[] variances = new double[means.length];
    latent.predict(points, means, variances);

    Metric metric = RunSelection.of(latent).generated().metric();
    int runs = latent.training().runs().size();
    Runs all = latent.training().runs().plus(tests);
    int[] first = Replicates.firstAtSamePoint(metric, all.inputs());
    double[] spreads = OutputSpread.withinPrior(all, given);

    List<List<PredictionError>> errors = new ArrayList<>();
    for (int output = 0; output < outputs; output++) {
      double allowed = Math.max(latent.definition().tolerance(), 1e-7) * spreads[output];
      List<PredictionError> own = new ArrayList<>();
      for (int run = 0; run < points.length; run++) {
        double truth = truths[run][output];
        double mean = means[run * outputs + output];
        double variance =
            variances[run * outputs + output]
                + RunNoise.ofRow(latent, points[run], output, noise.get(run));
        boolean wasGiven =
            first[runs + run] < runs || metric.boundaryUnder(points[run], output).isPresent();
        own.add(
            wasGiven
                    && !metric.noise.replicatesDiffer()
                    && noise.get(run).error(output) == 0
                    && Double.isFinite(truth)
                    && !Intersection.differ(truth, mean, allowed)
                ? new PredictionError(truth, mean, variance, 0, true)
                : of(truth, mean, variance, spreads[output]));
      }
      errors.add(own);
    }
    return errors;
  }

  /** Returns whether standardised errors of these sizes are larger than their variances claim. */
  public static boolean areOverconfident(double[] sizes) {
    long beyond = DoubleStream.of(sizes).filter(size -> !(size <= 3)).count();
    return 20 * beyond > sizes.length
        || (sizes.length >= FEWEST && DoubleStream.of(sizes).average().orElseThrow() > 1.5);
  }
}
