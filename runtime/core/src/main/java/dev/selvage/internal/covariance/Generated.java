package dev.selvage.internal.covariance;

import dev.selvage.Predictor;
import dev.selvage.internal.definition.Diagnosis;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Moments;
import dev.selvage.support.Parallel;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A generated class under one set of hyperparameters, as the runtime calls it. */
public interface Generated {
  /** Returns the class's instance, which knows the boundaries and no runs. */
  Predictor emulator();

  Metric metric();

  Functions functions();

  /** Returns whether its functions are best given a whole batch at once. */
  boolean asksInBatches();

  Diagnosis diagnosis();

  Extension extension();

  /** Returns the adjusted correlation, as operations on a tile. */
  TileProgram program();

  /** Writes the factors of the covariance that depend on one point alone. */
  void features(double[] x, int output, double[] features);

  /** Returns the factor for roughness that the class's own variances at one point lack. */
  double missingRoughness();

  /** Writes a point's moments and their derivatives. */
  void gradient(Moments moments, double[] x, double[] result);

  /** The same for a range of a batch. */
  void gradient(Moments moments, double[][] points, int from, int to, double[] results);

  /**
   * Writes the derivatives of a weighted sum of the features, and then of the moving and the
   * derived inputs' coordinates. It leaves those that are always 0.
   */
  void siteSlopes(double[] x, int output, double[] weights, double[] slopes);

  /** Writes the means, and any variances, of a range of a batch. */
  void predict(double[][] points, int from, int to, double[] means, double @Nullable [] variances);

  /**
   * Shares a batch among threads: for each chunk, the class's own work and then any that follows
   * it. A solver gets the whole batch first.
   */
  default void share(
      int count, int chunk, int threads, Parallel.Worker own, Supplier<Parallel.Worker> following) {
    Parallel.requireThreads(threads);
    if (asksInBatches()) {
      own.run(0, count);
      Parallel.run(count, chunk, threads, following);
      return;
    }
    Parallel.run(
        count,
        chunk,
        threads,
        () -> {
          Parallel.Worker next = following.get();
          return (from, to) -> {
            own.run(from, to);
            next.run(from, to);
          };
        });
  }
}
