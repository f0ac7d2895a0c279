package dev.selvage.spi;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Training;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Blueprint;

/**
 * The base of a generated class with an output that has a range, or a scale such as the log. It
 * holds the class of what is emulated.
 */
public abstract class LogPredictor implements Predictor {
  final Predictor view;
  private final GeneratedPredictor logarithms;

  @SuppressWarnings("this-escape") // The view only keeps it, to hand back.
  LogPredictor(GeneratedPredictor logarithms) {
    this.logarithms = logarithms;
    view = View.of(logarithms, Blueprint.of(logarithms).structure(), this);
  }

  /** As {@link GeneratedPredictor#checkBoundaries}. */
  public final void checkBoundaries() {
    logarithms.checkBoundaries();
  }

  @Override
  public final Definition definition() {
    return view.definition();
  }

  @Override
  public final Hyperparameters hyperparameters() {
    return view.hyperparameters();
  }

  @Override
  public final Training training() {
    return view.training();
  }

  @Override
  public final void predict(double[] x, double[] result) {
    view.predict(x, result);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances) {
    view.predict(points, means, variances);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances, int threads) {
    view.predict(points, means, variances, threads);
  }

  @Override
  public final void mean(double[][] points, double[] means) {
    view.mean(points, means);
  }

  @Override
  public final double[][] covariance(
      double[][] points, int output, double[][] others, int otherOutput) {
    return view.covariance(points, output, others, otherOutput);
  }

  @Override
  public final double noise(double[] x, int output, int otherOutput) {
    return view.noise(x, output, otherOutput);
  }

  @Override
  public final void meanGradient(double[] x, double[] result) {
    view.meanGradient(x, result);
  }

  @Override
  public final void meanGradient(double[][] points, double[] results, int threads) {
    view.meanGradient(points, results, threads);
  }

  @Override
  public final void predictGradient(double[] x, double[] result) {
    view.predictGradient(x, result);
  }

  @Override
  public final void predictGradient(double[][] points, double[] results, int threads) {
    view.predictGradient(points, results, threads);
  }
}
