package dev.selvage.annotation;

import dev.selvage.Kernel;
import dev.selvage.Scale;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Makes an interface a spec: for {@code Toy}, the processor generates {@code ToyEmulator} in the
 * same package, from the methods marked {@link Boundary} and {@link PriorMean}.
 *
 * <p>A spec that extends another has its methods, and takes from it each element here that it does
 * not give, except the name. If any method is abstract, the generated constructor takes an
 * implementation, which threads may call at once.
 */
@Documented
@Target(ElementType.TYPE)
public @interface EmulatorSpec {
  /** The class's name before "Emulator". The default is the interface's simple name. */
  String name() default "";

  /** The inputs, in the order of a point. */
  Input[] inputs() default {};

  /** The θ of each input that gives none. The default is a quarter of its scaled range. */
  double theta() default Double.NaN;

  /** The kernel of each input that gives none. */
  Kernel kernel() default Kernel.GAUSSIAN;

  /** The scale of each input that gives none. */
  Scale scale() default Scale.RAW;

  /** Constraints, such as {@code "a + b <= 1"}, which every point of a design or a search obeys. */
  String[] where() default {};

  /** The outputs' names. */
  String[] outputs() default "f";

  /**
   * The scale of all outputs, or of each: {@code RAW}, {@code SQRT}, {@code LOG} or {@code LOGIT}.
   */
  Scale[] outputScale() default Scale.RAW;

  /**
   * The least and the greatest value, of all outputs or of each in turn. Either may be infinite.
   */
  double[] outputRange() default {};

  /**
   * For each output, the column of a table of runs that holds its standard errors, or "" for none.
   * A class of several outputs needs one to take runs with errors.
   */
  String[] outputError() default {};

  /** Further coordinates for the kernel. */
  Derived[] derived() default {};

  /** The constant prior mean: one for all outputs without a {@link PriorMean}, or one for each. */
  double[] mean() default 0;

  /**
   * The prior variance or, with several outputs, the matrix Σ row by row. The default is 1, or I.
   */
  double[] variance() default {};

  /** The noise variance of a run, as a fraction of the prior variance. */
  double nugget() default 0;

  /**
   * The part of the simulator that the kernel cannot follow, as a fraction of what boundaries
   * leave.
   */
  double roughness() default 0;

  /** How far two statements of one value may differ, in prior standard deviations. */
  double tolerance() default 1e-3;

  /** Whether the class also gets the derivatives of its mean and variance by the inputs. */
  boolean gradient() default false;
}
