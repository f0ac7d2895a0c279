package dev.selvage.generator.derivation;

import dev.selvage.generator.geometry.Footprint;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.geometry.Group;
import dev.selvage.generator.geometry.Projection;
import dev.selvage.generator.spec.Agreement;
import java.util.List;
import java.util.function.Predicate;

/**
 * The adjusted mean and covariance.
 *
 * @param means the terms of E f − m for each output, or one list that all outputs share
 * @param covariance the adjusted correlation of x and x′, as a product over the groups
 */
public record Derivation(
    Geometry geometry,
    List<Group> generalGroups,
    List<List<MeanTerm>> means,
    Term covariance,
    List<Guard> guards) {

  /** A coefficient times f − m at a projected point. */
  public record MeanTerm(Projection point, Term coefficient) {}

  /** Derives each group by the paper's route where that applies, and else by the general one. */
  public static Derivation of(Geometry geometry) {
    return of(geometry, group -> group.skewPair().isPresent());
  }

  /**
   * Derives the groups that pass a test by the general route, which must include every skew one.
   */
  public static Derivation of(Geometry geometry, Predicate<Group> general) {
    Footprint.check(geometry, general);
    Agreement.check(geometry.spec());
    if (geometry.groups().isEmpty()) {
      // Symja is slow to start, and there is nothing to expand.
      Term prior = Term.correlation(geometry.unpinnedBlocks(), geometry.here(), geometry.there());
      return new Derivation(geometry, List.of(), List.of(List.of()), prior, List.of());
    }
    return Symja.run(
        geometry.spec().place(),
        engine -> new Deriver(geometry, general, new Algebra(engine, geometry)).derive());
  }

  public List<MeanTerm> meanOf(int output) {
    return means.get(means.size() == 1 ? 0 : output);
  }

  /** Returns the number of distinct projected points in the means. */
  public long evaluations() {
    return means.stream().flatMap(List::stream).map(MeanTerm::point).distinct().count();
  }
}
