package dev.selvage.examples;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import java.util.List;
import java.util.SplittableRandom;

/** A hot loop around a generated class: how often the three-input example's output is above 1. */
public final class MonteCarlo {
  private MonteCarlo() {}

  /** Draws inputs evenly over their ranges, and at each an output from the emulator's beliefs. */
  static double exceedance(Emulator emulator, double threshold, int draws, long seed) {
    List<Definition.Input> inputs = emulator.definition().inputs();
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = new double[inputs.size()];
    double[] belief = new double[2];
    int above = 0;
    for (int draw = 0; draw < draws; draw++) {
      for (int i = 0; i < x.length; i++) {
        x[i] = inputs.get(i).valueAt(random.nextDouble());
      }
      emulator.predict(x, belief);
      if (belief[0] + Math.sqrt(belief[1]) * random.nextGaussian() > threshold) {
        above++;
      }
    }
    return (double) above / draws;
  }

  public static void main(String[] arguments) {
    System.out.println("P(f > 1) = " + exceedance(new ToyEmulator(), 1, 10_000_000, 1));
  }
}
