package dev.selvage.analysis;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Draws;

/** Draws whole functions from an emulator's beliefs, taken as a Gaussian process. */
public final class Samples {
  private Samples() {}

  /** Returns joint draws of all outputs at some points. Each draw lies in the order of a batch. */
  public static double[][] draw(Predictor emulator, double[][] points, int count, long seed) {
    if (count < 0) {
      throw new EmulatorException("the number of draws is " + count + "; give 0 or more");
    }
    return Draws.of(emulator, points, count, seed);
  }
}
