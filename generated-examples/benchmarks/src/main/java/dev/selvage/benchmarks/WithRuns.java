package dev.selvage.benchmarks;

import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.examples.ArabidopsisEmulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Arabidopsis with both boundaries and 1,000 runs. */
public class WithRuns extends Timed {
  private static final int POINTS = 20_000;
  private static final int FEW = 1000;

  private final Emulator untrained = untrained();
  private final Runs runs = Shapes.runs(untrained, 1000);
  private final Emulator trained = untrained.train(runs);
  private final double[][] points = Shapes.points(untrained, POINTS, 1);
  private final double[] means = new double[POINTS];
  private final double[] variances = new double[POINTS];
  private final double[] result = new double[2];

  Emulator untrained() {
    return new ArabidopsisEmulator();
  }

  /** The same with a warp on every input. */
  public static class Warped extends WithRuns {
    @Override
    Emulator untrained() {
      return Shapes.arabidopsis("warp: 0.5");
    }
  }

  /** The same with the Matérn 5/2 kernel. */
  public static class Matern extends WithRuns {
    @Override
    Emulator untrained() {
      return Shapes.arabidopsis("kernel: matern52");
    }
  }

  @Benchmark
  public Emulator train() {
    return untrained.train(runs);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public void mean() {
    trained.mean(points, means);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public void predict() {
    trained.predict(points, means, variances);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public void predictOnTwoThreads() {
    trained.predict(points, means, variances, 2);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  @Fork(value = 1, jvmArgsPrepend = "-Dselvage.path=portable")
  public void predictPortable() {
    trained.predict(points, means, variances);
  }

  @Benchmark
  @OperationsPerInvocation(FEW)
  public void onePointMean() {
    for (int i = 0; i < FEW; i++) {
      means[i] = trained.mean(points[i]);
    }
  }

  @Benchmark
  @OperationsPerInvocation(FEW)
  public void onePointPredict() {
    for (int i = 0; i < FEW; i++) {
      trained.predict(points[i], result);
      variances[i] = result[1];
    }
  }
}
