package dev.selvage.internal.covariance;

import dev.selvage.Predictor;
import dev.selvage.internal.definition.Diagnosis;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.Metric;
import org.jspecify.annotations.Nullable;

/** A generated class under one set of hyperparameters, as the runtime calls it. */
public interface Generated {
  /** Returns the class's instance, which knows the boundaries and no runs. */
  Predictor emulator();

  Metric metric();

  Functions functions();

  /** Returns whether its functions are best given a whole batch at once. */
  boolean asksInBatches();

  default Diagnosis diagnosis() {
    return new Diagnosis(metric().structure, functions());
  }

  /** Returns the adjusted correlation, as operations on a tile. */
  TileProgram program();

  /** Writes the factors of the covariance that depend on one point alone. */
  void features(double[] x, int output, double[] features);

  /** Returns the factor for roughness that the class's own variances at one point lack. */
  double missingRoughness();

  /** Writes the means, and any variances, of a range of a batch. */
  void predict(double[][] points, int from, int to, double[] means, double @Nullable [] variances);
}
