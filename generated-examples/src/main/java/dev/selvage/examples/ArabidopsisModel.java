package dev.selvage.examples;

import dev.selvage.Runs;
import java.util.Arrays;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The simulator: hormonal crosstalk in the Arabidopsis root, as tabulated by Jackson and Vernon.
 * Nothing is fed to the plant, so three of the eighteen concentrations stay 0 and are left out.
 */
public final class ArabidopsisModel implements OrdinaryDifferentialEquation {
  private static final double END_TIME = 2;
  static final int AUXIN = 0;
  static final int CYTOKININ = 5;
  static final int ETHYLENE = 6;

  /** Auxin, X, PLSp, Ra, Ra*, CK, ET, PLSm, Re, Re*, CTR1, CTR1*, PIN1m, PIN1pi and PIN1pm. */
  private static final double[] INITIAL = {
    0.1, 0.1, 0.1, 0, 1, 0.1, 0.1, 0.1, 0, 0.3, 0, 0.3, 0, 0, 0
  };

  private final double[] rates;

  private ArabidopsisModel(double[] rates) {
    this.rates = rates;
  }

  /** Returns log [ET] at t = 2, for the 38 rates in the order of the spec. */
  public static double logEthylene(double[] rates) {
    return Math.log(concentrations(rates, END_TIME)[ETHYLENE]);
  }

  static double[] concentrations(double[] rates, double time) {
    DormandPrince853Integrator integrator =
        new DormandPrince853Integrator(1e-10, 0.5, 1e-12, 1e-11);
    return integrator
        .integrate(new ArabidopsisModel(rates), new ODEState(0, INITIAL), time)
        .getPrimaryState();
  }

  /** Runs the simulator at some points. */
  public static Runs run(double[][] points) {
    return Runs.of(
        points, Arrays.stream(points).mapToDouble(ArabidopsisModel::logEthylene).toArray());
  }

  @Override
  public int getDimension() {
    return INITIAL.length;
  }

  @Override
  public double[] computeDerivatives(double time, double[] state) {
    double k1 = rates[0];
    double k1a = rates[1];
    double k2 = rates[2];
    double k2a = rates[3];
    double k2b = rates[4];
    double k2c = rates[5];
    double k3 = rates[6];
    double k3a = rates[7];
    double k3auxin = rates[8];
    double k4 = rates[9];
    double k5 = rates[10];
    double k6 = rates[11];
    double k6a = rates[12];
    double k7 = rates[13];
    double k8 = rates[14];
    double k9 = rates[15];
    double k10 = rates[16];
    double k10a = rates[17];
    double k11 = rates[18];
    double k12 = rates[19];
    double k12a = rates[20];
    double k13 = rates[21];
    double k14 = rates[22];
    double k15 = rates[23];
    double k16a = rates[24];
    double k17 = rates[25];
    double k18 = rates[26];
    double k18a = rates[27];
    double k19 = rates[28];
    double k20a = rates[29];
    double k20b = rates[30];
    double k20c = rates[31];
    double k1v21 = rates[32];
    double k22a = rates[33];
    double k1v23 = rates[34];
    double k1v24 = rates[35];
    double k25a = rates[36];
    double k25b = rates[37];
    double k16 = 0.3 * k16a;

    double auxin = state[AUXIN];
    double x = state[1];
    double plsProtein = state[2];
    double ra = state[3];
    double raActive = state[4];
    double ck = state[CYTOKININ];
    double et = state[ETHYLENE];
    double plsMessenger = state[7];
    double re = state[8];
    double reActive = state[9];
    double ctr1 = state[10];
    double ctr1Active = state[11];
    double pinMessenger = state[12];
    double pinInside = state[13];
    double pinMembrane = state[14];

    double raActivation = k4 * auxin * ra - k5 * raActive;
    double reDeactivation = k11 * reActive * et - (k10 + k10a * plsProtein) * re;
    double ctr1Activation = k14 * reActive * ctr1 - k15 * ctr1Active;
    double pinToMembrane = k1v24 * pinInside - k25a * pinMembrane / (1 + auxin / k25b);
    return new double[] {
      k1a / (1 + x / k1)
          + k2
          + k2a * et / (1 + ck / k2b) * plsProtein / (k2c + plsProtein)
          - (k3 + k3a * pinMembrane / (k3auxin + auxin)) * auxin,
      k16 - k16a * ctr1Active - k17 * x,
      k8 * plsMessenger - k9 * plsProtein,
      -raActivation,
      raActivation,
      k18a / (1 + auxin / k18) - k19 * ck,
      k12 + k12a * auxin * ck - k13 * et,
      k6 * raActive / (1 + et / k6a) - k7 * plsMessenger,
      reDeactivation,
      -reDeactivation,
      -ctr1Activation,
      ctr1Activation,
      k20a / (k20b + ck) * x * auxin / (k20c + auxin) - k1v21 * pinMessenger,
      k22a * pinMessenger - k1v23 * pinInside - pinToMembrane,
      pinToMembrane
    };
  }
}
