package dev.selvage.generator.spec;

/** A static method from numbers to a number, which generated code may import and call. */
public interface StaticFunction {
  /** Returns the method's name. */
  String spelling();

  /** Returns the class that declares the method. */
  Class<?> owner();

  /** Returns whether the result jumps, so that an argument's last bit can change it by much. */
  default boolean isStep() {
    return false;
  }
}
