package dev.selvage.analysis.internal.sampling;

import dev.selvage.Definition;
import dev.selvage.internal.definition.AllowedPoints;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * An endless sequence of random points, even on the inputs' scales over what the ranges and
 * constraints allow. A point depends only on the seed and its index, so any machine can make any
 * part of the sequence.
 */
public final class RandomPoints {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final Definition.Input[] inputs;
  private final long origin;
  private final Optional<AllowedPoints> allowed;

  /** Makes the sequence of a seed over an emulator's ranges. */
  public RandomPoints(Definition definition, long seed) {
    inputs = definition.inputs().toArray(Definition.Input[]::new);
    origin = mix(seed);
    allowed =
        definition.constraints().isEmpty()
            ? Optional.empty()
            : Optional.of(new AllowedPoints(definition));
  }

  /** Returns some consecutive points. */
  public double[][] range(long first, int count) {
    double[][] points = new double[count][inputs.length];

    long state = origin + first * inputs.length * GOLDEN_GAMMA;
    for (double[] point : points) {
      for (int input = 0; input < inputs.length; input++) {
        state += GOLDEN_GAMMA;
        point[input] = inputs[input].valueAt((double) (mix(state) >>> 11) * 0x1p-53);
      }
      if (allowed.isPresent()) {
        long own = mix(~state);
        allowed.get().ensure(point, new double[point.length], () -> new SplittableRandom(own));
      }
    }
    return points;
  }

  /** SplitMix64's mixer. The JDK's generator has it too, but cannot jump to an index. */
  private static long mix(long state) {
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
