package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Draws points evenly from what a spec's constraints allow, by rejection. */
public final class AllowedPoints {
  /** Enough for constraints that allow a hundred-thousandth of the ranges. */
  private static final int MOST_TRIES = 3_000_000;

  private final Structure structure;

  /** The inputs that the constraints read. */
  private final int[] read;

  public AllowedPoints(Definition definition) {
    structure = (Structure) definition;
    read =
        structure.outline().constraints().stream()
            .flatMap(each -> each.reads().stream())
            .distinct()
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Makes a random point an allowed one. Its place, as fractions of the ranges, moves with it. */
  public void ensure(double[] point, double[] place, Supplier<SplittableRandom> random) {
    if (!structure.allows(point) && !draw(point, place, random.get(), MOST_TRIES)) {
      throw new EmulatorException(
          "the constraints "
              + String.join(", ", structure.constraints())
              + " allow too little of the ranges to draw points from; narrow the ranges to what they allow, and check any input that an observation fixes");
    }
  }

  /**
   * Draws the inputs that the constraints read until they hold, and returns false if they never do.
   */
  public boolean draw(double[] point, double[] place, SplittableRandom random, int tries) {
    for (int tried = 0; tried < tries; tried++) {
      for (int input : read) {
        place[input] = random.nextDouble();
        point[input] = structure.axes().get(input).valueAt(place[input]);
      }
      if (structure.allows(point)) {
        return true;
      }
    }
    return false;
  }
}
