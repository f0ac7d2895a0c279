package dev.selvage.generator.derivation;

import static java.util.Objects.requireNonNull;

import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.Limits;
import dev.selvage.generator.spec.SpecException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * Polynomials in Symja over two kinds of symbol: atoms of a {@link Term}, and operators that pin
 * blocks. Symja sees generated names only.
 */
final class Algebra {
  private final EvalEngine engine;
  private final Geometry geometry;
  private final Map<Object, ISymbol> symbols = new HashMap<>();
  private final IdentityHashMap<IExpr, Integer> numbers = new IdentityHashMap<>();
  private final List<Object> meanings = new ArrayList<>();
  private final Map<IExpr, IExpr> names = new HashMap<>();
  private long terms;

  Algebra(EvalEngine engine, Geometry geometry) {
    this.engine = engine;
    this.geometry = geometry;
  }

  IExpr atom(Term atom) {
    return symbol(atom);
  }

  /** Returns the operator that applies some pins. Operators on different blocks commute. */
  IExpr pinning(Projection pins) {
    return symbol(pins);
  }

  IExpr correlation(List<Integer> blocks, Projection from, Projection to) {
    return product(
        ((Term.Product) Term.correlation(blocks, from, to))
            .factors().stream().map(this::atom).toList());
  }

  IExpr sum(List<IExpr> parts) {
    return evaluate(F.ast(parts.toArray(IExpr[]::new), F.Plus));
  }

  IExpr product(List<IExpr> parts) {
    return evaluate(F.ast(parts.toArray(IExpr[]::new), F.Times));
  }

  IExpr evaluate(IExpr expression) {
    return engine.evaluate(expression);
  }

  /** Returns a symbol that stands for an expression, which then stays out of expansions. */
  IExpr name(Term.Kind kind, List<String> subscript, List<Projection> arguments, IExpr definition) {
    IExpr value = evaluate(definition);
    if (!value.isAST()) {
      return value;
    }
    return names.computeIfAbsent(
        value,
        key -> symbol(new Term.Named(meanings.size(), kind, subscript, arguments, toTerm(value))));
  }

  /**
   * Expands an operator applied at a point, and adds each of its terms to those of the point that
   * it reaches. Symja's own Coefficient is too slow for this.
   */
  void expandInto(Map<Projection, List<IExpr>> collected, IExpr operator, Projection start) {
    IExpr expanded = evaluate(F.Expand(operator));
    for (IExpr term : expanded.isPlus() ? arguments(expanded) : List.of(expanded)) {
      Projection point = start;
      List<IExpr> coefficient = new ArrayList<>();
      for (IExpr factor : term.isTimes() ? arguments(term) : List.of(term)) {
        if (factor.isSymbol() && meaning(factor) instanceof Projection pins) {
          point = point.onto(pins);
        } else {
          coefficient.add(factor);
        }
      }
      collected
          .computeIfAbsent(point, key -> new ArrayList<>())
          .add(F.ast(coefficient.toArray(IExpr[]::new), F.Times));
      count();
    }
  }

  /** Adds up each point's terms, and drops the points whose terms cancel. */
  SortedMap<Projection, IExpr> collect(Map<Projection, List<IExpr>> collected) {
    SortedMap<Projection, IExpr> coefficients = new TreeMap<>();
    collected.forEach((point, parts) -> coefficients.put(point, sum(parts)));
    coefficients.values().removeIf(IExpr::isZero);
    return coefficients;
  }

  /** Returns Σ coefficient × pinning. */
  IExpr operator(Map<Projection, IExpr> coefficients) {
    return sum(
        coefficients.entrySet().stream()
            .<IExpr>map(term -> F.Times(term.getValue(), pinning(term.getKey())))
            .toList());
  }

  /** Counts a unit of work. The estimate beforehand cannot foresee every mixed geometry. */
  void count() {
    if (++terms > 2L * Limits.TERMS) {
      throw new SpecException(
          geometry.kept().get(0).place(),
          "the formulas for these boundaries pass the limit of "
              + Limits.TERMS
              + " terms; leave out those that tell least");
    }
  }

  /** Converts a result. Parts are ordered by when their symbols were made, which never varies. */
  Term toTerm(IExpr expression) {
    if (expression.isInteger()) {
      return new Term.Whole(expression.toLongDefault());
    } else if (expression.isSymbol()) {
      return (Term) meaning(expression);
    } else if (expression.isPower() && expression.exponent().isInteger()) {
      return new Term.Power(toTerm(expression.base()), expression.exponent().toIntDefault());
    } else if (expression.isTimes()) {
      return new Term.Product(parts(expression).toList());
    } else if (expression.isPlus()) {
      return new Term.Sum(
          parts(expression).sorted(Comparator.comparing(Term::isNegative)).toList());
    }
    // Symja prints its faults and leaves the expression unevaluated.
    throw new IllegalStateException(
        "Symja did not reduce an expression with head " + expression.head());
  }

  private Stream<Term> parts(IExpr expression) {
    return arguments(expression).stream()
        .sorted(Comparator.comparingInt(this::rank))
        .map(this::toTerm);
  }

  private int rank(IExpr part) {
    if (part.isPower()) {
      return part.exponent().isNegative() ? Integer.MAX_VALUE : rank(part.base());
    }
    return numbers.getOrDefault(part, part.isNumber() ? -1 : Integer.MAX_VALUE - 1);
  }

  private static List<IExpr> arguments(IExpr expression) {
    return IntStream.range(1, expression.size()).mapToObj(expression::getAt).toList();
  }

  private Object meaning(IExpr symbol) {
    return meanings.get(requireNonNull(numbers.get(symbol)));
  }

  private ISymbol symbol(Object meaning) {
    return symbols.computeIfAbsent(
        meaning,
        key -> {
          // Of one length, so that Symja's order of names is the order of making.
          ISymbol symbol = F.Dummy("s" + (1_000_000 + meanings.size()));
          numbers.put(symbol, meanings.size());
          meanings.add(meaning);
          return symbol;
        });
  }
}
