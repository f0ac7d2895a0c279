package dev.selvage.generator.derivation;

import static java.util.Objects.requireNonNull;

import dev.selvage.generator.geometry.Flat;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Group;
import dev.selvage.generator.geometry.Projection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/** Joins the groups: inclusion–exclusion for the mean, and a product for the covariance. */
final class Deriver {
  private final Geometry geometry;
  private final Algebra algebra;
  private final List<Group> generalGroups;
  private final Map<Group, GroupAdjustment> adjustments = new LinkedHashMap<>();
  private final Map<List<Object>, IExpr> residuals = new HashMap<>();
  private final ZeroTest zeroTest = new ZeroTest();

  Deriver(Geometry geometry, Predicate<Group> general, Algebra algebra) {
    this.geometry = geometry;
    this.algebra = algebra;
    generalGroups = geometry.groups().stream().filter(general).toList();
    for (Group group : geometry.groups()) {
      adjustments.put(
          group,
          general.test(group)
              ? new GeneralRoute(geometry, group, algebra)
              : new PaperRoute(geometry, group, algebra));
    }
  }

  Derivation derive() {
    List<Projection> starts =
        geometry
            .outputBlock()
            .map(
                block ->
                    IntStream.range(0, block.values().size())
                        .mapToObj(output -> geometry.here().with(block.index(), output))
                        .toList())
            .orElse(List.of(geometry.here()));
    List<List<Derivation.MeanTerm>> means = starts.stream().map(this::mean).toList();
    List<IExpr> factors = new ArrayList<>();
    geometry
        .unpinnedBlocks()
        .forEach(
            block ->
                factors.add(
                    algebra.correlation(List.of(block), geometry.here(), geometry.there())));
    adjustments.values().forEach(each -> factors.add(each.covariance()));
    Term covariance = algebra.toTerm(algebra.product(factors));
    List<Guard> guards =
        adjustments.values().stream().flatMap(each -> each.guards().stream()).toList();
    return new Derivation(geometry, generalGroups, means, covariance, guards);
  }

  /** Expands 1 − ∏ (1 − P_group). */
  private List<Derivation.MeanTerm> mean(Projection start) {
    List<IExpr> factors =
        geometry.groups().stream()
            .map(
                group ->
                    residuals.computeIfAbsent(
                        List.of(group, start.only(group.blocks())), key -> residual(group, start)))
            .toList();
    Map<Projection, List<IExpr>> collected = new HashMap<>();
    algebra.expandInto(collected, F.Subtract(F.C1, algebra.product(factors)), start);
    return algebra.collect(collected).entrySet().stream()
        .map(term -> new Derivation.MeanTerm(term.getKey(), algebra.toTerm(term.getValue())))
        .toList();
  }

  private IExpr residual(Group group, Projection start) {
    Projection own = start.only(group.blocks());
    SortedMap<Projection, IExpr> coefficients =
        new TreeMap<>(requireNonNull(adjustments.get(group)).mean(own));
    coefficients.values().removeIf(coefficient -> zeroTest.vanishes(algebra.toTerm(coefficient)));
    coefficients.replaceAll(
        (point, coefficient) -> coefficient.isPlus() ? name(point, own, coefficient) : coefficient);
    return F.Subtract(F.C1, algebra.operator(coefficients));
  }

  private IExpr name(Projection point, Projection start, IExpr coefficient) {
    List<String> path = geometry.pathTo(point).stream().map(Flat::name).toList();
    return algebra.name(Term.Kind.COEFFICIENT, path, List.of(start), coefficient);
  }
}
