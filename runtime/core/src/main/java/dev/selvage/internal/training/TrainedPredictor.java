package dev.selvage.internal.training;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Training;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.update.RunUpdate;
import java.util.ArrayList;
import java.util.List;

/** A generated emulator, further adjusted by runs. */
abstract class TrainedPredictor implements Predictor {
  final RunUpdate update;
  final Generated generated;
  private final Metric metric;
  private final Training training;

  TrainedPredictor(RunSelection selection, List<String> notes) {
    generated = selection.generated();
    metric = generated.metric();
    update = Routes.update(generated, selection.table(), 1);
    List<String> all = new ArrayList<>(notes);
    if (update.route() != metric.hyperparameters.route() && update.table().size > 0) {
      all.add(
          "the runs form no grid, so they take the "
              + update.route()
              + " route; fit again for a theta that suits it");
    }
    all.addAll(update.notes(selection.pooled().rows()));
    training = selection.with(update, all);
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
  public final double noise(double[] x, int output, int otherOutput) {
    return generated.emulator().noise(x, output, otherOutput);
  }

  @Override
  public final Training training() {
    return training;
  }

  @Override
  public final void predict(double[] x, double[] result) {
    // The result may be the point's own array, which must be read twice.
    update.predict(x == result ? x.clone() : x, result, 2);
  }

  @Override
  public final void mean(double[][] points, double[] means) {
    Points.requireBatch(metric.structure, points, means, null);
    update.predict(points, means, null, 1);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances) {
    predict(points, means, variances, 1);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances, int threads) {
    Points.requireBatch(metric.structure, points, means, variances);
    update.predict(points, means, variances, threads);
  }

  @Override
  public final double[][] covariance(
      double[][] points, int output, double[][] others, int otherOutput) {
    return update.covariance(points, output, others, otherOutput);
  }

  @Override
  public final void meanGradient(double[] x, double[] result) {
    update.gradient(Moments.MEAN, x, result);
  }

  @Override
  public final void meanGradient(double[][] points, double[] results, int threads) {
    update.gradient(Moments.MEAN, points, results, threads);
  }

  @Override
  public final void predictGradient(double[] x, double[] result) {
    update.gradient(Moments.MEAN_AND_VARIANCE, x, result);
  }

  @Override
  public final void predictGradient(double[][] points, double[] results, int threads) {
    update.gradient(Moments.MEAN_AND_VARIANCE, points, results, threads);
  }
}
