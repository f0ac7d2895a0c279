package dev.selvage.generator.program;

import dev.selvage.generator.spec.StaticFunction;
import dev.selvage.spi.Numerics;

/** The runtime's functions that a derivation needs, and that no formula can call. */
enum NumericsFunction implements StaticFunction {
  NON_NEGATIVE("nonNegative", "a"),
  ROOT("root", "sqrt(a)"),
  WITHIN("within", "a"),
  ROOT_DIFFERENCE("rootDifference", "sqrt(a) - sqrt(b)"),
  LOG_DIFFERENCE("logDifference", "log(a) - log(b)"),
  LEVEL_DISTANCE("levelDistance", "0"),
  BEYOND_ROOT("beyondRoot", "(sqrt(a) + b)^2"),
  BEYOND_LOG("beyondLog", "a * exp(b)"),
  SNAPPED("snapped", "a"),
  UNLESS_ZERO("unlessZero", "a * b"),
  PROJECTED("projected", "a"),
  EXPREL_SLOPE("exprelSlope", "(b - (b - 1) / a) / a"),
  ONE_MINUS("oneMinus", "1 - a"),
  GAUSSIAN_RESIDUAL("gaussianResidual", "a - b");

  private final String spelling;
  private final String meaning;

  NumericsFunction(String spelling, String meaning) {
    this.spelling = spelling;
    this.meaning = meaning;
  }

  /** Returns what it computes in exact arithmetic, as a formula of its first arguments a and b. */
  String meaning() {
    return meaning;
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
