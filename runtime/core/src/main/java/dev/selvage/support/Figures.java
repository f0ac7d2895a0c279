package dev.selvage.support;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numbers as reports and messages show them. */
public final class Figures {
  private Figures() {}

  /** Returns a number to four significant digits. */
  public static String number(double value) {
    return number(value, Math.abs(value));
  }

  /** Returns a number with any more digits that it takes to show a spread of it to four. */
  public static String number(double value, double spread) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        rounded(
            value,
            4
                + (spread > 0
                    ? (int) Math.max(0, Math.min(13, Math.log10(Math.abs(value) / spread)))
                    : 0));
    return Math.abs(value) < 1e9 && Math.abs(value) >= 1e-5
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Returns a number to three significant digits, such as a region's share of a space. */
  public static String share(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }

  /** Returns a fraction as a percentage, to three significant digits. */
  public static String percentage(double fraction) {
    if (Double.isNaN(fraction)) {
      return "NaN";
    }
    BigDecimal percent = rounded(100 * fraction, 3);
    return (Math.abs(fraction) < 1e-8 ? percent.toString() : percent.toPlainString()) + "%";
  }

  /** Returns lines of text with their cells in columns. */
  public static String table(List<String> header, List<List<String>> rows) {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths = new int[header.size()];
    Arrays.setAll(
        widths,
        column -> lines.stream().mapToInt(line -> line.get(column).length()).max().orElseThrow());
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, widths.length)
                        .mapToObj(
                            column ->
                                line.get(column)
                                    + " ".repeat(widths[column] - line.get(column).length()))
                        .collect(joining("  "))
                        .stripTrailing()
                    + "\n")
        .collect(joining());
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
  }
}
