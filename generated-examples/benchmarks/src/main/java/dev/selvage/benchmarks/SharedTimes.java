package dev.selvage.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.selvage.Predictor;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A grid of 100 runs by 200 times, asked about each new point at one time or at fifty. */
@OperationsPerInvocation(SharedTimes.POINTS)
public class SharedTimes extends Timed {
  /** More than an emulator remembers, so that no call finds the last one's work. */
  static final int POINTS = 16_384;

  @Param({"1", "50"})
  public int times;

  private final LargeTables series = LargeTables.series();
  private final Predictor fitted = new Fit().run(series.emulator(), series.runs(20_000)).emulator();
  private final double[][] parameters =
      Stream.of(series.points(POINTS, 1, 1)).map(x -> Arrays.copyOf(x, 3)).toArray(double[][]::new);
  private double[][] points = {};
  private double[] means = {};
  private double[] variances = {};
  private @Nullable Implausibility test;

  /** The observations' errors are so wide that every point must be predicted at every time. */
  @Setup
  public void build() {
    points = series.points(POINTS * times, times, 1);
    means = new double[points.length];
    variances = new double[points.length];
    test =
        Implausibility.of(
            IntStream.rangeClosed(1, times)
                .mapToObj(
                    time -> new Observation(fitted, "f", 1, 100, 0).at("x3", (double) time / times))
                .toArray(Observation[]::new));
  }

  @Benchmark
  public void predict() {
    fitted.predict(points, means, variances);
  }

  @Benchmark
  public double[] screen() {
    return requireNonNull(test).screen(parameters);
  }
}
