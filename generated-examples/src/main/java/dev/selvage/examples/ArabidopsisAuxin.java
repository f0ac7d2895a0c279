package dev.selvage.examples;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;

/** The logarithm of auxin at some time, which stands alone without its three regulated terms. */
@EmulatorSpec(outputs = "logAuxin")
public interface ArabidopsisAuxin extends ArabidopsisPrior {
  @Boundary("k1a = 0, k2a = 0, k3a = 0")
  double unregulated(double k2, double k3);
}
