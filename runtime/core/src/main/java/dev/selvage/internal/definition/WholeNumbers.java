package dev.selvage.internal.definition;

import dev.selvage.EmulatorException;

/**
 * An input that is sampled at whole numbers. Distances are those of the line, so any value can be
 * predicted at.
 *
 * @param cells the range in which each number k has the part from k to k + 1
 */
record WholeNumbers(Axis base, Axis cells) implements Refinement {
  /** The two ends of a period are one number. */
  static WholeNumbers of(Axis base) {
    if (base.min() != Math.rint(base.min())
        || base.max() != Math.rint(base.max())
        || Math.max(-base.min(), base.max()) > 1e15) {
      throw new EmulatorException(
          base.name()
              + " takes whole numbers, but its range does not end at such; give whole ends of at most 1e15");
    }
    return new WholeNumbers(base, base.periodic() ? base : base.within(base.min(), base.max() + 1));
  }

  @Override
  public Axis around(Axis other) {
    return of(other);
  }

  @Override
  public Axis within(double low, double high) {
    return of(base.within(Math.ceil(low), Math.floor(high)));
  }

  @Override
  public boolean integer() {
    return true;
  }

  @Override
  public double valueAt(double fraction) {
    // The margin keeps a number's own fraction from rounding into the cell below.
    double value = Math.floor(cells.valueAt(fraction) + 1e-9) + 0.0;
    return fraction <= 1 ? Math.min(cells.max() - 1, value) : value;
  }
}
