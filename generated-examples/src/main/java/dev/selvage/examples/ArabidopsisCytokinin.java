package dev.selvage.examples;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;

/** The logarithm of cytokinin at some time, which only decays where none is made. */
@EmulatorSpec(outputs = "logCK")
public interface ArabidopsisCytokinin extends ArabidopsisPrior {
  @Boundary("k18a = 0")
  double unmade(double k19);
}
