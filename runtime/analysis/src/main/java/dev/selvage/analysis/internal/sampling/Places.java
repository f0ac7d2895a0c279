package dev.selvage.analysis.internal.sampling;

import dev.selvage.Definition;
import java.util.Arrays;
import java.util.List;

/** A place is a point as fractions of the ranges, on the inputs' scales. */
public final class Places {
  private Places() {}

  public static double[] of(List<Definition.Input> inputs, double[] point) {
    double[] place = new double[point.length];
    Arrays.setAll(place, input -> inputs.get(input).fractionOf(point[input]));
    return place;
  }

  private static double[] point(List<Definition.Input> inputs, double[] place) {
    double[] point = new double[place.length];
    Arrays.setAll(point, input -> inputs.get(input).valueAt(place[input]));
    return point;
  }

  /** Keeps off the very ends of the ranges, where a function may have no value. */
  public static double[] inside(List<Definition.Input> inputs, double[] place) {
    double[] point = new double[place.length];
    Arrays.setAll(point, input -> inside(inputs.get(input), place[input]));
    return point;
  }

  public static double inside(Definition.Input input, double fraction) {
    return input.integer()
        ? input.valueAt(Math.max(0, Math.min(1, fraction)))
        : Math.max(
            Math.nextUp(input.min()),
            Math.min(Math.nextDown(input.max()), input.valueAt(fraction)));
  }

  public static double[][] points(List<Definition.Input> inputs, double[][] places) {
    return Arrays.stream(places).map(place -> point(inputs, place)).toArray(double[][]::new);
  }
}
