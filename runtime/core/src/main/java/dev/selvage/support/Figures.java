package dev.selvage.support;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as reports and messages show them. */
public final class Figures {
  private Figures() {}

  /** Returns a number to four significant digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = rounded(value, 4);
    return Math.abs(value) < 1e9 && Math.abs(value) >= 1e-5
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Returns a fraction as a percentage, to three significant digits. */
  public static String percentage(double fraction) {
    return rounded(100 * fraction, 3).toPlainString() + "%";
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
  }
}
