package dev.selvage.analysis.internal.search;

import java.util.List;

/**
 * One number that a fit searches for, with its normal prior and its bounds. None has units.
 *
 * @param inputs those whose θ or warp it sets
 * @param movesSites whether it changes the boundaries' means or features at a run
 */
public record Coordinate(
    Kind kind,
    List<Integer> inputs,
    boolean movesSites,
    double centre,
    double spread,
    double lower,
    double upper) {
  public enum Kind {
    /** The log of θ over the range's width. */
    THETA,
    /** An input's c. */
    WARP,
    /** Its log. */
    NUGGET,
    /** Its log. */
    ROUGHNESS,
    /** Part of Σ, where outputs do not share weights. */
    SHAPE,
    /** The log of a factor on Σ, which has no closed form beside stated errors. */
    VARIANCE
  }

  /**
   * Less noise than this would leave the matrix so near singular that rounding showed in
   * predictions.
   */
  static final double LEAST_NOISE = Math.log(1e-11);

  /** The log of a θ so long, in widths, that its input has no effect in double precision. */
  public static final double ENDLESS = Math.log(1e18);

  /** With this much, the kernel explains nothing. */
  static final double MOST_NOISE = Math.log(1e3);

  /** Other coordinates are bounded at this many prior standard deviations. */
  private static final double REACH = 6;

  /**
   * The prior keeps θ from 0 and ∞ when the runs say little. Its median grows as √p, like the
   * distance between runs.
   */
  static Coordinate theta(List<Integer> inputs, boolean pinned, int allInputs) {
    return around(Kind.THETA, inputs, pinned, Math.log(0.5 * Math.sqrt(allInputs)), 1.5);
  }

  static Coordinate warp(int input, boolean pinned) {
    return around(Kind.WARP, List.of(input), pinned, 0, 0.7);
  }

  static Coordinate nugget() {
    return new Coordinate(
        Kind.NUGGET, List.of(), false, Math.log(1e-3), 4, LEAST_NOISE, MOST_NOISE);
  }

  static Coordinate roughness() {
    return new Coordinate(Kind.ROUGHNESS, List.of(), false, -16, 6, LEAST_NOISE, MOST_NOISE);
  }

  static Coordinate variance() {
    return around(Kind.VARIANCE, List.of(), true, 0, 4);
  }

  static Coordinate shape(double spread) {
    return around(Kind.SHAPE, List.of(), true, 0, spread);
  }

  private static Coordinate around(
      Kind kind, List<Integer> inputs, boolean movesSites, double centre, double spread) {
    return new Coordinate(
        kind, inputs, movesSites, centre, spread, centre - REACH * spread, centre + REACH * spread);
  }

  Coordinate heldAt(double value) {
    return new Coordinate(kind, inputs, movesSites, centre, spread, value, value);
  }

  public boolean isHeld() {
    return lower == upper;
  }

  double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  double precision() {
    return 1 / (spread * spread);
  }
}
