package dev.selvage.internal.definition;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for the least value of a function within the ranges. */
public final class RangeMinimiser {
  private static final int SAMPLES = 128;
  private static final int HALVINGS = 44;

  private RangeMinimiser() {}

  /**
   * Returns points within the ranges, and the corners nearest to them, where a formula is often
   * least.
   */
  public static Stream<double[]> starts(Structure spec) {
    List<Axis> axes = spec.axes();
    return Intersection.samples(spec, Map.of(), SAMPLES).stream()
        .flatMap(
            x ->
                Stream.of(
                    x,
                    IntStream.range(0, x.length)
                        .mapToDouble(
                            i ->
                                axes.get(i).fractionOf(x[i]) < 0.5
                                    ? axes.get(i).min()
                                    : axes.get(i).max())
                        .toArray()));
  }

  /**
   * Moves a point downhill by ever finer steps. A positive minimum levels off, while a zero keeps
   * falling.
   */
  public static boolean reachesZero(double[] x, ToDoubleFunction<double[]> value, List<Axis> axes) {
    double least = value.applyAsDouble(x);
    double halfway = least;
    for (int halving = 0; halving < HALVINGS; halving++) {
      for (int move = 0; move < 4 * x.length; move++) {
        int input = move / 2 % x.length;
        Axis axis = axes.get(input);
        if (!axis.levels().isEmpty()) {
          continue;
        }
        double was = x[input];
        double step = Math.scalb(axis.max() - axis.min(), -2 - halving);
        x[input] = Math.max(axis.min(), Math.min(axis.max(), was + (move % 2 == 0 ? step : -step)));
        double found = value.applyAsDouble(x);
        x[input] = found < least ? x[input] : was;
        least = Math.min(least, found);
      }
      halfway = halving == HALVINGS / 2 ? least : halfway;
    }
    return least <= 0 || least < 0.01 * halfway;
  }
}
