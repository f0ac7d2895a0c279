package dev.selvage.analysis;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.design.Designs;

/**
 * Chooses where to run the simulator next. Each method returns points in natural units, and keeps
 * away from where the emulator's runs {@linkplain dev.selvage.Runs#failures failed}.
 */
public final class Design {

  private Design() {}

  /**
   * Returns a Latin hypercube whose points keep far from each other, and from the emulator's runs.
   */
  public static double[][] maximin(Predictor emulator, int size, long seed, Progress progress) {
    return Designs.maximin(emulator, size, seed, progress::report);
  }

  /**
   * Returns runs, the most useful first, that lower the variance averaged over the ranges, given
   * the emulator's boundaries and runs.
   */
  public static double[][] minimumVariance(
      Predictor emulator, int size, long seed, Progress progress) {
    return Designs.minimumVariance(emulator, size, seed, progress::report);
  }

  /**
   * Returns those of some candidates, such as the survivors of a screening, that most lower the
   * variance averaged over them. Of very many, a random few thousand are considered. The design
   * also chooses any input that is NaN, such as a time that the observations fixed.
   */
  public static double[][] minimumVariance(
      Predictor emulator, int size, double[][] candidates, long seed, Progress progress) {
    return Designs.minimumVariance(emulator, size, candidates, seed, progress::report);
  }
}
