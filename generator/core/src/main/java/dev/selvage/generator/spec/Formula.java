package dev.selvage.generator.spec;

import java.util.List;
import java.util.function.Consumer;

/** A user's arithmetic, in the form that they wrote it. */
public sealed interface Formula {
  /** A number, or pi. */
  record Literal(double value) implements Formula {}

  /** An input, by its index. */
  record Variable(int input) implements Formula {}

  /** A leading minus. */
  record Negation(Formula operand) implements Formula {}

  /** A function, or a power. */
  record Call(MathFunction function, List<Formula> arguments) implements Formula {}

  /** Operators of one precedence, applied from the left. Flat, so that long sums do not nest. */
  record Chain(Formula first, List<Link> links) implements Formula {}

  /** One of {@code + - * /} with its right operand. */
  record Link(char operator, Formula operand) {}

  static double apply(char operator, double a, double b) {
    return switch (operator) {
      case '+' -> a + b;
      case '-' -> a - b;
      case '*' -> a * b;
      default -> a / b;
    };
  }

  default double evaluate(double[] x) {
    if (this instanceof Literal literal) {
      return literal.value();
    } else if (this instanceof Variable variable) {
      return x[variable.input()];
    } else if (this instanceof Negation negation) {
      return -negation.operand().evaluate(x);
    } else if (this instanceof Call call) {
      List<Formula> arguments = call.arguments();
      return call.function()
          .apply(
              arguments.get(0).evaluate(x),
              arguments.size() > 1 ? arguments.get(1).evaluate(x) : 0);
    }
    Chain chain = (Chain) this;
    double value = chain.first().evaluate(x);
    for (Link link : chain.links()) {
      value = apply(link.operator(), value, link.operand().evaluate(x));
    }
    return value;
  }

  /** Visits this formula and every formula inside it. */
  default void walk(Consumer<Formula> visitor) {
    visitor.accept(this);
    if (this instanceof Negation negation) {
      negation.operand().walk(visitor);
    } else if (this instanceof Call call) {
      call.arguments().forEach(argument -> argument.walk(visitor));
    } else if (this instanceof Chain chain) {
      chain.first().walk(visitor);
      chain.links().forEach(link -> link.operand().walk(visitor));
    }
  }
}
