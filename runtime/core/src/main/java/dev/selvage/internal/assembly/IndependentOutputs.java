package dev.selvage.internal.assembly;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Training;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.definition.Structure;
import dev.selvage.support.Parallel;
import dev.selvage.support.Pool;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several outputs, each with an emulator of its own. They are uncorrelated, and a run may lack
 * some.
 */
public final class IndependentOutputs implements MultiEmulator {
  private final List<Emulator> parts;
  private final Structure structure;
  private final IndependentTraining training;
  private final Pool<double[]> pairs = new Pool<>(() -> new double[2]);
  private final Pool<double[][]> rows;
  private volatile @Nullable Hyperparameters summary;

  private IndependentOutputs(IndependentTraining training) {
    this.training = training;
    parts = training.parts();
    structure = training.blueprint().structure();
    int row = 1 + structure.axes().size();
    rows = new Pool<>(() -> new double[][] {new double[row], new double[2 * row]});
  }

  /**
   * Returns the emulator made of some untrained ones: the only one as it is, or one for each
   * output.
   */
  public static Predictor of(List<Predictor> untrained) {
    if (untrained.size() == 1) {
      return untrained.get(0);
    }
    List<Emulator> parts = untrained.stream().map(Emulator.class::cast).toList();
    return new IndependentOutputs(
        IndependentTraining.none(parts, MergedSpec.of(parts.stream().map(Blueprint::of).toList())));
  }

  @Override
  public Definition definition() {
    return structure;
  }

  @Override
  public List<Predictor> parts() {
    return List.copyOf(parts);
  }

  @Override
  public Training training() {
    return training;
  }

  @Override
  public Hyperparameters hyperparameters() {
    Hyperparameters known = summary;
    if (known == null) {
      known = MergedSpec.summary(structure, parts);
      summary = known;
    }
    return known;
  }

  @Override
  public MultiEmulator withHyperparameters(Hyperparameters hyperparameters) {
    if (hyperparameters.equals(hyperparameters())) {
      return this;
    }
    throw new EmulatorException(
        "the outputs of "
            + structure.name()
            + " were fitted apart, and each has its own hyperparameters; change those of its parts()");
  }

  @Override
  public MultiEmulator train(Runs runs) {
    return runs.size() + runs.failures().length == 0
        ? this
        : new IndependentOutputs(training.plus(runs));
  }

  @Override
  public MultiEmulator untrained() {
    return training.runs().size() == 0
        ? this
        : new IndependentOutputs(
            IndependentTraining.none(
                parts.stream().map(Emulator::untrained).toList(), training.blueprint()));
  }

  @Override
  public void mean(double[] x, double[] means) {
    Points.requireLength("the result", means, parts.size());
    double[] point = x == means ? x.clone() : x;
    int output = 0;
    try {
      for (; output < means.length; output++) {
        means[output] = parts.get(output).mean(point);
      }
    } catch (EmulatorException e) {
      throw named(parts.get(output), e);
    }
  }

  @Override
  public void predict(double[] x, double[] result) {
    Points.requireLength("the result", result, 2L * parts.size());
    double[] point = x == result ? x.clone() : x;
    double[] pair = pairs.take();
    int output = 0;
    try {
      for (; output < parts.size(); output++) {
        parts.get(output).predict(point, pair);
        System.arraycopy(pair, 0, result, 2 * output, 2);
      }
    } catch (EmulatorException e) {
      throw named(parts.get(output), e);
    }
    pairs.giveBack(pair);
  }

  @Override
  public void mean(double[][] points, double[] means) {
    batch(points, means, null, 1);
  }

  @Override
  public void predict(double[][] points, double[] means, double[] variances) {
    batch(points, means, variances, 1);
  }

  @Override
  public void predict(double[][] points, double[] means, double[] variances, int threads) {
    batch(points, means, variances, threads);
  }

  @Override
  public void meanGradient(double[] x, double[] result) {
    gradient(Moments.MEAN, x, result);
  }

  @Override
  public void meanGradient(double[][] points, double[] results, int threads) {
    gradient(Moments.MEAN, points, results, threads);
  }

  @Override
  public void predictGradient(double[] x, double[] result) {
    gradient(Moments.MEAN_AND_VARIANCE, x, result);
  }

  @Override
  public void predictGradient(double[][] points, double[] results, int threads) {
    gradient(Moments.MEAN_AND_VARIANCE, points, results, threads);
  }

  @Override
  public double covariance(double[] x, int output, double[] other, int otherOutput) {
    Points.require(structure, x);
    Points.require(structure, other);
    return areOne(output, otherOutput) ? parts.get(output).covariance(x, other) : 0;
  }

  @Override
  public double[][] covariance(double[][] points, int output, double[][] others, int otherOutput) {
    return areOne(output, otherOutput)
        ? parts.get(output).covariance(points, 0, others, 0)
        : new double[points.length][others.length];
  }

  @Override
  public double noise(double[] x, int output, int otherOutput) {
    return areOne(output, otherOutput) ? parts.get(output).noise(x, 0, 0) : 0;
  }

  /** Says which output a part's fault concerns. */
  public static EmulatorException named(String output, EmulatorException e) {
    return new EmulatorException("for " + output + ", " + e.getMessage(), e);
  }

  static EmulatorException named(Predictor part, EmulatorException e) {
    return named(part.definition().outputs().get(0).name(), e);
  }

  private boolean areOne(int output, int otherOutput) {
    Points.requireOutput(structure, output);
    Points.requireOutput(structure, otherOutput);
    return output == otherOutput;
  }

  private void batch(
      double[][] points, double[] means, double @Nullable [] variances, int threads) {
    Points.requireBatch(structure, points, means, variances);
    Parallel.requireThreads(threads);
    double[] ownMeans = new double[points.length];
    double[] ownVariances = new double[variances == null ? 0 : points.length];
    for (int output = 0; output < parts.size(); output++) {
      Emulator part = parts.get(output);
      try {
        if (variances == null) {
          part.mean(points, ownMeans);
        } else {
          part.predict(points, ownMeans, ownVariances, threads);
          spread(ownVariances, 1, output, variances);
        }
      } catch (EmulatorException e) {
        throw named(part, e);
      }
      spread(ownMeans, 1, output, means);
    }
  }

  private void gradient(Moments moments, double[] x, double[] result) {
    moments.require(structure, result, 1);
    double[][] space = rows.take();
    double[] own = space[moments.count - 1];
    int output = 0;
    try {
      for (; output < parts.size(); output++) {
        moments.at(parts.get(output), x, own);
        spread(own, own.length, output, result);
      }
    } catch (EmulatorException e) {
      throw named(parts.get(output), e);
    }
    rows.giveBack(space);
  }

  private void gradient(Moments moments, double[][] points, double[] results, int threads) {
    moments.require(structure, results, points.length);
    Parallel.requireThreads(threads);
    double[] own = new double[results.length / parts.size()];
    for (int output = 0; output < parts.size(); output++) {
      try {
        moments.at(parts.get(output), points, own, threads);
      } catch (EmulatorException e) {
        throw named(parts.get(output), e);
      }
      spread(own, moments.length(structure) / parts.size(), output, results);
    }
  }

  /** Copies a part's results, so many for each point, into the whole's. */
  private void spread(double[] own, int each, int output, double[] all) {
    for (int point = 0; point < own.length / each; point++) {
      System.arraycopy(own, point * each, all, (point * parts.size() + output) * each, each);
    }
  }
}
