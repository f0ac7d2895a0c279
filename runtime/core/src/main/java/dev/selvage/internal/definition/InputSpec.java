package dev.selvage.internal.definition;

import dev.selvage.EmulatorException;
import dev.selvage.Kernel;
import dev.selvage.Scale;
import java.util.List;

/** An input as a spec gives it, with its first θ and warp. */
public record InputSpec(Axis axis, double theta, double warp) {
  /** Returns an input for which only the range is given. */
  public static InputSpec of(String name, double min, double max) {
    return of(new Interval(name, min, max, Scale.RAW, Kernel.GAUSSIAN));
  }

  static InputSpec of(Axis axis) {
    return new InputSpec(axis, axis.width() / 4, 0);
  }

  InputSpec withLevels(List<String> levels) {
    return of(Category.of(axis.name(), levels));
  }

  InputSpec withPeriod(boolean periodic) {
    return periodic ? refined("periodic", new Circle(axis)) : this;
  }

  InputSpec withWholeNumbers(boolean integer) {
    return integer ? refined("integer", WholeNumbers.of(axis)) : this;
  }

  InputSpec withDistribution(String text) {
    return refined("distribution", new Distributed(axis, Distribution.of(text, axis)));
  }

  private InputSpec refined(String key, Axis other) {
    if (!axis.levels().isEmpty()) {
      throw new EmulatorException(
          axis.name() + " is a category, which cannot have the key " + key + "; drop that key");
    }
    return new InputSpec(other, theta, warp);
  }

  InputSpec withKernel(Kernel kernel) {
    return new InputSpec(axis.with(kernel, axis.warped(), axis.active()), theta, warp);
  }

  InputSpec withTheta(double other) {
    return new InputSpec(axis, other, warp);
  }

  public InputSpec withWarp(double other) {
    return new InputSpec(axis.with(axis.kernel(), true, axis.active()), theta, other);
  }

  public InputSpec withActive(boolean active) {
    return new InputSpec(axis.with(axis.kernel(), axis.warped(), active), theta, warp);
  }
}
