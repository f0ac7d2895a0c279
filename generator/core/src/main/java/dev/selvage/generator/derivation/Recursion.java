package dev.selvage.generator.derivation;

import dev.selvage.generator.geometry.Flat;
import dev.selvage.generator.geometry.Group;
import dev.selvage.generator.geometry.Projection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * The R^(γ) recursion, with each R and w kept as a named quantity:
 *
 * <pre>
 * R_{S+h}(a, b) = R_S(a, b) − w_h(a) w_h(b) R_S(a^h, b^h)
 * w_h(a)        = R_T(a, a^h) / R_T(a^h, a^h)
 * </pre>
 *
 * where T holds the earlier boundaries that pin only what h pins, and w is over h's blocks alone.
 */
final class Recursion {
  private final Algebra algebra;
  private final Map<Key, IExpr> known = new HashMap<>();

  private record Key(List<Flat> flats, Projection from, Projection to) {}

  Recursion(Algebra algebra) {
    this.algebra = algebra;
  }

  static List<Flat> within(List<Flat> earlier, Flat flat) {
    return earlier.stream().filter(other -> other.pins().pinsWithin(flat.pins())).toList();
  }

  IExpr weight(List<Flat> earlier, Flat flat, Projection at) {
    List<Integer> blocks = flat.pins().pinnedBlocks();
    List<Flat> parallel = within(earlier, flat);
    IExpr numerator = correlation(parallel, blocks, at, flat.pins());
    return parallel.isEmpty()
        ? numerator
        : algebra.name(
            Term.Kind.WEIGHT,
            List.of(flat.name()),
            List.of(at.only(blocks)),
            F.Divide(numerator, pivot(parallel, flat)));
  }

  IExpr pivot(List<Flat> parallel, Flat flat) {
    return correlation(parallel, flat.pins().pinnedBlocks(), flat.pins(), flat.pins());
  }

  /** Returns R_S(a, b) over some blocks, as a product over the independent groups of S. */
  IExpr correlation(List<Flat> flats, List<Integer> blocks, Projection a, Projection b) {
    if (flats.stream().anyMatch(flat -> a.liesOn(flat.pins()) || b.liesOn(flat.pins()))) {
      return F.C0;
    }
    // A block on which both points and all boundaries agree takes no part, and may part the rest.
    List<Integer> active =
        blocks.stream()
            .filter(
                block ->
                    a.at(block) != b.at(block)
                        || flats.stream()
                            .anyMatch(
                                flat ->
                                    flat.pins().pins(block)
                                        && flat.pins().at(block) != a.at(block)))
            .toList();
    List<Flat> reduced =
        flats.stream().map(flat -> new Flat(flat.name(), flat.pins().only(active))).toList();
    List<Integer> free = new ArrayList<>(active);
    List<IExpr> factors = new ArrayList<>();
    for (Group group : Group.split(Flat.tidy(reduced))) {
      free.removeAll(group.blocks());
      factors.add(ofGroup(group, a.only(group.blocks()), b.only(group.blocks())));
    }
    factors.add(algebra.correlation(free, a, b));
    return algebra.product(factors);
  }

  private IExpr ofGroup(Group group, Projection a, Projection b) {
    if (a.compareTo(b) > 0
        && group.blocks().stream().allMatch(block -> a.pins(block) && b.pins(block))) {
      // R is symmetric: two constant points need one name.
      return ofGroup(group, b, a);
    }
    List<Flat> flats = group.flats();
    Flat last = flats.get(flats.size() - 1);
    if (flats.size() == 1) {
      return algebra.atom(new Term.Residual(last, a, b));
    }
    Key key = new Key(flats, a, b);
    IExpr result = known.get(key);
    if (result == null) {
      algebra.count();
      List<Flat> earlier = flats.subList(0, flats.size() - 1);
      IExpr before = correlation(earlier, group.blocks(), a, b);
      IExpr resolved =
          F.Times(
              weight(earlier, last, a),
              weight(earlier, last, b),
              correlation(earlier, group.blocks(), a.onto(last.pins()), b.onto(last.pins())));
      result =
          algebra.name(
              Term.Kind.ADJUSTED, group.names(), List.of(a, b), F.Subtract(before, resolved));
      known.put(key, result);
    }
    return result;
  }
}
