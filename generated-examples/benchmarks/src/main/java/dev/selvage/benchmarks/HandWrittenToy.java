package dev.selvage.benchmarks;

import static java.lang.Math.PI;

/**
 * The three-input example by hand: the fewest operations, every hyperparameter a compile-time
 * constant, and no care for cancellation or bad input.
 */
final class HandWrittenToy {
  private static final double R_KL = Math.exp(-1);
  private static final double INVERSE_PIVOT = 1 / (1 - R_KL * R_KL);

  private HandWrittenToy() {}

  static void predict(double[] x, double[] result) {
    double a1 = x[0] * (1 / PI);
    double a2 = x[1] * (8 / PI);
    double a3 = x[2] * (1 / PI);
    double shared = a2 * a2;
    double rM = Math.exp(-a1 * a1);
    double rK = Math.exp(-shared - a3 * a3);
    double rL = Math.exp(-shared - (a3 + 1) * (a3 + 1));
    double news = rL - R_KL * rK;
    double weightL = news * INVERSE_PIVOT;
    double weightK = rK - R_KL * weightL;
    result[0] =
        (weightK + weightL) * Math.sin(x[0]) + (weightK - weightL) * (1 - rM) + rM * Math.cos(x[2]);
    result[1] = 2 * (1 - rM * rM) * (1 - rK * rK - news * weightL);
  }
}
