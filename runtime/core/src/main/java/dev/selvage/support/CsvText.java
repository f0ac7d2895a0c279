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
    String safe = guarded(cell);
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
