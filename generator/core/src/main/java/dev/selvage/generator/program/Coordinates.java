package dev.selvage.generator.program;

import static java.util.Objects.requireNonNull;

import dev.selvage.Scale;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.spec.Formula;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.definition.Wall;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The nodes that take a point to the runtime's {@link Straightening} of it, and a projected point
 * back to natural units.
 */
final class Coordinates {
  private final Geometry geometry;
  private final Graph graph;
  private final Labels labels;
  private final Straightening straightening;
  private final Map<String, Formula> formulas = new HashMap<>();

  Coordinates(Geometry geometry, Graph graph, Labels labels) {
    this.geometry = geometry;
    this.graph = graph;
    this.labels = labels;
    straightening = geometry.straightening();
    geometry
        .spec()
        .boundaries()
        .forEach(
            boundary ->
                boundary
                    .movingPins()
                    .values()
                    .forEach(pin -> formulas.put(pin.text(), pin.formula())));
  }

  /** Returns the axis along which an input's coordinate is measured. */
  Axis axis(int input) {
    return geometry.spec().structure().coordinates().get(input);
  }

  /**
   * Returns an input's coordinate at x, or at the other point. The covariance is given those of
   * derived inputs.
   */
  Node of(int input, boolean ofOther) {
    int derived = input - geometry.spec().inputs().size();
    if (derived >= 0) {
      return graph.node(
          new Operation.Entry(
              "derived", derived + (ofOther ? geometry.spec().derived().size() : 0)),
          List.of(),
          ofOther ? Node.THERE : Node.HERE);
    }
    Node natural = graph.input(input, ofOther);
    if (!straightening.moves(input)) {
      return natural;
    }
    IntFunction<Node> point = read -> graph.input(read, ofOther);
    return graph
        .arithmetic(
            '/', difference(naturalAxis(input), natural, wall(input, 0, point)), unit(input, point))
        .named("u" + labels.input(input) + (ofOther ? "Other" : ""), Section.OFFSETS);
  }

  /** Returns an input of x, once x is projected onto some pins. */
  Node projected(int input, Map<Integer, Double> pins) {
    Double pin = pins.get(input);
    if (!straightening.moves(input)) {
      return pin == null ? graph.input(input, false) : graph.literal(pin);
    }
    IntFunction<Node> point = read -> projected(read, pins);
    if (pin != null) {
      return wall(input, pin == 0 ? 0 : 1, point);
    }
    if (!straightening.isCarried(input, pins.keySet())) {
      return graph.input(input, false);
    }
    Node base = wall(input, 0, point);
    Node difference = graph.times(snappedCoordinate(input), unit(input, point));
    Node carried =
        switch (naturalAxis(input).distance()) {
          case SQRT ->
              graph.apply(
                  NumericsFunction.BEYOND_ROOT,
                  base,
                  difference,
                  graph.literal(naturalAxis(input).span()));
          case LOG -> graph.apply(NumericsFunction.BEYOND_LOG, base, difference);
          default -> graph.plus(base, difference);
        };
    return carried.named("carried" + labels.input(input), Section.VALUES);
  }

  /** Returns the signed distance from b to a, as {@link Axis#difference} does. */
  Node distance(Axis axis, Node a, Node b) {
    return switch (axis.topology()) {
      case LINE -> difference(axis, a, b);
      case CIRCLE ->
          graph.times(
              graph.literal(span(axis) / Math.PI),
              graph.apply(
                  MathFunction.SIN,
                  graph.times(difference(axis, a, b), graph.literal(Math.PI / span(axis)))));
      case LEVELS ->
          graph.apply(NumericsFunction.LEVEL_DISTANCE, a, b, graph.literal(axis.levels().size()));
    };
  }

  /** Returns a − b after an axis's transform. */
  Node difference(Axis axis, Node a, Node b) {
    return switch (axis.distance()) {
      case SQRT ->
          b.is(0)
              ? graph.apply(MathFunction.SQRT, a)
              : graph.apply(NumericsFunction.ROOT_DIFFERENCE, a, b);
      case LOG -> graph.apply(NumericsFunction.LOG_DIFFERENCE, a, b);
      default -> graph.minus(a, b);
    };
  }

  /**
   * A point on its wall must be carried along it exactly, for a function may have no value just
   * beyond.
   */
  private Node snappedCoordinate(int input) {
    IntFunction<Node> x = read -> graph.input(read, false);
    Node wall = wall(input, 0, x);
    return graph.arithmetic(
        '/',
        difference(
            naturalAxis(input), graph.apply(NumericsFunction.SNAPPED, x.apply(input), wall), wall),
        unit(input, x));
  }

  private Node unit(int input, IntFunction<Node> point) {
    Axis axis = naturalAxis(input);
    Node span =
        straightening.walls(input).size() == 1
            ? graph.literal(span(axis))
            : difference(axis, wall(input, 1, point), wall(input, 0, point));
    return graph.arithmetic('/', span, graph.literal(axis.width()));
  }

  /** By StrictMath, for the source must not vary by machine. */
  private static double span(Axis axis) {
    return axis.distance() == Scale.LOG
        ? StrictMath.log1p((axis.max() - axis.min()) / axis.min())
        : axis.span();
  }

  private Node wall(int input, int which, IntFunction<Node> point) {
    Wall wall = straightening.walls(input).get(which);
    if (wall.reads().isEmpty()) {
      return graph.literal(wall.at(new double[0]));
    }
    return graph
        .formula(requireNonNull(formulas.get(wall.text())), point)
        .named("wall" + labels.input(input), Section.OFFSETS);
  }

  private Axis naturalAxis(int input) {
    return geometry.spec().inputs().get(input);
  }
}
