package dev.selvage.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a method as a prior mean that varies. Its form is that of a {@link Boundary} method. */
@Documented
@Target(ElementType.METHOD)
public @interface PriorMean {
  /** The outputs that the method gives, in the order of its result. The default is all. */
  String[] outputs() default {};
}
