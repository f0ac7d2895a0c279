package dev.selvage.internal.definition;

import dev.selvage.Hyperparameters;
import java.util.List;
import java.util.function.UnaryOperator;

/** The keys of a spec's prior that serve all its outputs. */
public record PriorSpec(double nugget, double roughness, double tolerance) {
  public static final PriorSpec DEFAULT = new PriorSpec(0, 0, 1e-3);

  /** Returns the change from the default hyperparameters to all that a spec gives. */
  public UnaryOperator<Hyperparameters> with(
      List<InputSpec> inputs, double[] means, double[][] variance) {
    return defaults ->
        defaults
            .withTheta(inputs.stream().mapToDouble(InputSpec::theta).toArray())
            .withWarp(inputs.stream().mapToDouble(InputSpec::warp).toArray())
            .withMean(means)
            .withVariance(variance)
            .withNugget(nugget)
            .withRoughness(roughness);
  }
}
