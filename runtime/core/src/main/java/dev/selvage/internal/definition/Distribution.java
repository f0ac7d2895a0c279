package dev.selvage.internal.definition;

import dev.selvage.EmulatorException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The distribution of an input, which is cut off at its range.
 *
 * @param location the mean, the mean of the logarithm, or the mode
 * @param spread the standard deviation, or that of the logarithm
 */
public record Distribution(String text, Family family, double location, double spread) {
  public enum Family {
    NORMAL,
    LOGNORMAL,
    TRIANGULAR
  }

  private static final String NUMBER = "\\s*([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)\\s*";
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(normal|lognormal|triangular)\\s*\\(" + NUMBER + "(?:," + NUMBER + ")?\\)");

  /** A range that begins further from the centre, in standard deviations, is taken for a slip. */
  private static final double REACH = 6;

  static Distribution of(String text, Axis axis) {
    String start = "the distribution of " + axis.name();
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()
        || (parts.group(3) == null) != parts.group(1).equalsIgnoreCase("triangular")) {
      throw new EmulatorException(
          start
              + " cannot be read; write normal(mean, sd), lognormal(mu, sigma) or triangular(mode), with plain numbers, and in quotes inside YAML's {}");
    }
    Distribution read =
        new Distribution(
            text.strip(),
            Family.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
            Double.parseDouble(parts.group(2)),
            parts.group(3) == null ? 1 : Double.parseDouble(parts.group(3)));
    if (!(read.spread > 0) || Double.isInfinite(read.spread)) {
      throw new EmulatorException(
          start + " has the spread " + read.spread + "; give a positive number");
    }
    double reach = read.family == Family.TRIANGULAR ? 0 : REACH;
    if (!(read.standardised(axis.min()) <= reach && read.standardised(axis.max()) >= -reach)) {
      throw new EmulatorException(
          start
              + " lies outside its range; check its units, and note that lognormal takes those of the logarithm");
    }
    return read;
  }

  /** Returns how far a value lies from the location, in spreads. */
  public double standardised(double value) {
    return ((family == Family.LOGNORMAL ? Math.log(Math.max(0, value)) : value) - location)
        / spread;
  }
}
