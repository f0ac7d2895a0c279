package dev.selvage.analysis.internal.design;

import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.PivotedCholesky;
import dev.selvage.internal.training.RunSelection;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much variance a run at each candidate would remove from the reference points, for one
 * generated class. A site is a candidate's output, scaled to unit prior variance; where outputs
 * share weights, the first stands for all.
 */
final class VarianceReduction {
  /** Below this fraction of the prior, a variance is rounding error. */
  private static final double RESOLVED = 1e-11;

  private final Predictor emulator;
  private final Hyperparameters given;

  /** The noise of a run at each candidate, in prior variances. */
  private final double[] nuggets;

  private final double[][] candidates;

  private final int perPoint;

  /**
   * The variance at first, by which gains compare between outputs whose priors a fit has inflated.
   */
  private final double start;

  /** The sites' variances, and their covariances with the references, given the picks so far. */
  private final PivotedCholesky factor;

  private final double[][] covariances;

  VarianceReduction(Predictor emulator, double[][] candidates, double[][] references) {
    this.emulator = emulator;
    this.candidates = candidates;

    given = emulator.hyperparameters();
    nuggets =
        Stream.of(candidates)
            .mapToDouble(RunSelection.of(emulator).generated().metric().noise::nuggetAt)
            .toArray();
    perPoint = sitesPerPoint(emulator);
    int sites = candidates.length * perPoint;

    double[] predicted = Predictions.variances(emulator, candidates);
    double[] variances = new double[sites];
    Arrays.setAll(
        variances,
        site ->
            predicted[site / perPoint * given.outputs() + site % perPoint]
                / given.variance(site % perPoint));
    start = Math.max(Double.MIN_NORMAL, DoubleStream.of(variances).average().orElse(1));
    factor = new PivotedCholesky(variances);
    covariances = new double[sites][references.length * perPoint];
    for (int output = 0; output < perPoint; output++) {
      for (int other = 0; other < perPoint; other++) {
        double[][] block = emulator.covariance(candidates, output, references, other);
        double scale = 1 / Math.sqrt(given.variance(output) * given.variance(other));
        for (int i = 0; i < candidates.length; i++) {
          for (int j = 0; j < references.length; j++) {
            covariances[i * perPoint + output][j * perPoint + other] = scale * block[i][j];
          }
        }
      }
    }
  }

  static int sitesPerPoint(Predictor emulator) {
    return emulator.definition().sharesWeights() ? 1 : emulator.definition().outputs().size();
  }

  double gain(int candidate) {
    double gain = 0;
    for (int site = candidate * perPoint; site < (candidate + 1) * perPoint; site++) {
      if (factor.remaining(site) > RESOLVED) {
        gain +=
            Dense.dot(covariances[site], covariances[site])
                / (factor.remaining(site) + nuggets[candidate]);
      }
    }
    return gain / start;
  }

  void run(int pick) {
    IntStream.range(0, perPoint).forEach(output -> condition(pick, output));
  }

  private void condition(int pick, int output) {
    int pivot = pick * perPoint + output;
    if (factor.remaining(pivot) <= RESOLVED) {
      return;
    }
    double nugget = nuggets[pick];
    double inverseRoot = 1 / Math.sqrt(factor.remaining(pivot) + nugget);
    double[] column = new double[covariances.length];
    for (int other = 0; other < perPoint; other++) {
      double[] row =
          emulator.covariance(new double[][] {candidates[pick]}, output, candidates, other)[0];
      for (int i = 0; i < row.length; i++) {
        column[i * perPoint + other] =
            row[i] / Math.sqrt(given.variance(output) * given.variance(other));
      }
    }
    double[] explained = factor.condition(pivot, column, nugget);
    double[] ofPivot = covariances[pivot].clone();
    for (int site = 0; site < explained.length; site++) {
      Dense.add(covariances[site], -explained[site] * inverseRoot, ofPivot);
    }
  }
}
