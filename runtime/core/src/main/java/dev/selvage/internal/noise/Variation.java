package dev.selvage.internal.noise;

import java.util.List;
import java.util.Optional;

/**
 * How a fit found the noise and the variance to depart from the nugget and σ². With w the bumps'
 * values at a point, h their heights and c the constant:
 *
 * @param noise the nugget is multiplied by exp(c + Σ h w) for each of these
 * @param levels each output's trained variance is multiplied by this; empty if all are 1
 * @param local and also by the square of (c + Σ h w) / (c + Σ w)
 */
public record Variation(List<Surface> noise, List<Double> levels, Optional<Surface> local) {
  public static final Variation NONE = new Variation(List.of(), List.of(), Optional.empty());

  /** Returns that of some {@code Hyperparameters}. */
  public static Variation of(Object hyperparameters) {
    return Hidden.VARIATION.of(hyperparameters);
  }

  /** Returns a copy of some {@code Hyperparameters} with this. */
  public <H> H into(H hyperparameters) {
    return Hidden.VARIATION.with(hyperparameters, this);
  }

  public boolean isNone() {
    return !variesNoise() && !widens();
  }

  public boolean variesNoise() {
    return !noise.isEmpty();
  }

  public boolean widens() {
    return !levels.isEmpty() || local.isPresent();
  }

  public double level(int output) {
    return levels.isEmpty() ? 1 : levels.get(output);
  }

  public Variation withNoise(List<Surface> other) {
    return new Variation(other, levels, local);
  }

  public Variation withWidening(List<Double> otherLevels, Optional<Surface> otherLocal) {
    return new Variation(noise, otherLevels, otherLocal);
  }
}
