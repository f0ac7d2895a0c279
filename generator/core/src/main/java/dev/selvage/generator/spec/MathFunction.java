package dev.selvage.generator.spec;

import dev.selvage.spi.Numerics;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The functions that a formula may call. Nothing else can be. Their values here are StrictMath's,
 * because constant formulas end up in source that must not vary by machine.
 */
public enum MathFunction implements StaticFunction {
  SIN(StrictMath::sin),
  COS(StrictMath::cos),
  TAN(StrictMath::tan),
  ASIN(StrictMath::asin),
  ACOS(StrictMath::acos),
  ATAN(StrictMath::atan),
  ATAN2(StrictMath::atan2),
  SINH(StrictMath::sinh),
  COSH(StrictMath::cosh),
  TANH(StrictMath::tanh),
  EXP(StrictMath::exp),
  EXPM1(StrictMath::expm1),
  EXPREL(a -> a == 0 ? 1 : StrictMath.expm1(a) / a, Numerics.class, Shape.CONTINUOUS),
  LOG(StrictMath::log),
  LOG10(StrictMath::log10),
  LOG1P(StrictMath::log1p),
  SQRT(StrictMath::sqrt),
  CBRT(StrictMath::cbrt),
  POW(StrictMath::pow),
  HYPOT(StrictMath::hypot),
  ABS(StrictMath::abs),
  SIGNUM(StrictMath::signum, Math.class, Shape.STEP),
  FLOOR(StrictMath::floor, Math.class, Shape.STEP),
  CEIL(StrictMath::ceil, Math.class, Shape.STEP),
  RINT(StrictMath::rint, Math.class, Shape.STEP),
  MIN(StrictMath::min),
  MAX(StrictMath::max);

  private enum Shape {
    CONTINUOUS,
    STEP
  }

  private final int arity;
  private final Class<?> owner;
  private final Shape shape;

  @SuppressWarnings("ImmutableEnumChecker") // The operators have no state.
  private final DoubleBinaryOperator value;

  MathFunction(DoubleUnaryOperator value) {
    this(value, Math.class, Shape.CONTINUOUS);
  }

  MathFunction(DoubleUnaryOperator value, Class<?> owner, Shape shape) {
    this(1, (a, b) -> value.applyAsDouble(a), owner, shape);
  }

  MathFunction(DoubleBinaryOperator value) {
    this(2, value, Math.class, Shape.CONTINUOUS);
  }

  MathFunction(int arity, DoubleBinaryOperator value, Class<?> owner, Shape shape) {
    this.arity = arity;
    this.value = value;
    this.owner = owner;
    this.shape = shape;
  }

  /** Returns the name in a formula, which is also the name in Java. */
  @Override
  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Class<?> owner() {
    return owner;
  }

  @Override
  public boolean isStep() {
    return shape == Shape.STEP;
  }

  /**
   * Returns whether the result is 0 where the first argument is; for a power, one with a positive
   * exponent.
   */
  public boolean keepsZero() {
    return this == POW || (arity == 1 && apply(0, 0) == 0);
  }

  int arity() {
    return arity;
  }

  double apply(double a, double b) {
    return value.applyAsDouble(a, b);
  }
}
