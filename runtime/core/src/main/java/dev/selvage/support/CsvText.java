package dev.selvage.support;

import java.util.regex.Pattern;

/** Text in a CSV file, written so that it stays text. */
public final class CsvText {
  private static final Pattern FORMULA_START =
      Pattern.compile("(^|[;\\t\\r\\n])(\\s*[=+\\-@＝＋－＠])");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]|^[#\\s]");
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][\\d.,]+([eEdD][+-]?\\d+)?");

  private CsvText() {}

  /**
   * Puts a quote mark before what would start a formula. Also after a semicolon or tab, at which a
   * spreadsheet in another locale would split the cell.
   */
  public static String guarded(String cell) {
    return SIGNED_NUMBER.matcher(cell).matches()
        ? cell
        : FORMULA_START.matcher(cell).replaceAll("$1'$2");
  }

  /** Returns a cell guarded, and in quotes if it needs them. */
  public static String inert(String cell) {
    return quoted(guarded(cell));
  }

  /** Returns a cell in quotes if it needs them, for a program that must get it as it is. */
  public static String quoted(String cell) {
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
