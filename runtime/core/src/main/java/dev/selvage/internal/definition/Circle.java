package dev.selvage.internal.definition;

import dev.selvage.EmulatorException;
import dev.selvage.internal.simd.Topology;

/** An input whose range is one period. */
record Circle(Axis base) implements Refinement {
  @Override
  public Axis around(Axis other) {
    if (other.warped()) {
      throw new EmulatorException(
          name() + " is periodic, and a warp would tear its circle; drop one of the two");
    }
    return new Circle(other);
  }

  /** A part of the range is no circle. */
  @Override
  public Axis within(double low, double high) {
    return low == min() && high == max() ? this : base.within(low, high);
  }

  @Override
  public boolean periodic() {
    return true;
  }

  @Override
  public Topology topology() {
    return Topology.CIRCLE;
  }

  @Override
  public double difference(double a, double b) {
    return span() * Topology.CIRCLE.distance(base.difference(a, b) / span());
  }

  @Override
  public double furthest() {
    return base.beyond(min(), span() / 2);
  }

  @Override
  public double canonical(double value) {
    if (value >= min() && value < max()) {
      return value;
    }
    double difference = base.difference(value, min());
    return value == max()
        ? min()
        : base.beyond(min(), difference - span() * Math.floor(difference / span()));
  }
}
