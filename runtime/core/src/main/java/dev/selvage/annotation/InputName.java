package dev.selvage.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Binds a parameter to an input where its own name cannot: the input is named like a Java keyword,
 * or the method is inherited from a class file without parameter names.
 */
@Documented
@Target(ElementType.PARAMETER)
public @interface InputName {
  /** The input's name. */
  String value();
}
