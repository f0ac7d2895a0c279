package dev.selvage.generator.program;

import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.Formula;
import dev.selvage.generator.spec.MathFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.StaticFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Makes nodes, and shares equal ones. It rewrites only what leaves the rounding as it is, so that a
 * user's formula gives the numbers that it would as written.
 */
final class Graph {
  private final Map<List<Object>, Node> nodes = new HashMap<>();
  private final Spec spec;

  /** The latest section that a new value without a name may stand in. */
  Section unnamed = Section.COVARIANCE;

  Graph(Spec spec) {
    this.spec = spec;
  }

  Node literal(double value) {
    return node(new Operation.Literal(value), List.of(), 0);
  }

  Node input(int input, boolean ofOther) {
    return node(new Operation.Input(input, ofOther), List.of(), ofOther ? Node.THERE : Node.HERE)
        .named(spec.inputs().get(input).name() + (ofOther ? "Other" : ""), Section.INPUTS);
  }

  Node parameter(Operation.Source source, String name, Integer... indices) {
    List<Integer> list = List.of(indices);
    int sides =
        (list.contains(Projection.HERE) ? Node.HERE : 0)
            | (list.contains(Projection.THERE) ? Node.THERE : 0);
    return node(new Operation.Parameter(source, list), List.of(), sides)
        .named(name, Section.INPUTS);
  }

  Node plus(Node a, Node b) {
    return arithmetic('+', a, b);
  }

  Node minus(Node a, Node b) {
    return arithmetic('-', a, b);
  }

  Node times(Node a, Node b) {
    return arithmetic('*', a, b);
  }

  /** Multiplies values that are known to be finite, so that a zero may absorb the other. */
  Node timesFinite(Node a, Node b) {
    return a.is(0) || b.is(0) ? literal(0) : times(a, b);
  }

  Node arithmetic(char operator, Node a, Node b) {
    if (a.operation() instanceof Operation.Literal left
        && b.operation() instanceof Operation.Literal right) {
      double value = Formula.apply(operator, left.value(), right.value());
      if (Double.isFinite(value)) {
        return literal(value);
      }
    }
    boolean additive = operator == '+' || operator == '-';
    boolean commutes = operator == '+' || operator == '*';
    double neutral = additive ? 0 : 1;
    if (b.is(neutral)) {
      return a;
    } else if (commutes && a.is(neutral)) {
      return b;
    } else if (additive && b.operation() instanceof Operation.Literal right && right.value() < 0) {
      return arithmetic(operator == '+' ? '-' : '+', a, literal(-right.value()));
    }
    Operation operation = new Operation.Arithmetic(operator);
    Node swapped = commutes ? nodes.get(List.of(operation, List.of(b, a))) : null;
    return swapped != null ? swapped : node(operation, List.of(a, b), 0);
  }

  Node negate(Node a) {
    if (a.operation() instanceof Operation.Literal literal) {
      return literal(-literal.value());
    }
    return a.operation() instanceof Operation.Negate
        ? a.arguments().get(0)
        : node(new Operation.Negate(), List.of(a), 0);
  }

  Node apply(StaticFunction function, Node... arguments) {
    if (function == MathFunction.POW && arguments[1].is(2)) {
      return times(arguments[0], arguments[0]);
    }
    // The exponential is a node of its own, so that it can be shared and vectorised.
    List<Node> given =
        function == MathFunction.EXPREL
            ? List.of(arguments[0], apply(MathFunction.EXP, arguments[0]))
            : List.of(arguments);
    return node(new Operation.Apply(function), given, 0);
  }

  Node node(Operation operation, List<Node> arguments, int ownSides) {
    int sides =
        arguments.stream().mapToInt(argument -> argument.sides).reduce(ownSides, (a, b) -> a | b);
    return nodes.computeIfAbsent(
        List.of(operation, arguments),
        key -> new Node(nodes.size(), operation, arguments, sides, unnamed));
  }

  /** Returns a formula of x. */
  Node formula(Formula formula) {
    return formula(formula, input -> input(input, false));
  }

  /** Returns a formula of some values, by their numbers. */
  Node formula(Formula formula, IntFunction<Node> variables) {
    if (formula instanceof Formula.Literal literal) {
      return literal(literal.value());
    } else if (formula instanceof Formula.Variable variable) {
      return variables.apply(variable.input());
    } else if (formula instanceof Formula.Negation negation) {
      return negate(formula(negation.operand(), variables));
    } else if (formula instanceof Formula.Call call) {
      return apply(
          call.function(),
          call.arguments().stream().map(a -> formula(a, variables)).toArray(Node[]::new));
    }
    Formula.Chain chain = (Formula.Chain) formula;
    Node value = formula(chain.first(), variables);
    for (Formula.Link link : chain.links()) {
      value = arithmetic(link.operator(), value, formula(link.operand(), variables));
    }
    return value;
  }
}
