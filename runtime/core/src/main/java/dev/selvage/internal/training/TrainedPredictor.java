package dev.selvage.internal.training;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Training;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Points;
import dev.selvage.support.Pool;
import java.util.List;
import java.util.stream.Stream;

/** A generated emulator, further adjusted by runs. */
abstract class TrainedPredictor implements Predictor {
  final RunUpdate update;
  final Metric metric;
  private final Training training;

  final Pool<OnePoint> onePoint;

  TrainedPredictor(Generated generated, Runs runs, List<String> notes) {
    metric = generated.metric();
    Selection selection = RunChoice.select(generated, runs);
    update = new RunUpdate(new RunMatrix(generated, RunTable.of(selection), 1));
    training =
        selection.with(
            update.matrix,
            Stream.concat(notes.stream(), TrainingNotes.of(update, runs).stream()).toList());
    onePoint = new Pool<>(() -> new OnePoint(update));
  }

  @Override
  public final Definition definition() {
    return metric.structure;
  }

  @Override
  public final Hyperparameters hyperparameters() {
    return metric.hyperparameters;
  }

  @Override
  public final Training training() {
    return training;
  }

  @Override
  public final void predict(double[] x, double[] result) {
    // The result may be the point's own array, which must be read twice.
    double[] point = x == result ? x.clone() : x;
    update.sites.generated.emulator().predict(point, result);
    adjust(point, result, 2);
  }

  @Override
  public final void mean(double[][] points, double[] means) {
    Points.requireBatch(metric.structure, points, means, null);
    Batch.predict(update, points, means, null, 1);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances) {
    predict(points, means, variances, 1);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances, int threads) {
    Points.requireBatch(metric.structure, points, means, variances);
    Batch.predict(update, points, means, variances, threads);
  }

  @Override
  public final double[][] covariance(
      double[][] points, int output, double[][] others, int otherOutput) {
    return CrossCovariance.of(update.sites.generated, update, points, output, others, otherOutput);
  }

  /** Returns the part of a covariance that the runs resolve. */
  final double resolved(double[] x, int output, double[] other, int otherOutput) {
    OnePoint space = onePoint.take();
    double resolved = space.resolved(x, output, other, otherOutput);
    onePoint.giveBack(space);
    return metric.scale(output, otherOutput) * resolved;
  }

  /** See {@link OnePoint#adjust}. */
  final void adjust(double[] x, double[] result, int step) {
    OnePoint space = onePoint.take();
    space.adjust(x, result, step);
    onePoint.giveBack(space);
  }
}
