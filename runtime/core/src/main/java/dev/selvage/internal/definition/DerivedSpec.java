package dev.selvage.internal.definition;

import dev.selvage.Kernel;
import dev.selvage.Scale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * A derived input: a function of a point that is one more coordinate of the kernel. No boundary
 * pins it, and projections keep it.
 *
 * @param formula its value, or empty if it is a guide
 * @param guide the boundary whose value it is
 * @param scale what is taken of the value before distances are measured
 * @param theta its first θ
 */
public record DerivedSpec(
    String name, String formula, Optional<Guide> guide, Scale scale, Kernel kernel, double theta) {
  /** An output's value at a point's projection onto a boundary. */
  public record Guide(String boundary, int output) {}

  public static DerivedSpec of(String name, String formula) {
    return new DerivedSpec(name, formula, Optional.empty(), Scale.RAW, Kernel.GAUSSIAN, 1);
  }

  public static DerivedSpec of(String name, Guide guide) {
    return of(name, "").with(guide);
  }

  /**
   * Returns the axis of its coordinate. A class applies the scale itself, and the range means
   * nothing.
   */
  Axis axis() {
    return new Interval(name, 0, 1, Scale.RAW, kernel);
  }

  public DerivedSpec with(Guide other) {
    return new DerivedSpec(name, formula, Optional.of(other), scale, kernel, theta);
  }

  public DerivedSpec withScale(Scale other) {
    return new DerivedSpec(name, formula, guide, other, kernel, theta);
  }

  public DerivedSpec withKernel(Kernel other) {
    return new DerivedSpec(name, formula, guide, scale, other, theta);
  }

  public DerivedSpec withTheta(double other) {
    return new DerivedSpec(name, formula, guide, scale, kernel, other);
  }

  /**
   * Returns the same in a spec whose outputs are renumbered, unless it is a guide of one that has
   * no number there.
   */
  public Optional<DerivedSpec> renumbered(IntUnaryOperator outputs) {
    return guide.isEmpty()
        ? Optional.of(this)
        : guide
            .filter(own -> outputs.applyAsInt(own.output) >= 0)
            .map(own -> with(new Guide(own.boundary, outputs.applyAsInt(own.output))));
  }
}
