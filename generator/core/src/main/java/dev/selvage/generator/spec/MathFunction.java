package dev.selvage.generator.spec;

import java.util.Locale;

/** The functions that a formula may call. Nothing else can be. */
public enum MathFunction {
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  EXP,
  EXPM1,
  EXPREL,
  LOG,
  LOG10,
  LOG1P,
  SQRT,
  CBRT,
  POW,
  HYPOT,
  ABS,
  SIGNUM,
  FLOOR,
  CEIL,
  RINT,
  MIN,
  MAX;

  /** Returns the name in a formula, which is also the name in Java. */
  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  int arity() {
    return switch (this) {
      case ATAN2, POW, HYPOT, MIN, MAX -> 2;
      default -> 1;
    };
  }

  /** StrictMath, because constant formulas end up in source that must not vary by machine. */
  double apply(double a, double b) {
    return switch (this) {
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      case EXP -> StrictMath.exp(a);
      case EXPM1 -> StrictMath.expm1(a);
      case EXPREL -> a == 0 ? 1 : StrictMath.expm1(a) / a;
      case LOG -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case LOG1P -> StrictMath.log1p(a);
      case SQRT -> StrictMath.sqrt(a);
      case CBRT -> StrictMath.cbrt(a);
      case POW -> StrictMath.pow(a, b);
      case HYPOT -> StrictMath.hypot(a, b);
      case ABS -> Math.abs(a);
      case SIGNUM -> Math.signum(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case RINT -> Math.rint(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
    };
  }
}
