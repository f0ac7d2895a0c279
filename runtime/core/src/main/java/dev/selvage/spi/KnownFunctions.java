package dev.selvage.spi;

/** The functions of a spec that are not formulas, for a class that takes them all in one. */
public interface KnownFunctions {
  /** Returns a function, by its number, at a whole point whose pins are already applied. */
  double at(int function, double[] x);
}
