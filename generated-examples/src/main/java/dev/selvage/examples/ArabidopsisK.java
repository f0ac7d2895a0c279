package dev.selvage.examples;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;

/** Adds the boundary on which auxin, cytokinin and ethylene part from the rest of the system. */
@EmulatorSpec
public interface ArabidopsisK extends ArabidopsisPrior {
  @Boundary("k1a = 0, k2a = 0, k3a = 0, k18a = 0")
  default double k(double k2, double k3, double k12, double k12a, double k13, double k19) {
    return logEthylene(k2, k3, k12, k12a, k13, k19, 2);
  }

  /** Returns the solution on the boundary at any time. */
  static double logEthylene(
      double k2, double k3, double k12, double k12a, double k13, double k19, double time) {
    double decay = Math.exp(-time * k13);
    double steadyAuxin = k2 / k3;
    double fromAuxin =
        steadyAuxin * integral(k13 - k19, time)
            + (0.1 - steadyAuxin) * integral(k13 - k19 - k3, time);
    return Math.log(0.1 * decay + k12 / k13 * (1 - decay) + 0.1 * k12a * decay * fromAuxin);
  }

  /**
   * Returns the integral of exp(rate × t) from 0 to a time. The rate can be 0 inside the ranges.
   */
  private static double integral(double rate, double time) {
    return rate == 0 ? time : Math.expm1(time * rate) / rate;
  }
}
