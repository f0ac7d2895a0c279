package dev.selvage.internal.definition;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.Scale;
import dev.selvage.support.InputValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The coordinates in which moving pins stand still. With s an input's scale and W its range's
 * width, they are
 *
 * <pre>
 * u = s(x) − s(g)                          one wall, at u = 0
 * u = W (s(x) − s(g₁)) / (s(g₂) − s(g₁))   two, the lower at u = 0 and the upper at u = W
 * </pre>
 *
 * Any other input is its own coordinate. Pins are in these coordinates throughout.
 */
public final class Straightening {
  private final List<Axis> natural;
  private final List<Axis> straight = new ArrayList<>();
  private final Map<String, SortedMap<Integer, Double>> pins = new HashMap<>();

  /** For each input, the lower first; none unless a pin of it moves. */
  private final Wall[][] walls;

  private final int[] moving;
  private final Set<Integer> pinned = new HashSet<>();

  public Straightening(List<Axis> axes, List<BoundarySpec> boundaries) {
    natural = axes;
    moving =
        boundaries.stream()
            .flatMap(boundary -> boundary.walls().keySet().stream())
            .mapToInt(Integer::intValue)
            .distinct()
            .sorted()
            .toArray();
    walls = new Wall[axes.size()][0];
    straight.addAll(axes);
    for (int input : moving) {
      double[] middle = axes.stream().mapToDouble(axis -> axis.valueAt(0.5)).toArray();
      Map<String, Wall> distinct = new TreeMap<>();
      boundaries.forEach(
          boundary ->
              wallOf(boundary, input).ifPresent(wall -> distinct.putIfAbsent(wall.key(), wall)));
      walls[input] =
          distinct.values().stream()
              .sorted(Comparator.comparingDouble(wall -> wall.at(middle)))
              .toArray(Wall[]::new);
      Axis axis = axes.get(input);
      double[] range =
          walls[input].length == 1 ? reach(input, middle) : new double[] {0, axis.width()};
      straight.set(
          input,
          new Interval(axis.name(), range[0], range[1], Scale.RAW, axis.kernel())
              .with(axis.kernel(), axis.warped(), axis.active()));
    }
    for (BoundarySpec boundary : boundaries) {
      SortedMap<Integer, Double> own = new TreeMap<>(boundary.pins());
      for (int input : moving) {
        wallOf(boundary, input)
            .ifPresent(
                wall ->
                    own.put(
                        input,
                        wall.key().equals(walls[input][0].key()) ? 0 : axes.get(input).width()));
      }
      pins.put(boundary.name(), Collections.unmodifiableSortedMap(own));
      if (boundary.absorbed()) {
        pinned.addAll(own.keySet());
      }
    }
  }

  public static Straightening of(Definition definition) {
    return ((Structure) definition).straightening();
  }

  /**
   * Returns the range of a coordinate with one wall, over which a warp acts: its value at the
   * middle of the ranges, with what each input in turn can take from that or add.
   */
  private double[] reach(int input, double[] middle) {
    Axis axis = natural.get(input);
    Wall wall = walls[input][0];
    double centre = axis.difference(middle[input], wall.at(middle)) / unit(input, middle);
    double[] range = {-axis.width() / 2, axis.width() / 2};
    if (!Double.isFinite(centre)) {
      return range;
    }
    for (int read : wall.reads()) {
      DoubleSummaryStatistics changes =
          DoubleStream.of(0, 0.5, 1)
              .map(
                  fraction -> {
                    double[] x = middle.clone();
                    x[read] = natural.get(read).valueAt(fraction);
                    return axis.difference(x[input], wall.at(x)) / unit(input, x) - centre;
                  })
              .filter(Double::isFinite)
              .summaryStatistics();
      range[0] += changes.getMin();
      range[1] += changes.getMax();
    }
    return new double[] {
      centre + range[0], Math.max(centre + range[1], Math.nextUp(centre + range[0]))
    };
  }

  private static Optional<Wall> wallOf(BoundarySpec boundary, int input) {
    return Optional.ofNullable(boundary.walls().get(input))
        .or(() -> Optional.ofNullable(boundary.pins().get(input)).map(Wall::constant));
  }

  /** Returns the inputs with a moving pin. */
  public int[] moving() {
    return moving.clone();
  }

  public boolean moves(int input) {
    return walls[input].length > 0;
  }

  public List<Wall> walls(int input) {
    return List.of(walls[input]);
  }

  /** Returns the wall at a pin of an input that moves. */
  public Wall wallAt(int input, double pin) {
    return walls[input][pin == 0 ? 0 : 1];
  }

  /** Returns the axes along which distances are measured. */
  public List<Axis> axes() {
    return Collections.unmodifiableList(straight);
  }

  public SortedMap<Integer, Double> pins(String boundary) {
    return requireNonNull(pins.get(boundary));
  }

  /** Returns whether an absorbed boundary pins an input. */
  public boolean isPinned(int input) {
    return pinned.contains(input);
  }

  /** Returns a point's coordinates, which may be the point's own array. */
  public double[] coordinates(double[] x) {
    return moving.length == 0 ? x : coordinates(x, new double[x.length]);
  }

  /** As that, in some space if need be. */
  public double[] coordinates(double[] x, double[] space) {
    if (moving.length == 0) {
      return x;
    }
    System.arraycopy(x, 0, space, 0, x.length);
    for (int input : moving) {
      space[input] =
          natural.get(input).difference(x[input], walls[input][0].at(x)) / unit(input, x);
    }
    return space;
  }

  /** Returns the point with some pins applied, and its other inputs as they were. */
  public double[] place(double[] x, Map<Integer, Double> pins) {
    double[] placed = x.clone();
    pins.forEach((input, pin) -> placed[input] = pin);
    for (int input : moving) {
      Double pin = pins.get(input);
      if (pin != null) {
        placed[input] = wallAt(input, pin).at(placed);
      }
    }
    return placed;
  }

  /**
   * Returns the point with some pins applied, and its other coordinates as they were. An input is
   * NaN where its scale has no such value.
   */
  public double[] project(double[] x, Map<Integer, Double> pins) {
    double[] projected = place(x, pins);
    for (int input : moving) {
      if (!pins.containsKey(input) && isCarried(input, pins.keySet())) {
        Axis axis = natural.get(input);
        double wall = walls[input][0].at(x);
        double coordinate =
            axis.difference(Differences.snapped(x[input], wall), wall) / unit(input, x);
        projected[input] =
            axis.beyond(walls[input][0].at(projected), coordinate * unit(input, projected));
      }
    }
    return projected;
  }

  /** Returns whether pinning some inputs moves the walls of another. */
  public boolean isCarried(int input, Set<Integer> held) {
    return Stream.of(walls[input]).anyMatch(wall -> !Collections.disjoint(wall.reads(), held));
  }

  /** Returns why a point that its scales can take has no coordinates, if it has none. */
  Optional<String> objection(double[] x) {
    for (int input : moving) {
      Axis axis = natural.get(input);
      for (Wall wall : walls[input]) {
        Optional<String> objection = InputValues.objection(axis, wall.at(x));
        if (objection.isPresent()) {
          return Optional.of(
              "at "
                  + Points.describe(natural, x)
                  + ", the pin "
                  + axis.name()
                  + " = "
                  + wall.text()
                  + " lies where "
                  + objection.get());
        }
      }
      if (unit(input, x) == 0) {
        return Optional.of(
            "the walls of "
                + axis.name()
                + " meet at "
                + Points.describe(natural, x)
                + "; keep to points where they are apart");
      }
    }
    return Optional.empty();
  }

  /** Returns pins as a spec has them. */
  public String describe(Map<Integer, Double> pins, DoubleFunction<String> numbers) {
    return pins.entrySet().stream()
        .map(
            pin ->
                natural.get(pin.getKey()).name()
                    + " = "
                    + (moves(pin.getKey())
                        ? wallAt(pin.getKey(), pin.getValue()).text()
                        : InputValues.text(natural.get(pin.getKey()), pin.getValue(), numbers)))
        .collect(joining(", "));
  }

  /**
   * Returns the {@link Axis#difference} that one unit of an input's coordinate stands for at a
   * point.
   */
  private double unit(int input, double[] x) {
    Axis axis = natural.get(input);
    Wall[] own = walls[input];
    return (own.length == 1 ? axis.span() : axis.difference(own[1].at(x), own[0].at(x)))
        / axis.width();
  }
}
