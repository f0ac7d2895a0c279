package dev.selvage.examples;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;

/** Adds the boundary on which ethylene stands alone. This is arabidopsis.yaml, said in Java. */
@EmulatorSpec
public interface ArabidopsisKL extends ArabidopsisK {
  @Boundary("k12a = 0")
  default double l(double k12, double k13) {
    double decay = Math.exp(-2 * k13);
    return Math.log(0.1 * decay + k12 / k13 * (1 - decay));
  }
}
