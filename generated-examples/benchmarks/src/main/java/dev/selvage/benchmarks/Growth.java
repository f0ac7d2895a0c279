package dev.selvage.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.selvage.Predictor;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How the time for a point in a batch grows with each size. {@link Report} chooses the shapes. */
@OperationsPerInvocation(Growth.POINTS)
public class Growth extends Timed {
  static final int POINTS = 1024;

  /** Runs, inputs, intersecting planes, kernel and outputs. */
  @Param("1000 38 2 gaussian 1")
  public String shape = "";

  private @Nullable Predictor emulator;
  private double[][] points = {};
  private double[] means = {};
  private double[] variances = {};

  @Setup
  public void build() {
    String[] parts = shape.split(" ", -1);
    int outputs = Integer.parseInt(parts[4]);
    Predictor untrained =
        Shapes.planes(Integer.parseInt(parts[1]), Integer.parseInt(parts[2]), parts[3], outputs);
    emulator = untrained.train(Shapes.runs(untrained, Integer.parseInt(parts[0])));
    points = Shapes.points(untrained, POINTS, 1);
    means = new double[POINTS * outputs];
    variances = new double[means.length];
  }

  @Benchmark
  public void mean() {
    requireNonNull(emulator).mean(points, means);
  }

  @Benchmark
  public void predict() {
    requireNonNull(emulator).predict(points, means, variances);
  }
}
