package dev.selvage.generator.derivation;

import dev.selvage.generator.geometry.Flat;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.geometry.Projection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A derived formula, free of Symja. Correlations are of outputs scaled to unit variance. */
public sealed interface Term {

  /** A whole number. */
  record Whole(long value) implements Term {}

  /** A sum. */
  record Sum(List<Term> terms) implements Term {}

  /** A product, with any whole number first. */
  record Product(List<Term> factors) implements Term {}

  /** A whole power, which is negative for a denominator. */
  record Power(Term base, int exponent) implements Term {}

  /** The prior correlation over a block between two of a {@link Projection}'s locations. */
  record Correlation(int block, int from, int to) implements Term {}

  /** R(a, b) = r(a − b) − r(a − K) r(b − K), over the blocks that one boundary K pins. */
  record Residual(Flat boundary, Projection from, Projection to) implements Term {
    /** Returns r(a − b). */
    public Term between() {
      return correlation(boundary.pins().pinnedBlocks(), from, to);
    }

    /** Returns r(a − K) r(b − K). */
    public Term viaBoundary() {
      List<Integer> blocks = boundary.pins().pinnedBlocks();
      return new Product(
          List.of(
              correlation(blocks, from, boundary.pins()),
              correlation(blocks, to, boundary.pins())));
    }

    /** Returns the definition, in the form that cancels near the boundary. */
    public Term plain() {
      return new Sum(List.of(between(), new Product(List.of(new Whole(-1), viaBoundary()))));
    }
  }

  /**
   * An entry of L⁻¹ k(a), where L Lᵀ is a grid's correlation matrix and k(a) its correlations with
   * a.
   */
  record GridScore(Grid grid, int index, Projection at) implements Term {}

  /** An entry of (L Lᵀ)⁻¹ k(a): the kriging weight of one of a grid's points. */
  record GridWeight(Grid grid, int index, Projection at) implements Term {}

  /** What a named quantity is. */
  enum Kind {
    /** w_h(a), the weight of a boundary's news. */
    WEIGHT,
    /** R(a, b), a correlation adjusted by several boundaries. */
    ADJUSTED,
    /** The collected coefficient of a projected point. */
    COEFFICIENT,
    /** p(a, b), the part of a correlation that a grid explains. */
    EXPLAINED
  }

  /**
   * A quantity that is computed once and not multiplied out.
   *
   * @param subscript the boundaries that it belongs to
   * @param arguments the points at which it is taken
   */
  record Named(
      int id, Kind kind, List<String> subscript, List<Projection> arguments, Term definition)
      implements Term {
    // By number alone: definitions share so much that walking one could take exponential time.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Named that && id == that.id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  /** Returns the prior correlation of two points over some blocks. */
  static Term correlation(List<Integer> blocks, Projection from, Projection to) {
    return new Product(
        blocks.stream()
            .filter(block -> from.at(block) != to.at(block))
            .<Term>map(block -> correlation(block, from.at(block), to.at(block)))
            .toList());
  }

  /** Returns a correlation with its ends in one order: x, then x′, then values by number. */
  private static Correlation correlation(int block, int a, int b) {
    boolean ordered = a == Projection.HERE || (b != Projection.HERE && a < b);
    return ordered ? new Correlation(block, a, b) : new Correlation(block, b, a);
  }

  /** Returns whether this is a negative number, or a product that starts with one. */
  default boolean isNegative() {
    return (this instanceof Whole whole && whole.value() < 0)
        || (this instanceof Product product
            && !product.factors().isEmpty()
            && product.factors().get(0).isNegative());
  }

  /** Returns the term without its leading minus, if it has one. */
  default Term magnitude() {
    if (!isNegative()) {
      return this;
    }
    if (this instanceof Whole whole) {
      return new Whole(-whole.value());
    }
    List<Term> factors = new ArrayList<>(((Product) this).factors());
    factors.set(0, factors.get(0).magnitude());
    factors.remove(new Whole(1));
    return factors.size() == 1 ? factors.get(0) : new Product(List.copyOf(factors));
  }
}
