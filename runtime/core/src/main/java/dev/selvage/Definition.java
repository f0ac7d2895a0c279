package dev.selvage;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that an emulator's spec says. */
public interface Definition {
  /** Returns the spec's name. */
  String name();

  /** Returns the inputs, in the order of a point. */
  List<Input> inputs();

  /**
   * Returns the names of the derived inputs: functions of a point that are further coordinates of
   * the kernel.
   */
  default List<String> derivedInputs() {
    return List.of();
  }

  /** Returns the outputs, in the order of the results. */
  List<Output> outputs();

  /** Returns the boundaries. */
  List<Boundary> boundaries();

  /** Returns the constraints on the inputs, as the spec's {@code where} has them. */
  default List<String> constraints() {
    return List.of();
  }

  /** Returns whether a point obeys every constraint. */
  default boolean allows(double[] x) {
    return true;
  }

  /** Returns the hyperparameters that the spec gives. */
  Hyperparameters hyperparameters();

  /** Returns how far two statements of one value may differ, in prior standard deviations. */
  double tolerance();

  /**
   * Returns whether one set of weights serves all outputs: every boundary knows them all, and none
   * of several has an error column.
   */
  boolean sharesWeights();

  /** Returns the derived mean and covariance as plain text, shortened if they are long. */
  String formula();

  /** One input of the simulator. */
  interface Input {
    /** Returns the input's name. */
    String name();

    /** Returns the lower end of the range, in natural units. */
    double min();

    /** Returns the upper end of the range, in natural units. */
    double max();

    /**
     * Returns the scale on which the input is sampled, and on which its distances are usually
     * measured.
     */
    Scale scale();

    /** Returns the scale on which distances, and so θ, are measured. */
    default Scale distance() {
      return scale();
    }

    /** Returns a category's levels, whose indices are its values. Any other input has none. */
    default List<String> levels() {
      return List.of();
    }

    /**
     * Returns whether designs, searches and sensitivities give it whole numbers, as they do a
     * category.
     */
    default boolean integer() {
      return false;
    }

    /** Returns whether the range's width is its period. */
    default boolean periodic() {
      return false;
    }

    /** Returns the correlation function. */
    Kernel kernel();

    /** Returns whether the input has a warp, whose value is among the hyperparameters. */
    default boolean warped() {
      return false;
    }

    /** Returns false if the correlation ignores the input, as if its θ were infinite. */
    default boolean active() {
      return true;
    }

    /** Returns the length of the range in the units of θ. */
    double width();

    /** Returns the value that lies a fraction of the way along the range, on the input's scale. */
    double valueAt(double fraction);

    /** Returns how far along the range a value lies, on the input's scale: 0 at min, 1 at max. */
    double fractionOf(double value);
  }

  /** One output of the simulator. */
  interface Output {
    /** Returns the output's name. */
    String name();

    /** Returns the prior mean where it varies; the constant mean is then an offset, at first 0. */
    Optional<Value> priorMean();

    /**
     * Returns the scale on which the output is emulated. Its prior is on that scale, while runs,
     * boundaries and predictions are in natural units: the mean is then the median, and the
     * variance is the expected squared error about that.
     */
    default Scale scale() {
      return Scale.RAW;
    }

    /** Returns the least value that the spec allows, which may be −∞. */
    default double min() {
      return Double.NEGATIVE_INFINITY;
    }

    /** Returns the greatest value that the spec allows, which may be ∞. */
    default double max() {
      return Double.POSITIVE_INFINITY;
    }

    /** Returns the column of a table of runs that holds each result's standard error. */
    default Optional<String> errorColumn() {
      return Optional.empty();
    }
  }

  /** A set of points, with some inputs pinned, on which the simulator is known. */
  interface Boundary {
    /** Returns the boundary's name. */
    String name();

    /** Returns the pins that are constants, by the input's index. */
    Map<Integer, Double> pins();

    /** Returns the pins that are formulas of other inputs, by the input's index. */
    default Map<Integer, String> movingPins() {
      return Map.of();
    }

    /**
     * Returns false if the emulator is not adjusted by the boundary, whose value may still be a
     * derived input.
     */
    default boolean absorbed() {
      return true;
    }

    /** Returns the known outputs by the output's index. */
    Map<Integer, Value> values();
  }

  /** A function of the inputs that the spec gives. */
  interface Value {
    /** Returns the formula, or nothing where Java code gives the function. */
    Optional<String> formula();
  }
}
