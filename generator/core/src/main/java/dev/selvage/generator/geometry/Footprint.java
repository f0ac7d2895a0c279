package dev.selvage.generator.geometry;

import static java.util.stream.Collectors.joining;

import dev.selvage.generator.spec.Limits;
import dev.selvage.generator.spec.SpecException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Sizes a derivation from the geometry alone, so that one too large is refused before it starts.
 */
public final class Footprint {
  /** Counting within a group stops here; the count is then only a lower bound. */
  private static final int MOST_COUNTED = 20_000;

  private static final int MOST_NAMED = 5;

  private final Geometry geometry;
  private final Map<Group, Set<Projection>> points = new LinkedHashMap<>();

  private Footprint(Geometry geometry) {
    this.geometry = geometry;
  }

  /** Throws if the groups, some on the general route, need too many evaluations or terms. */
  public static void check(Geometry geometry, Predicate<Group> general) {
    Footprint footprint = new Footprint(geometry);
    for (Group group : geometry.groups()) {
      footprint.points.put(group, general.test(group) ? lattice(group) : projections(group));
    }
    footprint.checkSize(general);
  }

  /** Returns the points at which the paper's recursion evaluates a boundary. */
  private static Set<Projection> projections(Group group) {
    Set<Projection> found = new HashSet<>();
    for (Flat flat : group.flats()) {
      if (found.size() > MOST_COUNTED) {
        break;
      }
      found.addAll(found.stream().map(earlier -> flat.pins().onto(earlier)).toList());
      found.add(flat.pins());
    }
    return found;
  }

  /** Returns the points on a boundary that have each block free or at one of its values. */
  static Set<Projection> lattice(Group group) {
    Set<Projection> found = new HashSet<>();
    Deque<Projection> queue = new ArrayDeque<>();
    group.flats().stream().map(Flat::pins).filter(found::add).forEach(queue::add);
    Map<Integer, List<Integer>> values = new TreeMap<>();
    group.blocks().forEach(block -> values.put(block, group.valuesOf(block)));
    while (!queue.isEmpty() && found.size() <= MOST_COUNTED) {
      Projection point = queue.remove();
      values.forEach(
          (block, pinned) -> {
            if (!point.pins(block)) {
              pinned.stream()
                  .map(value -> point.with(block, value))
                  .filter(found::add)
                  .forEach(queue::add);
            }
          });
    }
    return found;
  }

  private void checkSize(Predicate<Group> general) {
    BigInteger evaluations =
        points.values().stream()
            .map(found -> BigInteger.valueOf(found.size() + 1L))
            .reduce(BigInteger.ONE, BigInteger::multiply)
            .subtract(BigInteger.ONE);
    if (evaluations.compareTo(BigInteger.valueOf(Limits.EVALUATIONS)) > 0) {
      boolean cutShort = points.values().stream().anyMatch(found -> found.size() > MOST_COUNTED);
      throw refusal(
          (cutShort ? "at least " : "") + evaluations + " boundary evaluations per point",
          Limits.EVALUATIONS);
    }
    long terms = evaluations.longValue() * geometry.spec().outputs().size();
    for (Group group : geometry.groups()) {
      boolean perOutput =
          geometry
              .outputBlock()
              .filter(block -> group.blocks().contains(block.index()))
              .isPresent();
      terms +=
          (general.test(group) ? sectorTerms(group) : recursionTerms(group))
              * (perOutput ? geometry.spec().outputs().size() : 1);
    }
    if (terms > Limits.TERMS) {
      throw refusal("about " + terms + " terms in its formulas", Limits.TERMS);
    }
  }

  private static long sectorTerms(Group group) {
    long terms = 0;
    Set<Grid> grids = new HashSet<>();
    for (Sector sector : Sector.of(group)) {
      long product = 1;
      for (Grid grid : sector.grids()) {
        long size = grid.points().size();
        product *= size;
        terms += grids.add(grid) ? size * size : 0;
      }
      for (int block : sector.complement()) {
        product *= group.valuesOf(block).size() + 1;
      }
      terms += product;
    }
    return terms;
  }

  private static long recursionTerms(Group group) {
    long terms = 0;
    for (int later = 0; later < group.flats().size(); later++) {
      Projection pins = group.flats().get(later).pins();
      long parallel =
          group.flats().subList(0, later).stream()
              .filter(flat -> flat.pins().pinsWithin(pins))
              .count();
      terms += parallel * parallel;
    }
    return terms;
  }

  private SpecException refusal(String need, int limit) {
    // A boundary costs the share of all points that lie on it.
    Map<String, Double> shares = new TreeMap<>();
    points.forEach(
        (group, found) ->
            group
                .flats()
                .forEach(
                    flat ->
                        shares.put(
                            flat.name(),
                            found.stream().filter(point -> point.liesOn(flat.pins())).count()
                                / (found.size() + 1.0))));
    String costliest =
        shares.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(MOST_NAMED)
            .map(Map.Entry::getKey)
            .collect(joining(", "));
    return new SpecException(
        geometry.kept().isEmpty() ? geometry.spec().place() : geometry.kept().get(0).place(),
        "this spec needs "
            + need
            + ", and the limit is "
            + limit
            + "; leave out the boundaries that"
            + " tell least. Those that cost most are "
            + costliest);
  }
}
