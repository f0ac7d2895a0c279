package dev.selvage;

import java.util.List;

/**
 * Adjusted beliefs about a simulator with any number of outputs. Immutable, and safe to share
 * between threads.
 *
 * <p>A point holds the inputs in the order of the spec, in natural units. The results of a batch
 * lie point by point, and within a point output by output. A bad argument, or a boundary function
 * that fails, raises an {@link EmulatorException}.
 */
public interface Predictor {
  /** Returns the inputs, outputs and boundaries that this emulator was generated from. */
  Definition definition();

  /** Returns θ, the prior variance, the constant prior mean, the nugget and the roughness. */
  Hyperparameters hyperparameters();

  /** Returns a copy with other hyperparameters, trained on the same runs. */
  Predictor withHyperparameters(Hyperparameters hyperparameters);

  /**
   * Returns a copy adjusted by these runs, as well as by any that this one already has. A run that
   * it already has does not count twice.
   */
  Predictor train(Runs runs);

  /** Returns the emulator that knows the boundaries and no runs. */
  Predictor untrained();

  /**
   * Returns the emulators that this one is made of. Where outputs were fitted apart, each has its
   * own, and this one's hyperparameters are a summary that cannot be changed: for each input the
   * shortest θ, and the largest nugget and roughness. Otherwise there is just this one.
   */
  default List<Predictor> parts() {
    return List.of(this);
  }

  /** Returns what the nugget adds to the covariance of two outputs of one new run at a point. */
  default double noise(double[] x, int output, int otherOutput) {
    return hyperparameters().nugget() * hyperparameters().covariance(output, otherOutput);
  }

  /** Returns the runs and what training did with them. */
  Training training();

  /** Writes the mean and then the variance of each output at one point. Allocates nothing. */
  void predict(double[] x, double[] result);

  /** Writes the means and variances at many points, on the calling thread. */
  void predict(double[][] points, double[] means, double[] variances);

  /** Writes the means and variances at many points, on up to this many threads. */
  void predict(double[][] points, double[] means, double[] variances, int threads);

  /** Writes the means at many points, on the calling thread. */
  void mean(double[][] points, double[] means);

  /**
   * Writes, for each output at one point, the mean and then its derivative by each input. Allocates
   * nothing. A class that a build generates has these only if its spec says {@code gradient: true}.
   */
  default void meanGradient(double[] x, double[] result) {
    throw noGradient();
  }

  /**
   * As {@link #meanGradient(double[], double[])}, with each output's variance and its derivatives
   * after those of its mean.
   */
  default void predictGradient(double[] x, double[] result) {
    throw noGradient();
  }

  /**
   * Writes the means and their derivatives at many points, one point after another, on up to this
   * many threads.
   */
  default void meanGradient(double[][] points, double[] results, int threads) {
    throw noGradient();
  }

  /**
   * Writes the means, the variances and their derivatives at many points, one point after another,
   * on up to this many threads.
   */
  default void predictGradient(double[][] points, double[] results, int threads) {
    throw noGradient();
  }

  private EmulatorException noGradient() {
    return new EmulatorException(
        getClass().getName() + " has no gradient; use an emulator that Selvage made");
  }

  /**
   * Returns the predictions at the rows of a matrix, for callers in other languages: a matrix with
   * a row for each point, and the mean and then the variance of each output as its columns.
   *
   * @param points a matrix with a column for each input
   * @param byColumn whether both matrices lie column by column, as in R, or row by row, as in NumPy
   */
  default double[] predictFlat(double[] points, boolean byColumn) {
    return FlatBatch.predict(this, points, byColumn, true);
  }

  /** As {@link #predictFlat}, with only the means. */
  default double[] meanFlat(double[] points, boolean byColumn) {
    return FlatBatch.predict(this, points, byColumn, false);
  }

  /** Returns the covariances of one output at some points (rows) with an output at others. */
  double[][] covariance(double[][] points, int output, double[][] others, int otherOutput);

  /** Returns the covariance matrix of all outputs at these points, in the order of a batch. */
  default double[][] covariance(double[][] points) {
    int outputs = definition().outputs().size();
    int size = points.length * outputs;
    double[][] joint = new double[size][size];
    for (int output = 0; output < outputs; output++) {
      for (int other = 0; other <= output; other++) {
        double[][] block = covariance(points, output, points, other);
        for (int i = 0; i < points.length; i++) {
          for (int j = 0; j < points.length; j++) {
            joint[i * outputs + output][j * outputs + other] = block[i][j];
            joint[j * outputs + other][i * outputs + output] = block[i][j];
          }
        }
      }
    }
    // The variances keep their digits near a boundary, and are never negative.
    double[] variances = new double[size];
    predict(points, new double[size], variances);
    for (int i = 0; i < size; i++) {
      joint[i][i] = variances[i];
    }
    return joint;
  }
}
