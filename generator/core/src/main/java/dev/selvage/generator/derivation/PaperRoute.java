package dev.selvage.generator.derivation;

import dev.selvage.generator.geometry.Flat;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Group;
import dev.selvage.generator.geometry.Projection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Jackson and Vernon's route, one boundary at a time:
 *
 * <pre>E_{S+h} f(x) = E_S f(x) + w_h(x) (f(x^h) − E_S f(x^h))</pre>
 */
final class PaperRoute implements GroupAdjustment {
  private final Geometry geometry;
  private final Group group;
  private final Algebra algebra;
  private final Recursion recursion;
  private final Map<Adjusted, SortedMap<Projection, IExpr>> expectations = new HashMap<>();

  private record Adjusted(List<Flat> by, Projection at) {}

  PaperRoute(Geometry geometry, Group group, Algebra algebra) {
    this.geometry = geometry;
    this.group = group;
    this.algebra = algebra;
    recursion = new Recursion(algebra);
  }

  @Override
  public SortedMap<Projection, IExpr> mean(Projection start) {
    return expand(group.flats(), start);
  }

  @Override
  public IExpr covariance() {
    return recursion.correlation(group.flats(), group.blocks(), geometry.here(), geometry.there());
  }

  /** A step's amplification is (1 + Σ c²) / R_T(x^h, x^h), for the coefficients c of E_T f(x^h). */
  @Override
  public List<Guard> guards() {
    List<Guard> guards = new ArrayList<>();
    for (int step = 0; step < group.flats().size(); step++) {
      Flat flat = group.flats().get(step);
      List<Flat> parallel = Recursion.within(group.flats().subList(0, step), flat);
      if (!parallel.isEmpty()) {
        List<IExpr> squares = new ArrayList<>(List.of(F.C1));
        expectation(parallel, flat.pins()).values().forEach(c -> squares.add(F.Sqr(c)));
        IExpr amplification = F.Divide(algebra.sum(squares), recursion.pivot(parallel, flat));
        guards.add(
            new Guard.Step(
                group.blocks().get(0),
                Stream.concat(parallel.stream(), Stream.of(flat)).map(Flat::name).toList(),
                flat.pins().pinnedBlocks(),
                algebra.toTerm(algebra.evaluate(amplification))));
      }
    }
    return guards;
  }

  private SortedMap<Projection, IExpr> expand(List<Flat> flats, Projection at) {
    if (flats.stream().anyMatch(flat -> at.liesOn(flat.pins()))) {
      return new TreeMap<>(Map.of(at, F.C1));
    }
    Map<Projection, List<IExpr>> collected = new HashMap<>();
    for (int step = 0; step < flats.size(); step++) {
      List<Flat> earlier = flats.subList(0, step);
      Flat flat = flats.get(step);
      Projection projected = at.onto(flat.pins());
      IExpr news =
          F.Subtract(algebra.pinning(projected), algebra.operator(expectation(earlier, projected)));
      algebra.expandInto(collected, F.Times(recursion.weight(earlier, flat, at), news), at);
    }
    return algebra.collect(collected);
  }

  /**
   * Returns E_S f at a projected point. Long coefficients are named, or their size would double
   * with each step.
   */
  private SortedMap<Projection, IExpr> expectation(List<Flat> flats, Projection at) {
    Adjusted key = new Adjusted(flats, at);
    SortedMap<Projection, IExpr> coefficients = expectations.get(key);
    if (coefficients == null) {
      coefficients = expand(flats, at);
      coefficients.replaceAll(
          (point, c) ->
              c.isPlus()
                  ? algebra.name(
                      Term.Kind.COEFFICIENT,
                      geometry.pathTo(point).stream().map(Flat::name).toList(),
                      List.of(at),
                      c)
                  : c);
      expectations.put(key, coefficients);
    }
    return coefficients;
  }
}
