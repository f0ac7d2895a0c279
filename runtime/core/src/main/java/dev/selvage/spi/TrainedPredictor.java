package dev.selvage.spi;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Training;

/** A generated emulator, further adjusted by runs. */
abstract class TrainedPredictor implements Predictor {
  final RunUpdate update;
  final Metric metric;

  // For each instance: the space is sized by its runs.
  @SuppressWarnings("ThreadLocalUsage")
  final ThreadLocal<OnePoint> onePoint;

  TrainedPredictor(GeneratedPredictor emulator, Runs runs) {
    metric = emulator.metric;
    update = new RunUpdate(emulator, runs);
    onePoint = ThreadLocal.withInitial(() -> new OnePoint(update));
  }

  @Override
  public final Definition definition() {
    return metric.layout;
  }

  @Override
  public final Hyperparameters hyperparameters() {
    return metric.hyperparameters;
  }

  @Override
  public final Training training() {
    return update.training;
  }

  @Override
  public final void predict(double[] x, double[] result) {
    // The result may be the point's own array, which must be read twice.
    double[] point = x == result ? x.clone() : x;
    update.sites.emulator.predict(point, result);
    onePoint.get().adjust(update, point, result, 2);
  }

  @Override
  public final void mean(double[][] points, double[] means) {
    Points.requireBatch(metric.layout, points, means, null);
    new Batch(update, points, means, null).run(0, points.length);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances) {
    predict(points, means, variances, 1);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances, int threads) {
    Points.requireBatch(metric.layout, points, means, variances);
    Parallel.run(
        points.length,
        Batch.TILES * Kernels.LANES,
        threads,
        () -> new Batch(update, points, means, variances));
  }

  @Override
  public final double[][] covariance(
      double[][] points, int output, double[][] others, int otherOutput) {
    return CrossCovariance.of(update.sites.emulator, update, points, output, others, otherOutput);
  }

  /** Returns the part of a covariance that the runs resolve. */
  final double resolved(double[] x, int output, double[] other, int otherOutput) {
    return CrossCovariance.scale(metric, output, otherOutput)
        * onePoint.get().resolved(update, x, output, other, otherOutput);
  }
}
