package dev.selvage.generator.program;

import dev.selvage.generator.spec.StaticFunction;
import dev.selvage.spi.Numerics;

/** The runtime's functions that a derivation needs, and that no formula can call. */
enum NumericsFunction implements StaticFunction {
  NON_NEGATIVE("nonNegative"),
  ROOT_DIFFERENCE("rootDifference"),
  LOG_DIFFERENCE("logDifference"),
  ONE_MINUS("oneMinus"),
  GAUSSIAN_RESIDUAL("gaussianResidual");

  private final String spelling;

  NumericsFunction(String spelling) {
    this.spelling = spelling;
  }

  @Override
  public String spelling() {
    return spelling;
  }

  @Override
  public Class<?> owner() {
    return Numerics.class;
  }
}
