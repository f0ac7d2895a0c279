package dev.selvage.benchmarks;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings of every benchmark. Times are for one point, unless the work is training. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgsPrepend = Timed.VECTOR)
public abstract class Timed {
  static final String VECTOR = "--add-modules=jdk.incubator.vector";

  /** A comparison means nothing unless both sides give the same numbers. */
  static void requireSame(
      double[][] points,
      BiConsumer<double[], double[]> ours,
      BiConsumer<double[], double[]> theirs) {
    double[] a = new double[2];
    double[] b = new double[2];
    for (double[] x : Arrays.copyOf(points, 20)) {
      ours.accept(x, a);
      theirs.accept(x, b);
      if (!(Math.abs(a[0] - b[0]) < 1e-10 && Math.abs(a[1] - b[1]) < 1e-10)) {
        throw new IllegalStateException(Arrays.toString(a) + " against " + Arrays.toString(b));
      }
    }
  }
}
