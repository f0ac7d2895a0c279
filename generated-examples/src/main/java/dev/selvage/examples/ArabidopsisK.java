package dev.selvage.examples;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;

/** Adds the boundary on which auxin, cytokinin and ethylene part from the rest of the system. */
@EmulatorSpec
public interface ArabidopsisK extends ArabidopsisPrior {
  @Boundary("k1a = 0, k2a = 0, k3a = 0, k18a = 0")
  default double k(double k2, double k3, double k12, double k12a, double k13, double k19) {
    double decay = Math.exp(-2 * k13);
    double steadyAuxin = k2 / k3;
    double fromAuxin =
        steadyAuxin * integral(k13 - k19) + (0.1 - steadyAuxin) * integral(k13 - k19 - k3);
    return Math.log(0.1 * decay + k12 / k13 * (1 - decay) + 0.1 * k12a * decay * fromAuxin);
  }

  /** Returns the integral of exp(rate × t) from 0 to 2. The rate can be 0 inside the ranges. */
  private static double integral(double rate) {
    return rate == 0 ? 2 : Math.expm1(2 * rate) / rate;
  }
}
