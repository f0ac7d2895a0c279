package dev.selvage.annotation;

import dev.selvage.Kernel;
import dev.selvage.Scale;
import java.lang.annotation.Documented;
import java.lang.annotation.Target;

/**
 * A further coordinate for the kernel of an {@link EmulatorSpec}. Give either a value or a
 * boundary.
 */
@Documented
@Target({})
public @interface Derived {
  /** The name, which no input may have. */
  String name();

  /** A formula of the inputs, such as {@code "beta/gamma"}. */
  String value() default "";

  /** The name of the boundary whose value this is, at the point's projection. */
  String boundary() default "";

  /** Which of the boundary's outputs is meant, if it knows several. */
  String output() default "";

  /** Whether distances are between the values, their square roots or their logarithms. */
  Scale scale() default Scale.RAW;

  /** The correlation function. */
  Kernel kernel() default Kernel.GAUSSIAN;

  /**
   * The correlation length, on that scale. The default is a quarter of a formula's spread, or else
   * 1.
   */
  double theta() default Double.NaN;
}
