package dev.selvage.examples;

import dev.selvage.Emulator;

/**
 * The logarithm of one hormone's concentration at one time, with an emulator that knows its
 * boundaries.
 */
record Measurement(int hormone, double time, Emulator bounded) {
  private static final double INITIAL = 0.1;

  static Measurement auxin(double time) {
    return new Measurement(
        ArabidopsisModel.AUXIN,
        time,
        new ArabidopsisAuxinEmulator((k2, k3) -> Math.log(relaxed(k2, k3, time))));
  }

  static Measurement cytokinin(double time) {
    return new Measurement(
        ArabidopsisModel.CYTOKININ,
        time,
        new ArabidopsisCytokininEmulator(k19 -> Math.log(relaxed(0, k19, time))));
  }

  static Measurement ethylene(double time) {
    return new Measurement(
        ArabidopsisModel.ETHYLENE,
        time,
        new ArabidopsisKLEmulator(
            new ArabidopsisKL() {
              @Override
              public double k(
                  double k2, double k3, double k12, double k12a, double k13, double k19) {
                return ArabidopsisK.logEthylene(k2, k3, k12, k12a, k13, k19, time);
              }

              @Override
              public double l(double k12, double k13) {
                return Math.log(relaxed(k12, k13, time));
              }
            }));
  }

  double simulate(double[] rates) {
    return Math.log(ArabidopsisModel.concentrations(rates, time)[hormone]);
  }

  /** Returns a concentration that is made at a constant rate, and decays in proportion. */
  private static double relaxed(double making, double decay, double time) {
    return INITIAL * Math.exp(-decay * time) - making / decay * Math.expm1(-decay * time);
  }
}
