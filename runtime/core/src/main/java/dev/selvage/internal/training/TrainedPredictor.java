package dev.selvage.internal.training;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Training;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.definition.Points;
import dev.selvage.support.Pool;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A generated emulator, further adjusted by runs. */
abstract class TrainedPredictor implements Predictor {
  final RunUpdate update;
  final Metric metric;
  private final Training training;

  final Pool<OnePoint> onePoint;
  private final Map<Moments, Pool<OnePointSlopes>> slopes = new EnumMap<>(Moments.class);

  TrainedPredictor(Selection selection, List<String> notes) {
    Generated generated = selection.generated();
    metric = generated.metric();
    update = new RunUpdate(new RunMatrix(generated, RunTable.of(selection), 1));
    training =
        selection.with(
            update.matrix,
            Stream.concat(notes.stream(), TrainingNotes.of(update, selection.runs()).stream())
                .toList());
    onePoint = new Pool<>(() -> new OnePoint(update));
    for (Moments moments : Moments.values()) {
      slopes.put(moments, new Pool<>(() -> new OnePointSlopes(update, moments)));
    }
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

  @Override
  public final void meanGradient(double[] x, double[] result) {
    gradient(Moments.MEAN, x, result);
  }

  @Override
  public final void meanGradient(double[][] points, double[] results, int threads) {
    gradient(Moments.MEAN, points, results, threads);
  }

  @Override
  public final void predictGradient(double[] x, double[] result) {
    gradient(Moments.MEAN_AND_VARIANCE, x, result);
  }

  @Override
  public final void predictGradient(double[][] points, double[] results, int threads) {
    gradient(Moments.MEAN_AND_VARIANCE, points, results, threads);
  }

  private void gradient(Moments moments, double[] x, double[] result) {
    update.sites.generated.gradient(moments, x, result);
    Pool<OnePointSlopes> pool = requireNonNull(slopes.get(moments));
    OnePointSlopes space = pool.take();
    space.adjust(x, result);
    pool.giveBack(space);
  }

  private void gradient(Moments moments, double[][] points, double[] results, int threads) {
    moments.require(metric.structure, results, points.length);
    Generated generated = update.sites.generated;
    Batch.share(
        generated,
        points.length,
        threads,
        (from, to) -> generated.gradient(moments, points, from, to, results),
        () -> {
          BatchSlopes space = new BatchSlopes(update, moments, points.length);
          return (from, to) -> space.adjust(points, from, to, results);
        });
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
