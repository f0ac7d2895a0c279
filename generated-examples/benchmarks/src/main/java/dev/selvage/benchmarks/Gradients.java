package dev.selvage.benchmarks;

import dev.selvage.Emulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The gradients of what {@link WithRuns} times. */
@OperationsPerInvocation(Gradients.POINTS)
public class Gradients extends Timed {
  static final int POINTS = 1024;
  private static final int ROW = 1 + 38;

  private final Emulator untrained = Shapes.arabidopsis("kernel: gaussian");
  private final Emulator trained = untrained.train(Shapes.runs(untrained, 1000));
  private final double[][] points = Shapes.points(untrained, POINTS, 1);
  private final double[] ofMean = new double[ROW];
  private final double[] ofBoth = new double[2 * ROW];
  private final double[] ofMeans = new double[POINTS * ROW];
  private final double[] ofAll = new double[2 * POINTS * ROW];

  @Benchmark
  public void mean() {
    trained.meanGradient(points, ofMeans, 1);
  }

  @Benchmark
  public void predict() {
    trained.predictGradient(points, ofAll, 1);
  }

  @Benchmark
  public void onePointMean() {
    for (double[] x : points) {
      trained.meanGradient(x, ofMean);
    }
  }

  @Benchmark
  public void onePointPredict() {
    for (double[] x : points) {
      trained.predictGradient(x, ofBoth);
    }
  }
}
