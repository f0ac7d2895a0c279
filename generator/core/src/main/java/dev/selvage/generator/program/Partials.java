package dev.selvage.generator.program;

import dev.selvage.generator.derivation.Derivatives;
import dev.selvage.generator.spec.FormulaParser;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.Place;
import dev.selvage.generator.spec.StaticFunction;
import dev.selvage.generator.spec.Text;
import java.util.List;

/**
 * The derivatives of one operation by its arguments. At a kink each is the average of the two
 * sides', and at a jump it is 0.
 */
final class Partials {
  private final Graph graph;
  private final Place place;

  Partials(Context context) {
    graph = context.graph();
    place = context.spec().place();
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
    return function instanceof MathFunction math
        ? ofMath(math, node, argument)
        : ofNumerics((NumericsFunction) function, arguments, argument);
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
      default ->
          derived(
              function.spelling() + (arguments.size() == 1 ? "(a)" : "(a, b)"),
              arguments,
              argument);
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
