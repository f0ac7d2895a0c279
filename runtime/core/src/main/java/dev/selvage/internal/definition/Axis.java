package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.Kernel;
import dev.selvage.Scale;
import dev.selvage.internal.simd.KernelShape;
import dev.selvage.internal.simd.Topology;
import java.util.Optional;

/**
 * An input of any kind: the values that it takes, the distance between them, and how they are
 * sampled. Other code asks this, and does not look at which kind it is.
 */
public sealed interface Axis extends Definition.Input permits Interval, Refinement {
  /** Returns an input's range, scale and kernel, with no warp, and active. */
  static Axis plain(Definition.Input input) {
    return input instanceof Axis axis
        ? axis.with(axis.kernel(), false, true).measuredOn(axis.scale())
        : new Interval(input.name(), input.min(), input.max(), input.scale(), input.kernel());
  }

  Axis with(Kernel kernel, boolean warped, boolean active);

  /** Returns the same input on another scale. */
  Axis on(Scale scale);

  /** Returns the same input, sampled as before, with its distances on another scale. */
  Axis measuredOn(Scale distance);

  /** Returns the same input with another range. */
  Axis within(double low, double high);

  /** Returns whether the input can take a value, in its range or not. */
  boolean accepts(double value);

  /** Returns a − b on the scale of distances, before any stretching. Its size is their distance. */
  double difference(double a, double b);

  /** Returns the range's length on the scale of distances. */
  double span();

  /**
   * Returns the value whose {@link #difference} from a base is given, or NaN if the scale has none.
   */
  double beyond(double base, double difference);

  /** Returns the derivative of the scale of distances at a value. */
  double slope(double value);

  /** Returns the factor that turns a {@link #difference} into units of θ. */
  double inverseLength(double theta);

  /** Returns how distances along it are measured. */
  default Topology topology() {
    return Topology.LINE;
  }

  /** Returns the value that is furthest from {@link #min}. */
  default double furthest() {
    return max();
  }

  /** Returns how far along the range a value lies, on the scale of distances. */
  default double turns(double value) {
    return difference(value, min()) / span();
  }

  /** Returns the one value that stands for all those that are the same point as this. */
  default double canonical(double value) {
    return value;
  }

  /** Returns how a sensitivity analysis draws it, if not evenly. */
  default Optional<Distribution> distribution() {
    return Optional.empty();
  }

  /** Returns the kernel's formula. */
  default KernelShape shape() {
    return KernelShape.valueOf(kernel().name());
  }
}
