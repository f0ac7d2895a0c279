package dev.selvage.benchmarks;

import dev.selvage.Emulator;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.examples.ArabidopsisEmulator;
import dev.selvage.examples.ArabidopsisModel;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * Screening Arabidopsis with 1,000 solved runs, where 4.5% of the points pass the cheap first test.
 */
@OperationsPerInvocation(TwoStages.POINTS)
public class TwoStages extends Timed {
  static final int POINTS = 4096;

  private final Emulator untrained = new ArabidopsisEmulator();
  private final Emulator trained =
      untrained.train(ArabidopsisModel.run(Shapes.points(untrained, 1000, 2)));
  private final double[][] points = Shapes.points(untrained, POINTS, 1);
  private final Implausibility test =
      Implausibility.of(new Observation(trained, "logET", observed(), 0, 0));

  private double observed() {
    return Arrays.stream(points)
        .mapToDouble(x -> trained.mean(x) + 3 * Math.sqrt(untrained.variance(x)))
        .sorted()
        .toArray()[(int) (0.955 * POINTS)];
  }

  @Benchmark
  public double[] screen() {
    return test.screen(points);
  }

  @Benchmark
  public double[] predictAll() {
    return test.at(points);
  }
}
