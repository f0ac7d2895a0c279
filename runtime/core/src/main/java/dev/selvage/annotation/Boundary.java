package dev.selvage.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a default, static or abstract method as the simulator's value on a boundary.
 *
 * <p>Its {@code double} parameters bind to inputs by name, or it takes the whole point as one
 * {@code double[]}, which it must not keep. It returns a {@code double}, or a {@code double[]} with
 * an entry for each of its outputs. Equal arguments must give equal results: such calls are made
 * once.
 */
@Documented
@Target(ElementType.METHOD)
public @interface Boundary {
  /**
   * The pinned inputs, as in {@code "x2 = 0, x3 = -pi"}. A pin may be a formula of other inputs.
   */
  String value();

  /** The boundary's name in messages and formulas. The default is the method's name. */
  String name() default "";

  /** The outputs that the method gives, in the order of its result. The default is all. */
  String[] outputs() default {};

  /**
   * False to leave the emulator unadjusted by the boundary, whose value may still be a {@link
   * Derived} input.
   */
  boolean absorbed() default true;
}
