package dev.selvage.analysis.internal.design;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.SmallCholesky;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * A Gaussian process for the log odds of an event, by Laplace's approximation about the posterior's
 * mode.
 *
 * @param evidence the log marginal likelihood
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Classifier(
    ToDoubleBiFunction<double[], double[]> covariance,
    double[][] places,
    double[] weights,
    double evidence) {
  private static final int MOST_STEPS = 50;

  /**
   * Finds the mode by Newton's method. Each label is 1 where the event happened, and otherwise 0.
   */
  static Classifier of(
      ToDoubleBiFunction<double[], double[]> covariance, double[][] places, double[] labels) {
    int n = labels.length;
    double[][] prior = Dense.matrix(n, n, (i, j) -> covariance.applyAsDouble(places[i], places[j]));
    double[] weights = new double[n];
    double[] odds = new double[n];
    double evidence = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] roots = new double[n];
      double[] target = new double[n];
      double logPosterior = -Dense.dot(weights, odds) / 2;
      for (int i = 0; i < n; i++) {
        double p = logistic(odds[i]);
        roots[i] = Math.sqrt(p * (1 - p));
        target[i] = p * (1 - p) * odds[i] + labels[i] - p;
        logPosterior += Math.log(logistic(labels[i] == 1 ? odds[i] : -odds[i]));
      }
      // With W the likelihood's curvature, I + √W K √W is well conditioned whatever K is.
      SmallCholesky factor =
          SmallCholesky.of(
                  Dense.matrix(
                      n, n, (i, j) -> (i == j ? 1 : 0) + roots[i] * prior[i][j] * roots[j]))
              .orElseThrow();
      double before = evidence;
      evidence = logPosterior - factor.logDeterminant() / 2;
      if (Math.abs(evidence - before) < 0.01) {
        break;
      }

      double[] solved =
          factor.solve(
              IntStream.range(0, n)
                  .mapToDouble(i -> roots[i] * Dense.dot(prior[i], target))
                  .toArray());
      Arrays.setAll(weights, i -> target[i] - roots[i] * solved[i]);
      Arrays.setAll(odds, i -> Dense.dot(prior[i], weights));
    }
    return new Classifier(covariance, places, weights, evidence);
  }

  double probability(double[] place) {
    return logistic(
        IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * covariance.applyAsDouble(place, places[i]))
            .sum());
  }

  private static double logistic(double odds) {
    return 1 / (1 + Math.exp(-odds));
  }
}
