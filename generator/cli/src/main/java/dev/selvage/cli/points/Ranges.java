package dev.selvage.cli.points;

import dev.selvage.Definition;
import java.util.List;

/** The ranges beyond which a point deserves a warning. */
public final class Ranges {
  private final double[] lows;
  private final double[] highs;

  public Ranges(Definition definition) {
    List<Definition.Input> inputs = definition.inputs();
    lows = new double[inputs.size()];
    highs = new double[inputs.size()];
    for (int k = 0; k < lows.length; k++) {
      Definition.Input input = inputs.get(k);
      // A range's end, printed with fewer digits, is not worth a warning.
      double margin =
          input.periodic() ? Double.POSITIVE_INFINITY : 1e-6 * (input.max() - input.min());
      lows[k] = input.min() - margin;
      highs[k] = input.max() + margin;
    }
  }

  /** Returns the first input of a point that is outside its range, or −1. */
  public int firstOutside(double[] point) {
    for (int k = 0; k < lows.length; k++) {
      if (point[k] < lows[k] || point[k] > highs[k]) {
        return k;
      }
    }
    return -1;
  }
}
