package dev.selvage.internal.update;

import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.definition.Widening;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.support.Parallel;
import dev.selvage.support.Pool;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Another update, with its variances and covariances under a {@link Widening}. */
public final class WidenedUpdate implements RunUpdate {
  private static final int CHUNK = 256;

  private final RunUpdate plain;
  private final Widening widening;
  private final int inputs;
  private final int outputs;
  private final Pool<double[]> means;
  private final Pool<double[]> slopes;

  public WidenedUpdate(RunUpdate plain, Metric metric) {
    this.plain = plain;
    widening = metric.widening;
    inputs = metric.inputs;
    outputs = metric.outputs;
    means = new Pool<>(() -> new double[outputs]);
    slopes = new Pool<>(() -> new double[inputs + 1]);
  }

  @Override
  public Route route() {
    return plain.route();
  }

  @Override
  public RunTable table() {
    return plain.table();
  }

  @Override
  public double jitter() {
    return plain.jitter();
  }

  @Override
  public List<String> notes(Runs runs) {
    return plain.notes(runs);
  }

  @Override
  public void predict(
      double[][] points, double[] batchMeans, double @Nullable [] variances, int threads) {
    plain.predict(points, batchMeans, variances, threads);
    if (variances != null) {
      Parallel.run(
          variances.length,
          CHUNK,
          threads,
          () ->
              (from, to) -> {
                for (int at = from; at < to; at++) {
                  variances[at] *= widening.at(points[at / outputs], at % outputs, batchMeans[at]);
                }
              });
    }
  }

  @Override
  public void predict(double[] x, double[] result, int step) {
    plain.predict(x, result, step);
    for (int output = 0; step == 2 && output < outputs; output++) {
      result[2 * output + 1] *= widening.at(x, output, result[2 * output]);
    }
  }

  @Override
  public double mean(double[] x) {
    return plain.mean(x);
  }

  @Override
  public double variance(double[] x) {
    return plain.variance(x) * factor(x, 0);
  }

  @Override
  public double covariance(double[] x, int output, double[] other, int otherOutput) {
    return plain.covariance(x, output, other, otherOutput)
        * Math.sqrt(factor(x, output) * factor(other, otherOutput));
  }

  @Override
  public double[][] covariance(double[][] points, int output, double[][] others, int otherOutput) {
    double[][] matrix = plain.covariance(points, output, others, otherOutput);
    double[] rows = roots(points, output);
    double[] columns = roots(others, otherOutput);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        matrix[i][j] *= rows[i] * columns[j];
      }
    }
    return matrix;
  }

  @Override
  public void gradient(Moments moments, double[] x, double[] result) {
    plain.gradient(moments, x, result);
    if (moments == Moments.MEAN_AND_VARIANCE) {
      widenSlopes(x, result, 0);
    }
  }

  @Override
  public void gradient(Moments moments, double[][] points, double[] results, int threads) {
    plain.gradient(moments, points, results, threads);
    for (int point = 0; moments == Moments.MEAN_AND_VARIANCE && point < points.length; point++) {
      widenSlopes(points[point], results, point * (results.length / points.length));
    }
  }

  @Override
  public List<Bound> bounds() {
    return plain.bounds();
  }

  @Override
  public Function<int[], LeftOut> leavingOut(int threads) {
    return plain.leavingOut(threads);
  }

  /** The factor moves with the point, both by itself and through the mean. */
  private void widenSlopes(double[] x, double[] results, int offset) {
    double[] ofFactor = slopes.take();
    int row = 1 + inputs;
    for (int output = 0; output < outputs; output++) {
      int mean = offset + 2 * row * output;
      int variance = mean + row;
      double factor = widening.at(x, output, results[mean], ofFactor);
      for (int input = 0; input < inputs; input++) {
        double slope = ofFactor[input] + ofFactor[inputs] * results[mean + 1 + input];
        results[variance + 1 + input] =
            factor * results[variance + 1 + input] + slope * results[variance];
      }
      results[variance] *= factor;
    }
    slopes.giveBack(ofFactor);
  }

  private double factor(double[] x, int output) {
    double[] own = means.take();
    if (widening.isLocal()) {
      plain.predict(x, own, 1);
    }
    double factor = widening.at(x, output, own[output]);
    means.giveBack(own);
    return factor;
  }

  /** Returns s at each point. */
  private double[] roots(double[][] points, int output) {
    double[] own = new double[points.length * outputs];
    if (widening.isLocal()) {
      plain.predict(points, own, null, 1);
    }
    return IntStream.range(0, points.length)
        .mapToDouble(i -> Math.sqrt(widening.at(points[i], output, own[i * outputs + output])))
        .toArray();
  }
}
