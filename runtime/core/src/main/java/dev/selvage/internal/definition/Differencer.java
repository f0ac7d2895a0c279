package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.Scale;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thread's space for the slopes of functions that have no formula. */
public final class Differencer {
  /**
   * The step, as a share of the range on the input's scale. It balances the error of the rule
   * against rounding.
   */
  private static final double STEP = 1e-5;

  private final Structure structure;
  private final Functions functions;
  private final double[] base;
  private final double[] shifted;

  /** For each function in Java, its boundary's moving pins by input, or null. */
  private final @Nullable Wall[][] walls;

  public Differencer(Structure structure, Functions functions) {
    this.structure = structure;
    this.functions = functions;
    base = new double[structure.axes().size()];
    shifted = new double[base.length];
    walls = new Wall[structure.functions().size()][];
    Arrays.fill(walls, new Wall[0]);
    for (BoundarySpec boundary : structure.outline().boundaries()) {
      for (Definition.Value value : boundary.values().values()) {
        if (value.formula().isEmpty() && !boundary.walls().isEmpty()) {
          walls[((Structure.NumberedFunction) value).index()] =
              IntStream.range(0, base.length).mapToObj(boundary.walls()::get).toArray(Wall[]::new);
        }
      }
    }
  }

  /**
   * Returns a slope along the function's boundary, to second order. A point within the input's
   * range is never stepped out of it.
   */
  public double slope(int function, int input, double[] point) {
    System.arraycopy(point, 0, base, 0, base.length);
    Axis axis = structure.axes().get(input);
    double x = base[input];
    // The sqrt scale's step would vanish at 0.
    double least = axis.distance() == Scale.SQRT ? STEP / 1000 * (axis.max() - axis.min()) : 0;
    double step = Math.max(STEP * axis.span() / axis.slope(x), Math.max(least, 16 * Math.ulp(x)));
    boolean forwards = (x >= axis.min() && x - step < axis.min()) || !axis.accepts(x - step);
    if (!forwards && !(x <= axis.max() && x + step > axis.max())) {
      return (at(function, input, x + step) - at(function, input, x - step))
          / ((x + step) - (x - step));
    }
    double near = forwards ? x + step : x - step;
    double far = near + (near - x);
    double here = at(function, input, x);
    double toNear = (at(function, input, near) - here) / (near - x);
    double toFar = (at(function, input, far) - here) / (far - x);
    return toNear + (toNear - toFar) * (near - x) / (far - near);
  }

  private double at(int function, int input, double value) {
    System.arraycopy(base, 0, shifted, 0, base.length);
    shifted[input] = value;
    for (int pinned = 0; pinned < walls[function].length; pinned++) {
      Wall wall = walls[function][pinned];
      if (wall != null) {
        shifted[pinned] = wall.at(shifted);
      }
    }
    return functions.at(function, shifted);
  }
}
