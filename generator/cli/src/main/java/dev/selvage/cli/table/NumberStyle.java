package dev.selvage.cli.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.selvage.generator.spec.Words;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as a file spells them. "1,234" and "1.234" can each mean two things; the file's
 * other cells, or the user, must say which.
 */
final class NumberStyle {
  private static final String EXPONENT = "([eE][+-]?\\d+)?";
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?((\\d+|[1-9]\\d{0,2}([, '’]\\d{3}){1,99})(\\.\\d*)?|\\.\\d+)" + EXPONENT);
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}([. '’]\\d{3}){1,99})(,\\d*)?|,\\d+)" + EXPONENT);

  /** Fortran writes D for E, and drops the letter when the exponent has three digits. */
  private static final Pattern FORTRAN =
      Pattern.compile("(?<=[\\d.,])[dD](?=[+-]?\\d+$)|(?<=[.,]\\d{1,40})(?=[+-]\\d{3}$)");

  private static final Pattern MISSING =
      Pattern.compile(
          "|[+-]?(nan|inf|infinity)|na|n/a|<na>|null|none|missing|\\*+|#+|#[a-z0-9/]+[!?]?",
          Pattern.CASE_INSENSITIVE);

  private static final int LONGEST = 400;

  private final @Nullable Decimal chosen;
  private final boolean pointIsUsual;
  private boolean seenPoint;
  private boolean seenComma;

  /** A point is the usual mark unless semicolons separate the cells. */
  NumberStyle(@Nullable Decimal chosen, boolean pointIsUsual) {
    this.chosen = chosen;
    this.pointIsUsual = pointIsUsual;
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** Returns whether a cell is a number just as Java and every other program would read it. */
  static boolean isPlain(String cell) {
    int at = skipSign(cell, 0);
    int end = skipDigits(cell, at);
    int digits = end - at;
    if (end < cell.length() && cell.charAt(end) == '.') {
      at = end + 1;
      end = skipDigits(cell, at);
      digits += end - at;
    }
    if (digits > 0 && end < cell.length() && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
      at = skipSign(cell, end + 1);
      end = skipDigits(cell, at);
      digits = end - at;
    }
    return digits > 0 && end == cell.length();
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(read(cell, Decimal.POINT)) || !Double.isNaN(read(cell, Decimal.COMMA));
  }

  static boolean isFinite(String cell) {
    return Double.isFinite(read(cell, Decimal.POINT)) || Double.isFinite(read(cell, Decimal.COMMA));
  }

  /** Notes the decimal mark of a cell that can be read in one way only. */
  void observe(String cell) {
    String text = normalise(cell);
    boolean point = WITH_POINT.matcher(text).matches();
    boolean comma = WITH_COMMA.matcher(text).matches();
    seenPoint |= point && !comma;
    seenComma |= comma && !point;
  }

  boolean pointIsSure() {
    return chosen == null ? !seenComma && (seenPoint || pointIsUsual) : chosen == Decimal.POINT;
  }

  /** Returns a cell's number, or NaN if it has none or more than one. */
  double parse(String cell) {
    if (pointIsSure() && isPlain(cell)) {
      return JavaDoubleParser.parseDouble(cell);
    }
    observe(cell);
    double point = read(cell, Decimal.POINT);
    double comma = read(cell, Decimal.COMMA);
    if (groupsAgainstTheFile(cell)) {
      return Double.NaN;
    }
    if (Double.isNaN(point) || Double.isNaN(comma) || point == comma) {
      return Double.isNaN(point) ? comma : point;
    }
    if (chosen != null) {
      return chosen == Decimal.POINT ? point : comma;
    }
    // Among decimal commas, 1.234 is as likely a slip as a thousand.
    if (seenPoint != seenComma && cell.contains(",")) {
      return seenPoint ? point : comma;
    }
    return Double.NaN;
  }

  /** Returns why a cell gave no number, and the mend. */
  String objection(String cell) {
    double point = read(cell, Decimal.POINT);
    double comma = read(cell, Decimal.COMMA);
    if (Double.isFinite(point) && Double.isFinite(comma)) {
      return Words.quote(cell)
          + " is ambiguous: it could be "
          + Words.number(point)
          + " or "
          + Words.number(comma)
          + "; say which with --decimal point or --decimal comma";
    }
    if (groupsAgainstTheFile(cell)) {
      return Words.quote(cell)
          + " parts its thousands by the table's decimal mark, as when a spreadsheet has mangled a number; check it, and write it plainly";
    }
    return Words.quote(cell) + " is not a finite number; write it as in 1.5e-3, with no unit";
  }

  /** As in 1.234.567 among numbers with decimal points. */
  private boolean groupsAgainstTheFile(String cell) {
    boolean point = !Double.isNaN(read(cell, Decimal.POINT));
    boolean comma = !Double.isNaN(read(cell, Decimal.COMMA));
    return (comma
            && !point
            && cell.contains(".")
            && (chosen == null ? seenPoint : chosen == Decimal.POINT))
        || (point
            && !comma
            && cell.contains(",")
            && (chosen == null ? seenComma : chosen == Decimal.COMMA));
  }

  private static double read(String cell, Decimal mark) {
    String text = normalise(cell);
    if (mark == Decimal.POINT) {
      return WITH_POINT.matcher(text).matches()
          ? Double.parseDouble(text.replaceAll("[, '’]", ""))
          : Double.NaN;
    }
    return WITH_COMMA.matcher(text).matches()
        ? Double.parseDouble(text.replaceAll("[. '’]", "").replace(',', '.'))
        : Double.NaN;
  }

  private static String normalise(String cell) {
    if (cell.length() > LONGEST) {
      return "";
    }
    return FORTRAN
        .matcher(cell.replace('−', '-').replace('–', '-').replaceAll("\\p{Zs}", " "))
        .replaceFirst("e");
  }

  private static int skipSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int skipDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
