package dev.selvage.benchmarks;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import smile.math.kernel.GaussianKernel;
import smile.regression.GaussianProcessRegression;

/**
 * Smile's Gaussian process on the shape of {@link WithRuns}. It knows no boundaries, so does less.
 */
@OperationsPerInvocation(Smile.POINTS)
public class Smile extends Timed {
  static final int POINTS = 200;

  private final SplittableRandom random = new SplittableRandom(1);
  private final GaussianProcessRegression<double[]> model =
      GaussianProcessRegression.fit(
          cube(1000), random.doubles(1000).toArray(), new GaussianKernel(3 / Math.sqrt(2)), 1e-10);
  private final double[][] points = cube(POINTS);
  private final double[] result = new double[2];

  private double[][] cube(int count) {
    return Stream.generate(() -> random.doubles(38, -1, 1).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  @Benchmark
  public double mean() {
    double sum = 0;
    for (double[] x : points) {
      sum += model.predict(x);
    }
    return sum;
  }

  @Benchmark
  public double predict() {
    double sum = 0;
    for (double[] x : points) {
      sum += model.predict(x, result) + result[1];
    }
    return sum;
  }
}
