package dev.selvage.annotation;

import dev.selvage.Kernel;
import dev.selvage.Scale;
import java.lang.annotation.Documented;
import java.lang.annotation.Target;

/** An input of an {@link EmulatorSpec}, or several that are alike. */
@Documented
@Target({})
public @interface Input {
  /** The name, or the names of consecutive inputs that share the other elements. */
  String[] name();

  /** The lower end of the range, in natural units. Only a category has none. */
  double min() default Double.NaN;

  /** The upper end of the range, in natural units. */
  double max() default Double.NaN;

  /**
   * A category's levels, in place of a range. Pins give a level's name, and methods get its index.
   */
  String[] levels() default {};

  /** True to have designs, searches and sensitivities take whole numbers. */
  boolean integer() default false;

  /** True if the range's width is the input's period. */
  boolean periodic() default false;

  /**
   * For sensitivities: {@code normal(mean, sd)}, {@code lognormal(mu, sigma)} or {@code
   * triangular(mode)}.
   */
  String distribution() default "";

  /** The correlation length, on the input's scale. If not given, the spec's applies. */
  double theta() default Double.NaN;

  /** The correlation function. If not given, the spec's applies. */
  Kernel kernel() default Kernel.GAUSSIAN;

  /** The scale on which distances are measured. If not given, the spec's applies. */
  Scale scale() default Scale.RAW;

  /**
   * The scale on which distances and θ are measured, if it is not the one on which the input is
   * sampled.
   */
  Scale distance() default Scale.RAW;

  /** The warp c, which a fit estimates. If not given, the input has no warp. */
  double warp() default Double.NaN;

  /** False to leave the input out of the correlation. No boundary may then pin it. */
  boolean active() default true;
}
