package dev.selvage.generator.program;

import dev.selvage.Scale;
import dev.selvage.generator.derivation.Derivatives;
import dev.selvage.generator.spec.FormulaParser;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.Place;
import dev.selvage.generator.spec.StaticFunction;
import dev.selvage.generator.spec.Text;
import dev.selvage.internal.definition.DerivedSpec;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The derivatives of one operation by its arguments. At a kink each is the average of the two
 * sides', and at a jump it is 0.
 */
final class Partials {
  private static final Set<StaticFunction> OVERFLOWING =
      Set.of(MathFunction.EXP, MathFunction.EXPM1, MathFunction.SINH, MathFunction.COSH);

  private final Graph graph;
  private final Place place;

  /** Whether the root of a value is taken, which has no finite slope where the value rests at 0. */
  private final boolean takesRoots;

  Partials(Context context) {
    graph = context.graph();
    place = context.spec().place();
    takesRoots =
        Stream.concat(
                context.spec().outputs().stream().map(output -> output.scale().kind()),
                context.spec().derived().stream().map(DerivedSpec::scale))
            .anyMatch(Scale.SQRT::equals);
  }

  /** Returns the derivative of a node by one of its arguments. */
  Node of(Node node, int argument) {
    List<Node> arguments = node.arguments();
    Node one = graph.literal(1);
    if (node.operation() instanceof Operation.Negate) {
      return graph.literal(-1);
    } else if (node.operation() instanceof Operation.Arithmetic arithmetic) {
      return switch (arithmetic.operator()) {
        case '+' -> one;
        case '-' -> graph.literal(argument == 0 ? 1 : -1);
        case '*' -> arguments.get(1 - argument);
        default ->
            graph.arithmetic('/', argument == 0 ? one : graph.negate(node), arguments.get(1));
      };
    }
    StaticFunction function = ((Operation.Apply) node.operation()).function();
    if (function == NumericsFunction.ROOT) {
      return graph.arithmetic('/', graph.literal(0.5), node);
    }
    return function instanceof MathFunction math
        ? ofMath(math, node, argument)
        : ofNumerics((NumericsFunction) function, arguments, argument);
  }

  /**
   * Returns a node's adjoint times one of its derivatives. A branch that is not taken, or an
   * overflow that changes nothing, must not give 0 × ∞.
   */
  Node chain(Node node, Node adjoint, Node slope) {
    if (node.operation() instanceof Operation.Apply apply
        && node.section() != Section.CORRELATIONS) {
      if (apply.function() == MathFunction.MIN || apply.function() == MathFunction.MAX) {
        return graph.apply(NumericsFunction.UNLESS_ZERO, slope, adjoint);
      } else if (OVERFLOWING.contains(apply.function())
          || apply.function() == NumericsFunction.ROOT) {
        return graph.apply(NumericsFunction.UNLESS_ZERO, adjoint, slope);
      }
    }
    if (takesRoots && !slope.isAtom()) {
      return graph.apply(NumericsFunction.UNLESS_ZERO, slope, adjoint);
    }
    return slope.is(-1) ? graph.negate(adjoint) : graph.times(adjoint, slope);
  }

  private Node ofMath(MathFunction function, Node node, int argument) {
    List<Node> arguments = node.arguments();
    Node first = arguments.get(0);
    return switch (function) {
      case SIGNUM, FLOOR, CEIL, RINT -> graph.literal(0);
      case ABS -> graph.apply(MathFunction.SIGNUM, first);
      case MIN, MAX -> {
        Node lead =
            graph.apply(
                MathFunction.SIGNUM,
                graph.minus(arguments.get(argument), arguments.get(1 - argument)));
        yield graph.times(
            graph.literal(0.5),
            graph.arithmetic(function == MathFunction.MAX ? '+' : '-', graph.literal(1), lead));
      }
      // Its second argument is only the exponential of its first, and Symja's form would cancel
      // near 0.
      case EXPREL ->
          argument == 0
              ? graph.apply(NumericsFunction.EXPREL_SLOPE, first, arguments.get(1))
              : graph.literal(0);
      // Through its inverse, since a power of a negative number has no value.
      case CBRT -> graph.arithmetic('/', graph.literal(1), derived("a^3", List.of(node), 0));
      // On the unit circle, where the squares cannot overflow.
      case HYPOT, ATAN2 -> {
        Node length = graph.apply(MathFunction.HYPOT, first, arguments.get(1));
        Node slope =
            derived(
                function.spelling() + "(a, b)",
                arguments.stream().map(each -> graph.arithmetic('/', each, length)).toList(),
                argument);
        yield function == MathFunction.HYPOT ? slope : graph.arithmetic('/', slope, length);
      }
      // A power of 0 stays 0, though its logarithm is infinite.
      case POW ->
          argument == 0
              ? derived("a^b", arguments, 0)
              : graph.apply(
                  NumericsFunction.UNLESS_ZERO, node, graph.apply(MathFunction.LOG, first));
      default -> derived(function.spelling() + "(a)", arguments, argument);
    };
  }

  /** Further arguments only serve to keep digits. */
  private Node ofNumerics(NumericsFunction function, List<Node> arguments, int argument) {
    return argument > 1 ? graph.literal(0) : derived(function.meaning(), arguments, argument);
  }

  private Node derived(String definition, List<Node> arguments, int argument) {
    return graph.formula(
        Derivatives.of(
            FormulaParser.parse(new Text(definition, place), List.of("a", "b")), argument, place),
        arguments::get);
  }
}
