package dev.selvage.generator.program;

import dev.selvage.generator.spec.MathFunction;

/** The functions that the runtime can apply to whole columns, in the order of their columns. */
public enum ColumnFunction {
  EXP(MathFunction.EXP),
  SIN(MathFunction.SIN),
  COS(MathFunction.COS),
  LOG(MathFunction.LOG);

  private final MathFunction scalar;

  ColumnFunction(MathFunction scalar) {
    this.scalar = scalar;
  }

  /** Returns the name of the method that a generated class inherits. */
  public String spelling() {
    return scalar.spelling() + "Columns";
  }

  boolean computes(Node node) {
    return node.operation() instanceof Operation.Apply apply && apply.function() == scalar;
  }
}
