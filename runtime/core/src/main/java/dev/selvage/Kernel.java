package dev.selvage;

import dev.selvage.internal.simd.KernelShape;

/** The correlation along one input, at a distance d in units of its θ. */
public enum Kernel {
  /** exp(−d²). */
  GAUSSIAN,
  /** (1 + √5 d + 5d²/3) exp(−√5 d). */
  MATERN52,
  /** (1 + √3 d) exp(−√3 d). */
  MATERN32,
  /** exp(−d). */
  EXPONENTIAL;

  private final KernelShape shape = KernelShape.valueOf(name());

  /** Returns the correlation at a distance in units of θ. */
  public double correlation(double distance) {
    return shape.correlation(distance);
  }
}
