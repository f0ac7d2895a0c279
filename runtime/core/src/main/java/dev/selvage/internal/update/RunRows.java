package dev.selvage.internal.update;

import dev.selvage.Runs;
import dev.selvage.internal.noise.Hidden;

/** The rows of some runs without a copy, which a large table cannot afford. None may be changed. */
public final class RunRows {
  private RunRows() {}

  public static double[][] inputs(Runs runs) {
    return Hidden.INPUTS.of(runs);
  }

  public static double[][] outputs(Runs runs) {
    return Hidden.OUTPUTS.of(runs);
  }
}
