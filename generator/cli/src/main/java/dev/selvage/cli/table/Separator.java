package dev.selvage.cli.table;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What parts the cells of a line. */
enum Separator {
  COMMA(','),
  SEMICOLON(';'),
  TAB('\t'),
  BAR('|'),
  /** Any run of spaces and tabs. */
  SPACES(' ');

  @SuppressWarnings("ImmutableEnumChecker") // A format is immutable, though not marked so.
  private final CSVFormat format;

  final char mark;

  Separator(char mark) {
    this.mark = mark;
    format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(mark)
            .setIgnoreSurroundingSpaces(mark != ' ' && mark != '\t')
            .setTrailingData(mark == '\t')
            .get();
  }

  CSVParser parse(Reader reader) throws IOException {
    return CSVParser.parse(reader, format);
  }

  List<String> cells(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    for (String raw : record.values()) {
      String cell = trim(raw);
      if (this != SPACES || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return cells;
  }

  /** Returns the cells of one line, or none if its quotes do not close. */
  List<String> cells(String line) {
    try (CSVParser parser =
        parse(new StringReader(this == SPACES ? line.replace('\t', ' ') : line))) {
      return parser.stream().findFirst().map(this::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** Returns how many cells there are before any empty ones at the end. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    // A quote after padding is not seen as one where the padding could be a separator.
    boolean quoted =
        from > 0 && to - from >= 2 && cell.charAt(from) == '"' && cell.charAt(to - 1) == '"';
    return quoted ? cell.substring(from + 1, to - 1) : cell.substring(from, to);
  }

  /** Spaces of any width, invisible marks, and the Ctrl-Z with which old programs end a file. */
  private static boolean isPadding(char c) {
    return c <= ' '
        ? Character.isWhitespace(c) || c == 0x1A
        : c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT);
  }
}
