package dev.selvage.analysis.internal.matching;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns points of one space into points of another, by the inputs' names, with some inputs fixed.
 */
public final class Placement {
  private static final int FIXED = -1;

  /** Where each input is found in a given point. */
  private final int[] places;

  private final double[] fixed;
  private final boolean changesNothing;

  public Placement(Definition from, Definition to, Map<String, Double> setting) {
    List<String> names = from.inputs().stream().map(Definition.Input::name).toList();
    places = new int[to.inputs().size()];
    fixed = new double[places.length];
    for (int input = 0; input < places.length; input++) {
      String name = to.inputs().get(input).name();
      if (!names.contains(name) && !setting.containsKey(name)) {
        throw new EmulatorException(
            to.name()
                + " has an input "
                + name
                + " that the first observation's emulator lacks; put first one that has all the inputs");
      }
      places[input] = setting.containsKey(name) ? FIXED : names.indexOf(name);
      fixed[input] = setting.getOrDefault(name, 0.0);
    }
    changesNothing = Arrays.equals(places, IntStream.range(0, names.size()).toArray());
  }

  public double[] of(double[] point) {
    return of(new double[][] {point})[0];
  }

  public double[][] of(double[][] points) {
    if (changesNothing) {
      return points;
    }
    double[][] placed = new double[points.length][places.length];
    for (int i = 0; i < points.length; i++) {
      for (int input = 0; input < places.length; input++) {
        placed[i][input] = places[input] == FIXED ? fixed[input] : points[i][places[input]];
      }
    }
    return placed;
  }
}
