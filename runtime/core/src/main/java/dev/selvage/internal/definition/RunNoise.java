package dev.selvage.internal.definition;

import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;

/**
 * What sets a run apart from the smooth function that the kernel describes. The nugget is the
 * simulator's own noise, which differs between replicates. The roughness belongs to the simulator's
 * value at a point, and so is part of what is predicted.
 */
public final class RunNoise {
  /** The factor by which roughness raises the variance that the boundaries leave at a point. */
  public final double withRoughness;

  private final Hyperparameters given;

  public RunNoise(Hyperparameters given) {
    this.given = given;
    withRoughness = 1 + given.roughness();
  }

  public static RunNoise of(Predictor emulator) {
    return new RunNoise(emulator.hyperparameters());
  }

  /** Returns other hyperparameters with this noise. */
  public Hyperparameters into(Hyperparameters other) {
    return other.withNugget(given.nugget()).withRoughness(given.roughness());
  }

  /** Returns whether two runs at one point may differ. */
  public boolean replicatesDiffer() {
    return given.nugget() > 0;
  }

  /** Returns the noise of a run at a point, as a fraction of the prior variance. */
  public double nuggetAt(double[] x) {
    return given.nugget();
  }

  /** Returns what the noise adds to the covariance of two outputs of a run at a point. */
  public double covariance(double[] x, int output, int otherOutput) {
    return nuggetAt(x) * given.covariance(output, otherOutput);
  }

  /** Returns the roughness, as a fraction of the variance that the boundaries leave. */
  public double roughness() {
    return given.roughness();
  }

  /**
   * Returns the factor on the covariance of two points. Roughness at distinct points is
   * uncorrelated.
   */
  public double roughnessBetween(double[] x, double[] other) {
    if (withRoughness == 1) {
      return 1;
    }
    for (int input = 0; input < x.length; input++) {
      if (x[input] != other[input]) {
        return 1;
      }
    }
    return withRoughness;
  }

  /**
   * Returns the variance that a site's roughness never falls below, among so many. The matrix's
   * entries are rounded at about 1e-16 however little the boundaries leave, and the roughness must
   * stand clear of that.
   */
  public double leastRoughness(int sites) {
    return given.roughness() > 0 ? 1e-14 * Math.sqrt(sites) : 0;
  }
}
