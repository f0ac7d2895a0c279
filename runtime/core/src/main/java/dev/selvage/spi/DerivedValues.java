package dev.selvage.spi;

import dev.selvage.internal.covariance.Extension;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Points;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a generated class through its derived inputs. */
final class DerivedValues implements Extension {
  private final GeneratedPredictor emulator;
  private final int inputs;
  private final int count;
  private final int outputs;

  DerivedValues(GeneratedPredictor emulator, Metric metric) {
    this.emulator = emulator;
    inputs = metric.inputs;
    count = metric.axes.size() - inputs;
    outputs = metric.outputs;
  }

  /** Returns this thread's array with the coordinates at one point, and then at another. */
  double[] atBoth(double[] x, double[] other) {
    double[] both = emulator.scratch.get().derived;
    emulator.derive(other, both);
    System.arraycopy(both, 0, both, count, count);
    emulator.derive(x, both);
    return both;
  }

  @Override
  public double[] of(double[] x, double[] space) {
    if (count == 0) {
      return x;
    }
    double[] values = emulator.scratch.get().derived;
    emulator.derive(x, values);
    return extended(x, values, 0, space);
  }

  @Override
  public double[][] of(double[][] points) {
    double[][] extended = spaceFor(points);
    if (count > 0) {
      forEach(
          0,
          points.length,
          point -> extended[point] = of(points[point], new double[inputs + count]));
    }
    return extended;
  }

  @Override
  public double[] predict(double[] x, double[] result, int step, double[] space) {
    if (count > 0) {
      Points.requireLength("the result", result, (long) step * outputs);
      double[] all = emulator.scratch.get().derived;
      emulator.predictAndDerive(x, all);
      for (int at = 0; at < result.length; at++) {
        result[at] = all[at * 2 / step];
      }
      return extended(x, all, 2 * outputs, space);
    }
    if (step == 1) {
      emulator.means(x, result);
    } else {
      emulator.predict(x, result);
    }
    return x;
  }

  @Override
  public double[][] spaceFor(double[][] points) {
    return count == 0 ? points : new double[points.length][];
  }

  @Override
  public void predict(
      double[][] points,
      int from,
      int to,
      double[] means,
      double @Nullable [] variances,
      double[][] extended) {
    if (count == 0) {
      emulator.driver.predict(points, from, to, means, variances);
      return;
    }
    double[] result = new double[2 * outputs];
    forEach(
        from,
        to,
        point -> {
          extended[point] = predict(points[point], result, 2, new double[inputs + count]);
          TileDriver.unpack(result, point, means, variances);
        });
  }

  private void forEach(int from, int to, IntConsumer work) {
    emulator.driver.asking(from, to, (start, end) -> IntStream.range(start, end).forEach(work));
  }

  private double[] extended(double[] x, double[] values, int offset, double[] space) {
    System.arraycopy(x, 0, space, 0, inputs);
    System.arraycopy(values, offset, space, inputs, count);
    return space;
  }
}
