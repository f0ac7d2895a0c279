package dev.selvage.generator.program;

import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.StaticFunction;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** What a {@link Node} does with its arguments. */
public sealed interface Operation {
  /** A number. */
  record Literal(double value) implements Operation {}

  /** An input of x, or of the other point. */
  record Input(int input, boolean ofOther) implements Operation {}

  /** A value that the runtime derives from the hyperparameters. */
  enum Source {
    INVERSE_LENGTH,
    WARP_RATE,
    PRIOR_MEAN,
    PRIOR_COVARIANCE,
    POINT_VARIANCE,
    DEVIATION,
    OUTPUT_CORRELATION
  }

  /**
   * A look-up by inputs or outputs. {@link Projection#HERE} and {@link Projection#THERE} stand for
   * the outputs that the caller asks about.
   */
  record Parameter(Source source, List<Integer> indices) implements Operation {}

  /** An entry of a grid's packed Cholesky factor. */
  record GridEntry(int grid, int index) implements Operation {}

  /** One of {@code + - * /}. */
  record Arithmetic(char operator) implements Operation {}

  /** A leading minus. */
  record Negate() implements Operation {}

  /** A static method of {@code Math} or of the runtime's numerics. */
  record Apply(StaticFunction function) implements Operation {}

  /**
   * A copy of x with some inputs replaced.
   *
   * @param computed the inputs that take the node's arguments
   * @param whole whether all that is read is replaced, so that x is not needed
   */
  record Point(SortedMap<Integer, Double> constants, List<Integer> computed, boolean whole) {}

  /**
   * A call of a known function: on a point if it takes a whole one, and else on the node's
   * arguments.
   */
  record Call(Callee callee, Optional<Point> point) implements Operation {}

  /**
   * The slope of a function, by its number, along an input at a point, which the runtime finds by
   * differences.
   */
  record Slope(int function, int input, Point point) implements Operation {}

  /** An entry of an array that a routine is given: the adjoints, or the derived inputs. */
  record Entry(String array, int index) implements Operation {}

  /** An entry of the array that a call returned. */
  record Element(int index) implements Operation {}
}
