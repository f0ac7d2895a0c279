package dev.selvage.internal.simd;

/** How the distance between two values of an input follows from their difference. */
public enum Topology {
  LINE,
  /** The chord of a circle whose circumference is the range. */
  CIRCLE,
  /** 0 for the same level, and otherwise 1. */
  LEVELS;

  /** Returns the signed distance for a difference, both as shares of the range. */
  public double distance(double difference) {
    return switch (this) {
      case LINE -> difference;
      case CIRCLE -> Math.sin(Math.PI * difference) / Math.PI;
      case LEVELS -> Math.abs(Math.signum(difference));
    };
  }

  /** Returns its derivative. */
  public double slope(double difference) {
    return switch (this) {
      case LINE -> 1;
      case CIRCLE -> Math.cos(Math.PI * difference);
      case LEVELS -> 0;
    };
  }
}
