package dev.selvage.examples;

import static java.lang.Math.PI;

import dev.selvage.annotation.Boundary;
import dev.selvage.annotation.EmulatorSpec;
import dev.selvage.annotation.Input;

/** The paper's three-input example with its first boundary alone. toy.yaml has all three. */
@EmulatorSpec(
    variance = 2,
    inputs = {
      @Input(name = "x1", min = -2 * PI, max = 2 * PI, theta = PI),
      @Input(name = "x2", min = -PI / 4, max = PI / 4, theta = PI / 8),
      @Input(name = "x3", min = -2 * PI, max = 2 * PI, theta = PI)
    })
public interface ToyLine {
  @Boundary("x2 = 0, x3 = 0")
  static double k(double x1) {
    return Math.sin(x1) + 1;
  }

  /** The simulator. */
  static double simulate(double[] x) {
    return Math.sin(x[0] / Math.exp(x[1])) + Math.cos(x[2]);
  }
}
