package dev.selvage.analysis.internal.design;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.PivotedCholesky;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Picks candidates one at a time, each the one whose run would remove most variance from the
 * reference points. A site is a candidate's output, scaled to unit prior variance; where outputs
 * share weights, the first stands for all.
 */
final class GreedyDesign {
  /** Below this fraction of the prior, a variance is rounding error. */
  private static final double RESOLVED = 1e-11;

  private final Predictor emulator;
  private final Hyperparameters given;
  private final double[][] candidates;
  private final int size;
  private final int perPoint;

  /** The sites' variances, and their covariances with the references, given the picks so far. */
  private final PivotedCholesky factor;

  private final double[][] covariances;

  GreedyDesign(Predictor emulator, double[][] candidates, double[][] references, int size) {
    this.emulator = emulator;
    this.candidates = candidates;
    this.size = size;
    given = emulator.hyperparameters();
    perPoint = sitesPerPoint(emulator);
    int sites = candidates.length * perPoint;
    Heap.require(
        8.0 * sites * perPoint * (references.length + size)
            + 8.0 * candidates.length * references.length,
        "this design",
        "design fewer runs, or use a maximin design");
    double[] predicted = new Predictions(emulator, candidates).variances;
    double[] variances = new double[sites];
    Arrays.setAll(
        variances,
        site ->
            predicted[site / perPoint * given.outputs() + site % perPoint]
                / given.variance(site % perPoint));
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

  double[][] choose(DoubleConsumer progress) {
    List<Integer> picks = new ArrayList<>();
    double[] remoteness = new double[candidates.length];
    Arrays.fill(remoteness, Double.POSITIVE_INFINITY);
    while (picks.size() < size) {
      double[] gains =
          IntStream.range(0, candidates.length)
              .mapToDouble(i -> remoteness[i] > 0 ? gain(i) : 0)
              .toArray();
      // Once no variance is left to remove, fill the space.
      int pick = Dense.largest(gains[Dense.largest(gains)] > 0 ? gains : remoteness);
      picks.add(pick);
      Arrays.setAll(
          remoteness,
          i -> Math.min(remoteness[i], i == pick ? -1 : distance(candidates[i], candidates[pick])));
      IntStream.range(0, perPoint).forEach(output -> condition(pick, output));
      progress.accept((double) picks.size() / size);
    }
    return picks.stream().map(pick -> candidates[pick]).toArray(double[][]::new);
  }

  private double gain(int candidate) {
    double gain = 0;
    for (int site = candidate * perPoint; site < (candidate + 1) * perPoint; site++) {
      if (factor.remaining(site) > RESOLVED) {
        gain +=
            Dense.dot(covariances[site], covariances[site])
                / (factor.remaining(site) + given.nugget());
      }
    }
    return gain;
  }

  private void condition(int pick, int output) {
    int pivot = pick * perPoint + output;
    if (factor.remaining(pivot) <= RESOLVED) {
      return;
    }
    double inverseRoot = 1 / Math.sqrt(factor.remaining(pivot) + given.nugget());
    double[] column = new double[covariances.length];
    for (int other = 0; other < perPoint; other++) {
      double[] row =
          emulator.covariance(new double[][] {candidates[pick]}, output, candidates, other)[0];
      for (int i = 0; i < row.length; i++) {
        column[i * perPoint + other] =
            row[i] / Math.sqrt(given.variance(output) * given.variance(other));
      }
    }
    double[] explained = factor.condition(pivot, column, given.nugget());
    double[] ofPivot = covariances[pivot].clone();
    for (int site = 0; site < explained.length; site++) {
      Dense.add(covariances[site], -explained[site] * inverseRoot, ofPivot);
    }
  }

  private double distance(double[] a, double[] b) {
    List<Definition.Input> inputs = emulator.definition().inputs();
    double squared = 0;
    for (int i = 0; i < a.length; i++) {
      squared += Math.pow((a[i] - b[i]) / (inputs.get(i).max() - inputs.get(i).min()), 2);
    }
    return squared;
  }
}
