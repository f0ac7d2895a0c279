package dev.selvage.internal.definition;

import dev.selvage.internal.noise.Variation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The factor s(x)² by which calibration multiplies a trained variance. A covariance is multiplied
 * by s(x) s(x′), so it stays valid, and the mean and the boundaries stay exact.
 */
public final class Widening {
  private final Variation variation;
  private final @Nullable Bumps local;

  /** The bumps' heights, and ones, with 0 for any that are left out. */
  private final double[] heights;

  private final double[] counted;

  public Widening(Variation variation, List<Axis> inputs) {
    this.variation = variation;
    local = variation.local().map(surface -> new Bumps(surface, inputs)).orElse(null);
    heights = local == null ? new double[0] : local.heights;
    counted = local == null ? heights : local.ones;
  }

  private Widening(Widening all, Bumps local, double[][] points) {
    variation = all.variation;
    this.local = local;
    heights = local.without(points, all.heights);
    counted = local.without(points, all.counted);
  }

  /** Returns the widening that the errors at some points had no part in. */
  public Widening without(double[][] points) {
    return local == null ? this : new Widening(this, local, points);
  }

  public boolean isNone() {
    return !variation.widens();
  }

  /** Returns whether the factor depends on the point, and then also on the mean there. */
  public boolean isLocal() {
    return local != null;
  }

  /** Returns the factor at a point where an output has this mean. */
  public double at(double[] x, int output, double mean) {
    return at(x, output, mean, null);
  }

  /** As that, and writes its derivatives by each input and then by the mean, if it is local. */
  public double at(double[] x, int output, double mean, double @Nullable [] slopes) {
    double level = variation.level(output);
    if (local == null) {
      return level;
    }
    Bumps.Values values = local.at(x, mean);
    double total = local.constant + values.sum(counted);
    double size = (local.constant + values.sum(heights)) / total;
    if (slopes != null) {
      values.slopes(x, size, slopes);
      for (int k = 0; k < slopes.length; k++) {
        slopes[k] *= 2 * level * size / total;
      }
    }
    values.giveBack();
    return level * size * size;
  }
}
