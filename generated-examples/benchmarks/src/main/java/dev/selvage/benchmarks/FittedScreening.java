package dev.selvage.benchmarks;

import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.examples.ArabidopsisEmulator;
import dev.selvage.examples.ArabidopsisModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/**
 * Screening a model fitted to 1,000 Arabidopsis runs, observed at its median with the error that
 * lets 7% survive.
 */
@OperationsPerInvocation(FittedScreening.POINTS)
public class FittedScreening extends Timed {
  static final int POINTS = 4096;

  private final Emulator untrained = new ArabidopsisEmulator();
  private final Predictor fitted =
      new Fit().run(untrained, ArabidopsisModel.run(Shapes.points(untrained, 1000, 2))).emulator();
  private final double[][] points = Shapes.points(untrained, POINTS, 1);
  private final Implausibility test = atMedian();

  private Implausibility atMedian() {
    double[] means = new double[POINTS];
    double[] variances = new double[POINTS];
    fitted.predict(points, means, variances);
    double median = Arrays.stream(means).sorted().toArray()[POINTS / 2];
    double error =
        IntStream.range(0, POINTS)
            .mapToDouble(i -> Math.pow((means[i] - median) / 3, 2) - variances[i])
            .sorted()
            .toArray()[(int) (0.07 * POINTS)];
    return Implausibility.of(new Observation(fitted, "logET", median, Math.max(0, error), 0));
  }

  @Setup
  public void check() {
    double[] expected =
        Arrays.stream(predictAll()).map(value -> value <= 3 ? value : Double.NaN).toArray();
    if (!Arrays.equals(expected, screen())) {
      throw new IllegalStateException("screening and predicting leave different survivors");
    }
    System.out.println(
        Arrays.stream(expected).filter(Double::isFinite).count() + " of " + POINTS + " survive");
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
