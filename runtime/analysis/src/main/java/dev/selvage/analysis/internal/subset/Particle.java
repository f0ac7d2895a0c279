package dev.selvage.analysis.internal.subset;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.internal.definition.AllowedPoints;
import dev.selvage.internal.linear.Dense;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A point of a population. Particles are ordered by implausibility, and equals by a random lot, so
 * that a plateau can be halved like anything else.
 *
 * @param place the point as fractions of the ranges
 * @param clan 0 or 1, which copies inherit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Particle(
    double[] place, double[] point, double implausibility, double lot, int clan) {
  public static final Comparator<Particle> ORDER =
      (a, b) ->
          a.implausibility == b.implausibility
              ? Double.compare(a.lot, b.lot)
              : Double.compare(a.implausibility, b.implausibility);

  /**
   * Returns some particles from all over what the ranges and constraints allow, not yet measured.
   */
  public static Particle[] scattered(Definition space, int count, SplittableRandom random) {
    double[][] places =
        Dense.matrix(count, space.inputs().size(), (i, input) -> random.nextDouble());
    double[][] points = Places.points(space.inputs(), places);
    AllowedPoints allowed = new AllowedPoints(space);
    IntStream.range(0, count).forEach(i -> allowed.ensure(points[i], places[i], () -> random));
    return IntStream.range(0, count)
        .mapToObj(
            i -> new Particle(places[i], points[i], Double.NaN, random.nextDouble(), 2 * i / count))
        .toArray(Particle[]::new);
  }

  /** Returns the limit that every point with an implausibility of at most a cut-off is within. */
  static Particle limit(double cutoff) {
    return new Particle(new double[0], new double[0], cutoff, 1, 0);
  }

  /**
   * Returns the share of a point's lots that put it within this limit. NaN stands for a point above
   * it.
   */
  double admits(double other) {
    return other < implausibility ? 1 : other == implausibility ? lot : 0;
  }

  public Particle with(double other) {
    return new Particle(place, point, other, lot, clan);
  }

  Particle inClan(int other) {
    return new Particle(place, point, implausibility, lot, other);
  }

  Particle withLot(double other) {
    return new Particle(place, point, implausibility, other, clan);
  }
}
