package dev.selvage.analysis.internal.region;

import java.util.Comparator;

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
  static final Comparator<Particle> ORDER =
      Comparator.comparingDouble(Particle::implausibility).thenComparingDouble(Particle::lot);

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

  Particle with(double other) {
    return new Particle(place, point, other, lot, clan);
  }

  Particle inClan(int other) {
    return new Particle(place, point, implausibility, lot, other);
  }

  Particle withLot(double other) {
    return new Particle(place, point, implausibility, other, clan);
  }
}
