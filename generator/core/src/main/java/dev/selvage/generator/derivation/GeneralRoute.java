package dev.selvage.generator.derivation;

import dev.selvage.generator.geometry.Flat;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Grid;
import dev.selvage.generator.geometry.Group;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.geometry.Sector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * The route for any axis-aligned set: a sum over orthogonal sectors F.
 *
 * <pre>
 * E f − m  = Σ_F (Σ_g λ_{F,g} pin_g) ∏_{j∈F} (1 − Σ_a u_{j,a} pin_{j,a}) (f − m)
 * R(x, x′) = r(x − x′) − Σ_F λ_F(x)·k_F(x′) ∏_{j∈F} (r_j − p_j)(x, x′)
 * </pre>
 */
final class GeneralRoute implements GroupAdjustment {
  private final Geometry geometry;
  private final Group group;
  private final Algebra algebra;
  private final List<Sector> sectors;
  private final Set<Grid> grids = new LinkedHashSet<>();

  GeneralRoute(Geometry geometry, Group group, Algebra algebra) {
    this.geometry = geometry;
    this.group = group;
    this.algebra = algebra;
    sectors = Sector.of(group);
  }

  @Override
  public SortedMap<Projection, IExpr> mean(Projection start) {
    Map<Projection, List<IExpr>> collected = new HashMap<>();
    for (Sector sector : sectors) {
      List<IExpr> factors = new ArrayList<>();
      sector.grids().forEach(grid -> factors.add(kriging(grid, start)));
      sector
          .complement()
          .forEach(
              block -> factors.add(F.Subtract(F.C1, kriging(Grid.along(group, block), start))));
      algebra.expandInto(collected, algebra.product(factors), start);
    }
    return algebra.collect(collected);
  }

  @Override
  public IExpr covariance() {
    List<IExpr> parts = new ArrayList<>();
    parts.add(algebra.correlation(group.blocks(), geometry.here(), geometry.there()));
    for (Sector sector : sectors) {
      List<IExpr> factors = new ArrayList<>(List.of(F.CN1));
      sector.grids().forEach(grid -> factors.add(explained(grid)));
      sector.complement().forEach(block -> factors.add(unexplained(block)));
      parts.add(algebra.product(factors));
    }
    return algebra.name(Term.Kind.ADJUSTED, group.names(), bothPoints(), algebra.sum(parts));
  }

  @Override
  public List<Guard> guards() {
    // Grids on one block compound those on others, and at most one larger grid joins them in a
    // term.
    return grids.stream()
        .sorted(Comparator.comparingInt(grid -> grid.blocks().size()))
        .<Guard>map(
            grid ->
                new Guard.Factored(
                    grid.blocks().size() == 1 ? grid.blocks().get(0) : -1 - group.blocks().get(0),
                    namesOn(grid),
                    grid))
        .toList();
  }

  /** Returns the operator that predicts a function from its values on a grid. */
  private IExpr kriging(Grid grid, Projection start) {
    Projection at = start.only(grid.blocks());
    if (grid.points().contains(at)) {
      return algebra.pinning(at);
    }
    Map<Projection, IExpr> weights = new LinkedHashMap<>();
    for (int index = 0; index < grid.points().size(); index++) {
      weights.put(grid.points().get(index), entry(grid, at, new Term.GridWeight(grid, index, at)));
    }
    return algebra.operator(weights);
  }

  /** Returns λ(x)·k(x′), as the product of the two points' scores. */
  private IExpr explained(Grid grid) {
    Projection here = geometry.here();
    Projection there = geometry.there().only(grid.blocks());
    List<IExpr> parts = new ArrayList<>();
    for (int index = 0; index < grid.points().size(); index++) {
      parts.add(
          F.Times(
              entry(grid, here, new Term.GridScore(grid, index, here)),
              entry(grid, there, new Term.GridScore(grid, index, there))));
    }
    return parts.size() == 1
        ? parts.get(0)
        : algebra.name(Term.Kind.EXPLAINED, namesOn(grid), bothPoints(), algebra.sum(parts));
  }

  /** Returns r_j − p_j. */
  private IExpr unexplained(int block) {
    Grid grid = Grid.along(group, block);
    if (grid.points().size() == 1) {
      Flat plane = new Flat(namesOn(grid).get(0), grid.points().get(0));
      return algebra.atom(
          new Term.Residual(plane, geometry.here(), geometry.there().only(grid.blocks())));
    }
    IExpr prior = algebra.correlation(grid.blocks(), geometry.here(), geometry.there());
    return algebra.name(
        Term.Kind.ADJUSTED, namesOn(grid), bothPoints(), F.Subtract(prior, explained(grid)));
  }

  /** Returns a weight or score, which for a grid of one point is just the correlation with it. */
  private IExpr entry(Grid grid, Projection at, Term atom) {
    if (grid.points().size() == 1) {
      return algebra.correlation(grid.blocks(), at, grid.points().get(0));
    }
    grids.add(grid);
    return algebra.atom(atom);
  }

  private List<String> namesOn(Grid grid) {
    return group.flats().stream()
        .filter(
            flat ->
                grid.points().stream()
                    .anyMatch(
                        point -> point.sharesPinsWith(flat.pins()) && point.meets(flat.pins())))
        .map(Flat::name)
        .toList();
  }

  private List<Projection> bothPoints() {
    return List.of(geometry.here(), geometry.there());
  }
}
