package dev.selvage.internal.definition;

import dev.selvage.EmulatorException;
import dev.selvage.Kernel;
import dev.selvage.Scale;
import dev.selvage.internal.simd.Topology;
import dev.selvage.support.InputValues;
import java.util.List;

/** An input whose values are the indices of some levels, each as far from the others. */
record Category(Axis base, List<String> levels) implements Refinement {
  static Category of(String name, List<String> levels) {
    if (levels.size() < 2) {
      throw new EmulatorException(
          name + " has " + levels.size() + " levels; give at least two, or leave it out");
    }
    return new Category(
        WholeNumbers.of(new Interval(name, 0, levels.size() - 1, Scale.RAW, Kernel.GAUSSIAN)),
        List.copyOf(levels));
  }

  @Override
  public Axis around(Axis other) {
    if (other.scale() != Scale.RAW || other.distance() != Scale.RAW || other.warped()) {
      throw new EmulatorException(
          name() + " is a category, whose levels have no order to scale or warp; drop that key");
    }
    return new Category(other, levels);
  }

  @Override
  public Topology topology() {
    return Topology.LEVELS;
  }

  @Override
  public boolean accepts(double value) {
    return InputValues.accepts(this, value);
  }

  @Override
  public double difference(double a, double b) {
    return Topology.LEVELS.distance(a - b);
  }

  @Override
  public double width() {
    return 1;
  }

  @Override
  public double span() {
    return 1;
  }
}
