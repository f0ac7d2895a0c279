package dev.selvage.internal.definition;

import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.internal.noise.RowNoise;
import dev.selvage.internal.noise.Variation;
import java.util.List;

/**
 * What sets a run apart from the smooth function that the kernel describes. The nugget is the
 * simulator's own noise, which differs between replicates. The roughness belongs to the simulator's
 * value at a point, and so is part of what is predicted.
 */
public final class RunNoise {
  /** The factor by which roughness raises the variance that the boundaries leave at a point. */
  public final double withRoughness;

  private final Hyperparameters given;

  private final Bumps[] shapes;

  public RunNoise(Hyperparameters given, List<Axis> inputs) {
    this.given = given;
    withRoughness = 1 + given.roughness();
    shapes =
        Variation.of(given).noise().stream()
            .map(surface -> new Bumps(surface, inputs))
            .toArray(Bumps[]::new);
  }

  /** Returns other hyperparameters with the nugget, the roughness and the route of some. */
  public static Hyperparameters copy(Hyperparameters from, Hyperparameters into) {
    return into.withNugget(from.nugget()).withRoughness(from.roughness()).withRoute(from.route());
  }

  /** Returns whether two runs of an emulator's simulator at one point may differ. */
  public static boolean replicatesDiffer(Predictor emulator) {
    return emulator.hyperparameters().nugget() > 0;
  }

  public boolean replicatesDiffer() {
    return given.nugget() > 0;
  }

  /** Returns the factor on the nugget at a point. */
  public double factorAt(double[] x) {
    double factor = 1;
    for (Bumps shape : shapes) {
      Bumps.Values values = shape.at(x, 0);
      factor *= Math.exp(shape.constant + values.sum(shape.heights));
      values.giveBack();
    }
    return factor;
  }

  /** Returns the noise of a run at a point, as a fraction of the prior variance. */
  public double nuggetAt(double[] x) {
    return given.nugget() * factorAt(x);
  }

  /** Returns what the noise adds to the covariance of two outputs of a run at a point. */
  public double covariance(double[] x, int output, int otherOutput) {
    return nuggetAt(x) * given.covariance(output, otherOutput);
  }

  /** Returns the variance of the noise in a row's result, with any error that it states. */
  public static double ofRow(Predictor latent, double[] x, int output, RowNoise row) {
    return latent.noise(x, output, output) / row.count() + Math.pow(row.error(output), 2);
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
