package dev.selvage.cli.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a table. Faults in rows are gathered, and thrown together. */
public final class Table implements Closeable {
  private static final int MOST_FAULTS = 20;

  private final String file;
  private final List<String> wanted;
  private final TextSource source;
  private final Header header;
  private final int[] places;
  private final NumberStyle numbers;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final List<String> faults = new ArrayList<>();
  private List<String> cells = List.of();
  private long line;

  /**
   * Reads the header. The first of the wanted columns are required, and the rest optional.
   *
   * @param decimal the mark that the user named, if they did
   */
  public Table(
      String file, InputStream stream, List<String> wanted, int required, @Nullable Decimal decimal)
      throws IOException {
    this.file = file;
    this.wanted = wanted;
    source = new TextSource(file, stream);
    header = Header.find(file, source.start, wanted);
    places = Columns.match(file, header, wanted, required);
    numbers = new NumberStyle(decimal, header.separator() != Separator.SEMICOLON);
    for (List<String> row : header.rows()) {
      Arrays.stream(places)
          .filter(place -> place >= 0 && place < row.size())
          .forEach(place -> numbers.observe(row.get(place)));
    }
    source.skipTo(header);
    line = header.line() + 1L;
    parser = header.separator().parse(source);
    records = parser.iterator();
  }

  /** Moves to the next row. At the end it throws if any row had a fault. */
  public boolean next() {
    while (faults.size() < MOST_FAULTS && advance()) {
      int width = header.names().size();
      int filled = Separator.filled(cells);
      if (filled == 0) {
        continue;
      }
      if (header.isComment(cells)) {
        if (header.isReordered(cells)) {
          fault(
              "this comment names the columns in another order than the header; give all rows one order");
        }
        continue;
      }
      if (cells.size() >= width && filled <= width) {
        return true;
      }
      fault(
          "the row has "
              + (filled > width ? filled : cells.size())
              + " cells, and the header has "
              + width
              + "; give each cell a header, write NA for a missing value, and quote a cell that holds a separator");
    }
    if (!faults.isEmpty()) {
      throw new TableException(faults);
    }
    return false;
  }

  private boolean advance() {
    try {
      if (!records.hasNext()) {
        return false;
      }
      cells = header.separator().cells(records.next());
      line = header.line() + 1 + parser.getCurrentLineNumber();
      source.rowEnded();
      return true;
    } catch (UncheckedIOException e) {
      line++;
      if (e.getCause() instanceof CharacterCodingException) {
        fault(
            "the text after this line is not UTF-8, as the start of the file is; save it all as UTF-8");
      } else if (e.getCause() instanceof TextSource.RowTooLong) {
        fault(
            "the row passes the limit of "
                + TextSource.LONGEST_ROW
                + " characters; look for a quote that is not closed");
      } else {
        fault(
            "the row cannot be read; close its quotes, and double any quote inside a quoted cell");
      }
      return false;
    }
  }

  /** Returns the file and line of the current row. */
  public String place() {
    return file + ":" + line;
  }

  public void fault(String message) {
    faults.add(place() + ": " + message);
  }

  public void fault(int column, String message) {
    fault("column " + (places[column] + 1) + " (" + wanted.get(column) + "): " + message);
  }

  public boolean has(int column) {
    return places[column] >= 0;
  }

  /** Returns the cell of a wanted column. */
  public String text(int column) {
    return cells.get(places[column]);
  }

  /** Returns whether a wanted cell is empty, or holds a word for no value. */
  public boolean isMissing(int column) {
    return !NumberStyle.isPlain(text(column)) && NumberStyle.isMissing(text(column));
  }

  /** Returns the number in a wanted column, or NaN after noting a fault. */
  public double number(int column) {
    double value = numbers.parse(text(column));
    if (Double.isFinite(value)) {
      return value;
    }
    fault(column, numbers.objection(text(column)));
    return Double.NaN;
  }

  /** Returns the names of all columns, the wanted ones as the spec spells them. */
  public List<String> names() {
    List<String> names = new ArrayList<>(header.names());
    IntStream.range(0, places.length)
        .filter(this::has)
        .forEach(column -> names.set(places[column], wanted.get(column)));
    return names;
  }

  /** Returns all the cells of the row. */
  public List<String> cells() {
    return cells.subList(0, header.names().size());
  }

  /**
   * Returns a row's cells with the values of the first wanted ones written plainly. Thread-safe.
   */
  public List<String> plainCells(List<String> row, double[] values) {
    List<String> plain = new ArrayList<>(row);
    for (int column = 0; column < values.length; column++) {
      plain.set(places[column], Double.toString(values[column]));
    }
    return plain;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
