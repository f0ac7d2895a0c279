package dev.selvage.cli.table;

import dev.selvage.generator.spec.Words;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table's header is, and what it says.
 *
 * @param line its index among the file's lines
 * @param names its cells, with an empty one first if the rows have names that it lacks
 * @param rows the cells of the first rows below it
 */
record Header(int line, Separator separator, List<String> names, List<List<String>> rows) {
  private static final int MOST_LINES_ABOVE = 1000;
  private static final Pattern MARKS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
  private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*[#%]+(?![,;])\\s*");

  /**
   * Returns the line that names most of the wanted columns: of equals the last, below any title.
   */
  static Header find(String file, List<String> lines, List<String> wanted) {
    Set<String> keys = wanted.stream().map(Header::looseKey).collect(Collectors.toSet());
    Header best = null;
    long bestScore = 0;
    for (int line = 0; line < Math.min(lines.size(), MOST_LINES_ABOVE); line++) {
      // NumPy and MATLAB write the header as a comment.
      String text = COMMENT_MARK.matcher(lines.get(line)).replaceFirst("");
      boolean comment = text.length() < lines.get(line).length();
      String lowered = key(text) + " " + looseKey(text);
      if (keys.stream().noneMatch(lowered::contains)) {
        continue;
      }
      for (Separator separator : Separator.values()) {
        List<String> cells = separator.cells(text);
        long matches =
            cells.stream().map(Header::looseKey).filter(keys::contains).distinct().count();
        if (matches > 0 && 4 * matches + 3 >= bestScore) {
          Header header = at(line, separator, cells, lines, 3);
          long score = 4 * matches + (header.fitsItsRows() ? 2 : 0) + (comment ? 0 : 1);
          boolean later = best != null && best.line < line;
          // Taking a repeat of the header would drop the rows above it.
          boolean repeat =
              best != null
                  && later
                  && matches == bestScore / 4
                  && best.hasNumbersAbove(line, lines);
          // A unit may be spelt as its column is named, as in V over V.
          boolean units =
              best != null
                  && best.line == line - 1
                  && score % 2 == 1
                  && best.names.size() == cells.size()
                  && !best.names.equals(cells)
                  && best.names.stream().distinct().count() == cells.size();
          if (!repeat && (score > bestScore || (score == bestScore && later && !units))) {
            best = header;
            bestScore = score;
          }
        }
      }
    }
    if (best == null) {
      throw new TableException(file, 1, absence(lines, wanted));
    }
    return at(best.line, best.separator, best.names, lines, MOST_LINES_ABOVE).withRowNames(lines);
  }

  private static String absence(List<String> lines, List<String> wanted) {
    Optional<String> first =
        lines.stream()
            .filter(line -> !line.isBlank())
            .min(Comparator.comparing(line -> COMMENT_MARK.matcher(line).lookingAt()));
    if (first.isEmpty()) {
      return "the table is empty; start it with a header that has " + Words.list(wanted);
    }
    List<List<String>> readings =
        Stream.of(Separator.values()).map(separator -> separator.cells(first.get())).toList();
    if (readings.stream()
        .anyMatch(cells -> !cells.isEmpty() && cells.stream().allMatch(NumberStyle::isNumber))) {
      return "no line names the columns, for the table has no header; add a first line with the names of "
          + Words.list(wanted)
          + ", in the order of the columns";
    }
    List<String> names = Collections.max(readings, Comparator.comparingInt(List::size));
    return "no column is named "
        + Words.list(wanted)
        + (names.isEmpty()
            ? "; close the quotes in " + Words.quote(first.get())
            : "; the first row has "
                + Words.list(names.stream().map(Words::quote).toList())
                + ". Check the names, or add a header");
  }

  /** Returns a name with each run of spaces and marks as one _, and none at its ends. */
  static String joined(String name) {
    return MARKS.matcher(name).replaceAll("_").replaceAll("^_|_$", "");
  }

  /** Returns what is the same for flow_rate, Flow Rate and flow.rate. */
  static String looseKey(String name) {
    String joined = joined(key(name));
    return joined.isEmpty() ? key(name) : joined;
  }

  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /**
   * Returns whether a row is a remark. A spreadsheet's #N/A or #####, and an id such as #7, are
   * not.
   */
  boolean isComment(List<String> cells) {
    String first = cells.get(0);
    boolean overflowed =
        first.matches("#{3,}")
            && cells.size() == names.size()
            && cells.stream().anyMatch(NumberStyle::isNumber);
    return first.startsWith("#")
        && !overflowed
        && (first.matches("#+(\\s.*)?")
            || (cells.size() < names.size() && !NumberStyle.isMissing(first)));
  }

  /** Returns whether a remark is a header too, as where files were joined, with another order. */
  boolean isReordered(List<String> remark) {
    List<String> given =
        Stream.concat(
                Stream.of(COMMENT_MARK.matcher(remark.get(0)).replaceFirst("")),
                remark.stream().skip(1))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return !given.equals(names) && new HashSet<>(given).equals(new HashSet<>(names));
  }

  private static Header at(
      int line, Separator separator, List<String> cells, List<String> lines, int rowCount) {
    Header bare =
        new Header(
            line, separator, List.copyOf(cells.subList(0, Separator.filled(cells))), List.of());
    List<List<String>> rows =
        lines.stream()
            .skip(line + 1L)
            .map(separator::cells)
            .filter(row -> Separator.filled(row) > 0 && !bare.isComment(row))
            .limit(rowCount)
            .toList();
    return new Header(line, separator, bare.names, rows);
  }

  private boolean fitsItsRows() {
    return rows.stream()
            .allMatch(row -> row.size() >= names.size() && Separator.filled(row) <= names.size())
        || (names.size() > 1
            && rows.stream().allMatch(row -> Separator.filled(row) == names.size() + 1));
  }

  private boolean hasNumbersAbove(int later, List<String> lines) {
    return lines.subList(line + 1, later).stream()
        .map(separator::cells)
        .anyMatch(
            row ->
                !row.isEmpty() && !isComment(row) && row.stream().anyMatch(NumberStyle::isNumber));
  }

  /**
   * R writes a name for each row and no header cell for them. A stray separator looks the same, so
   * the names must be quoted, words, or a count of the rows.
   */
  private Header withRowNames(List<String> lines) {
    if (rows.isEmpty()
        || rows.stream().anyMatch(row -> row.size() <= names.size())
        || rows.stream().allMatch(row -> Separator.filled(row) <= names.size())) {
      return this;
    }
    boolean quoted =
        lines.stream()
                .skip(line + 1L)
                .filter(text -> !text.isBlank())
                .limit(rows.size())
                .allMatch(text -> text.strip().matches("\"[^\"]*\"[^\"]+.*"))
            && rows.stream().allMatch(row -> row.get(0).matches("\\d+"));
    boolean words =
        rows.stream()
            .allMatch(row -> row.get(0).matches("\\p{L}.*") && !NumberStyle.isMissing(row.get(0)));
    boolean counted =
        IntStream.of(0, 1)
                .anyMatch(
                    first ->
                        IntStream.range(0, rows.size())
                            .allMatch(i -> rows.get(i).get(0).equals(Integer.toString(first + i))))
            && !(separator == Separator.COMMA
                && rows.stream().allMatch(row -> row.get(1).matches("\\d{3}(\\.\\d*)?")));
    return quoted || words || counted
        ? new Header(line, separator, Stream.concat(Stream.of(""), names.stream()).toList(), rows)
        : this;
  }
}
