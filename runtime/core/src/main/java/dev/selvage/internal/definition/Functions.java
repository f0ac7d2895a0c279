package dev.selvage.internal.definition;

/** A spec's boundary functions and prior means. */
public interface Functions {
  /** Returns a function, by its number, at a whole point whose pins are already applied. */
  double at(int function, double[] x);

  /** Returns some of these under new numbers, given the old number of each. */
  default Functions renumbered(int[] old) {
    return (function, x) -> at(old[function], x);
  }
}
