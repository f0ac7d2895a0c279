package dev.selvage.analysis.internal.sampling;

import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.PivotedCholesky;
import dev.selvage.internal.scale.NaturalUnits;
import dev.selvage.support.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Joint draws from an emulator's beliefs. */
public final class Draws {
  /** What is left below this share of the largest variance is rounding error. */
  private static final double RESOLVED = 1e-15;

  private Draws() {}

  public static double[][] of(Predictor emulator, double[][] points, int count, long seed) {
    int outputs = emulator.definition().outputs().size();
    Heap.require(
        16.0 * count * points.length * outputs, "drawing " + count + " times", "draw fewer");
    double[][] draws = new double[count][points.length * outputs];
    SplittableRandom random = new SplittableRandom(seed);
    for (Part part : Part.of(emulator)) {
      double[][] own = ofClass(part.latent(), points, count, random.split());
      NaturalUnits units = new NaturalUnits(part.shown().definition());
      for (int draw = 0; draw < count; draw++) {
        units.ofBatch(own[draw], null);
        part.spread(own[draw], draws[draw], outputs);
      }
    }
    return draws;
  }

  private static double[][] ofClass(
      Predictor emulator, double[][] points, int count, SplittableRandom random) {
    double[] means = Predictions.means(emulator, points);
    if (means.length == 0) {
      return new double[count][0];
    }
    Heap.require(
        20.0 * means.length * means.length, "drawing at " + points.length + " points", "use fewer");
    Hyperparameters given = emulator.hyperparameters();
    double[] deviations =
        IntStream.range(0, means.length)
            .mapToDouble(i -> Math.sqrt(given.variance(i % given.outputs())))
            .toArray();
    List<double[]> root = root(emulator.covariance(points), deviations);
    double[][] draws = new double[count][means.length];
    for (double[] draw : draws) {
      root.forEach(column -> Dense.add(draw, random.nextGaussian(), column));
      Arrays.setAll(draw, i -> means[i] + deviations[i] * draw[i]);
    }
    return draws;
  }

  /** With pivots, because close points and points on a boundary make the matrix singular. */
  private static List<double[]> root(double[][] covariance, double[] deviations) {
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        covariance[i][j] /= deviations[i] * deviations[j];
      }
    }
    PivotedCholesky factor =
        new PivotedCholesky(
            IntStream.range(0, covariance.length).mapToDouble(i -> covariance[i][i]).toArray());
    double floor = RESOLVED * factor.remaining(factor.leastKnown());
    for (int pivot = factor.leastKnown();
        factor.remaining(pivot) > floor;
        pivot = factor.leastKnown()) {
      factor.condition(pivot, covariance[pivot], 0);
    }
    return factor.columns();
  }
}
