package dev.selvage.cli.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.selvage.support.Parallel;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Consecutive lines that need no thought: each has all its cells, the wanted ones are plain
 * numbers, and the others are plain numbers or words. Most tables are all such lines, and they are
 * read on all cores.
 */
public final class PlainRows {
  private final char[] text;
  private final char separator;

  /** For each cell of a row, the wanted column that it is, or −1. */
  private final int[] columns;

  private final List<double[]> points = new ArrayList<>();
  private int[] starts = new int[256];
  private int end;

  /**
   * Reads lines from one place in a text, until one is not plain or not accepted, or would pass the
   * limit.
   */
  PlainRows(
      char[] text,
      int from,
      int limit,
      char separator,
      int[] columns,
      Predicate<double[]> accepted) {
    this.text = text;
    this.separator = separator;
    this.columns = columns;
    int wanted = (int) IntStream.of(columns).filter(column -> column >= 0).count();
    for (end = from; end < limit; ) {
      double[] point = new double[wanted];
      int next = line(end, limit, point);
      if (next < 0 || !accepted.test(point)) {
        break;
      }
      if (points.size() == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      starts[points.size()] = end;
      points.add(point);
      end = next;
    }
  }

  /** Reads as many lines as it can in shares, and leaves the text at the first that it did not. */
  static List<PlainRows> read(
      CharBuffer text, char separator, int[] columns, Predicate<double[]> accepted) {
    int shares = 4 * Parallel.cores();
    int[] cuts =
        IntStream.rangeClosed(0, shares)
            .map(share -> lineStart(text, (int) ((long) text.limit() * share / shares)))
            .toArray();
    List<PlainRows> all =
        IntStream.range(0, shares)
            .parallel()
            .mapToObj(
                share ->
                    new PlainRows(
                        text.array(), cuts[share], cuts[share + 1], separator, columns, accepted))
            .toList();
    int last =
        IntStream.range(0, shares)
            .filter(share -> all.get(share).end < cuts[share + 1])
            .findFirst()
            .orElse(shares - 1);
    text.position(all.get(last).end);
    return all.subList(0, last + 1).stream().filter(share -> !share.points.isEmpty()).toList();
  }

  public List<double[]> points() {
    return points;
  }

  /** Writes some of a row's cells, the wanted ones as numbers. */
  public void write(int row, boolean[] kept, CsvWriter csv) {
    int from = starts[row];
    boolean allWanted = points.get(row).length == columns.length;
    for (int cell = 0; cell < columns.length; cell++) {
      int to = allWanted ? from : cellEnd(from, end);
      if (kept[cell] && columns[cell] >= 0) {
        csv.number(points.get(row)[columns[cell]]);
      } else if (kept[cell]) {
        csv.harmless(text, from, to);
      }
      from = to + 1;
    }
  }

  private static int lineStart(CharBuffer text, int within) {
    int at = within;
    while (at > 0 && text.get(at - 1) != '\n') {
      at--;
    }
    return at;
  }

  /** Returns where the next line starts, or −1 if this one is not plain. */
  private int line(int start, int limit, double[] point) {
    int at = start;
    for (int cell = 0; cell < columns.length; cell++) {
      int to = cellEnd(at, limit);
      if (to == at
          || !(columns[cell] < 0 ? isHarmless(at, to) : parses(at, to, point, columns[cell]))) {
        return -1;
      }
      boolean last = cell == columns.length - 1;
      at = last && text[to] == '\r' ? to + 1 : to;
      if (text[at++] != (last ? '\n' : separator)) {
        return -1;
      }
    }
    return at;
  }

  private int cellEnd(int from, int limit) {
    int at = from;
    while (at < limit && text[at] > ' ' && text[at] != separator) {
      at++;
    }
    return at;
  }

  private boolean parses(int from, int to, double[] point, int column) {
    // The parser also takes Java's own forms: hexadecimal, words, and a letter at the end.
    char last = text[to - 1];
    if (last > '9'
        || (to - from > 2
            && (text[from + 1] > 'e'
                || text[from + 1] == 'X'
                || text[from + 2] > 'e'
                || text[from + 2] == 'X'))) {
      return false;
    }
    try {
      point[column] = JavaDoubleParser.parseDouble(text, from, to - from);
      return Double.isFinite(point[column]);
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private boolean isHarmless(int from, int to) {
    String cell = new String(text, from, to - from);
    return NumberStyle.isPlain(cell)
        || cell.chars()
            .allMatch(
                c ->
                    c < 128
                        && (Character.isLetterOrDigit(c)
                            || c == '_'
                            || c == '.'
                            || (c == '-' && text[from] != '-')));
  }
}
