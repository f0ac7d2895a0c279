package dev.selvage.cli.table;

import dev.selvage.Definition;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.InputValues;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a table. Faults in rows are gathered, and thrown together. */
public final class Table implements Closeable {
  private static final int MOST_FAULTS = 20;

  private static final Pattern NUMBER_START = Pattern.compile("[-+−.,]*\\d");
  private static final Pattern UNIT_WITH_DIGITS = Pattern.compile("1|1/\\D.*|10\\^.*");

  private final String file;
  private final List<String> wanted;
  private final TextSource source;
  private final Header header;
  private final int[] places;
  private final NumberStyle numbers;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final List<String> faults = new ArrayList<>();

  /** The wanted columns that hold categories or whole numbers. */
  private final Map<Integer, Definition.Input> discrete = new HashMap<>();

  private List<String> cells = List.of();
  private long line;
  private long plainLines;
  private boolean begun;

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

  /**
   * Says that the wanted columns from one on hold these inputs, so that a level's name is read as
   * its index.
   */
  public void holdsInputs(int first, List<Definition.Input> inputs) {
    IntStream.range(0, inputs.size())
        .filter(k -> inputs.get(k).integer())
        .forEach(k -> discrete.putIfAbsent(first + k, inputs.get(k)));
  }

  private List<String> levelsOf(int column) {
    Definition.Input input = discrete.get(column);
    return input == null ? List.of() : input.levels();
  }

  /** A level whose name is a number may be written as any form of it, as spreadsheets do. */
  private int level(int column) {
    List<String> levels = levelsOf(column);
    if (levels.isEmpty()) {
      return -1;
    }
    String cell = text(column);
    int named = InputValues.levelIn(levels, cell);
    return named >= 0 || !NumberStyle.isPlain(cell)
        ? named
        : IntStream.range(0, levels.size())
            .filter(
                k ->
                    NumberStyle.isPlain(levels.get(k)) && numberIn(levels.get(k)) == numberIn(cell))
            .findFirst()
            .orElse(-1);
  }

  /**
   * Returns the next lines, up to about so many characters, if they are plain and their wanted
   * cells are accepted. Once it returns none, {@link #next} reads the rest.
   */
  public List<PlainRows> nextPlain(int characters, Predicate<double[]> accepted) {
    if (begun || !numbers.pointIsSure() || !discrete.isEmpty()) {
      return List.of();
    }
    int[] columns = new int[header.names().size()];
    Arrays.fill(columns, -1);
    IntStream.range(0, places.length).forEach(column -> columns[places[column]] = column);
    CharBuffer text = source.take(characters);
    List<PlainRows> rows = PlainRows.read(text, header.separator().mark, columns, accepted);
    source.giveBack(text);
    plainLines += rows.stream().mapToLong(share -> share.points().size()).sum();
    line = header.line() + 1 + plainLines;
    begun = rows.isEmpty();
    return rows;
  }

  /**
   * Returns the file and line of a row that lies so many before the current one, with none skipped
   * between.
   */
  public String placeBefore(int rows) {
    return file + ":" + (line - rows);
  }

  /**
   * Returns whether the row could give the wanted columns' units, as in m/s, [K], - or 1. None may
   * start as a number does, or a row of results with a slip in it could be lost.
   */
  public boolean holdsUnits() {
    List<String> own = IntStream.range(0, places.length).mapToObj(this::text).toList();
    long words =
        own.stream().filter(cell -> !cell.equals("1") && !NumberStyle.isMissing(cell)).count();
    return words > 0
        && IntStream.range(0, places.length).allMatch(column -> level(column) < 0)
        && !IntStream.range(0, places.length)
            .allMatch(column -> !has(column) || !levelsOf(column).isEmpty())
        && words >= Collections.frequency(own, "1")
        && own.stream()
            .noneMatch(
                cell ->
                    !UNIT_WITH_DIGITS.matcher(cell).matches()
                        && NUMBER_START.matcher(cell).lookingAt());
  }

  /** Moves to the next row. At the end it throws if any row had a fault. */
  public boolean next() {
    begun = true;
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
      line = header.line() + 1 + plainLines + parser.getCurrentLineNumber();
      source.rowEnded();
      return true;
    } catch (UncheckedIOException e) {
      line++;
      if (e.getCause() instanceof CharacterCodingException) {
        fault(
            "the text after this line is not UTF-8, as the start of the file is; save it all as UTF-8");
      } else if (e.getCause() instanceof ZipException || e.getCause() instanceof EOFException) {
        fault(TextSource.DAMAGED);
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

  /** Returns the named columns that are not wanted. */
  public List<String> spareNames() {
    return IntStream.range(0, header.names().size())
        .filter(cell -> IntStream.of(places).noneMatch(place -> place == cell))
        .mapToObj(header.names()::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Fails if an optional column is absent and another looks like a slip for it. */
  public void refuseMisspelt(int column) {
    Optional<String> near =
        has(column) ? Optional.empty() : Words.nearest(wanted.get(column), spareNames());
    if (near.isPresent()) {
      throw headerFault(
          "unknown column "
              + Words.quote(near.get())
              + "; did you mean "
              + Words.quote(wanted.get(column))
              + "?");
    }
  }

  public TableException headerFault(String message) {
    return new TableException(file, header.line() + 1, message);
  }

  /** Returns the cell of a wanted column, which is empty if the table lacks the column. */
  public String text(int column) {
    return has(column) ? cells.get(places[column]) : "";
  }

  /** Returns whether a wanted cell is no finite number in any style, as FAILED is. */
  public boolean holdsNoNumber(int column) {
    if (!levelsOf(column).isEmpty()) {
      // An unknown level is a slip, and no failed run.
      return isMissing(column);
    }
    return !Double.isFinite(numberOrNaN(column)) && !NumberStyle.isFinite(text(column));
  }

  /** Returns whether a wanted cell is empty, or holds a word for no value. */
  public boolean isMissing(int column) {
    return isMissing(text(column)) && level(column) < 0;
  }

  /** Returns the number in a wanted column, or its level's index, or NaN after noting a fault. */
  public double number(int column) {
    if (!levelsOf(column).isEmpty()) {
      if (level(column) < 0) {
        fault(
            column,
            "unknown level "
                + Words.quote(text(column))
                + "; "
                + Words.suggest(text(column), levelsOf(column)));
      }
      return numberOrNaN(column);
    }
    double value = numbers.parse(text(column));
    if (Double.isFinite(value)) {
      return value;
    }
    fault(column, numbers.objection(text(column)));
    return Double.NaN;
  }

  /** Returns the number in a wanted column, or NaN if it has no finite one. */
  public double numberOrNaN(int column) {
    if (levelsOf(column).isEmpty()) {
      return numberIn(text(column));
    }
    int level = level(column);
    return level < 0 ? Double.NaN : level;
  }

  /** Returns the number in any of the row's cells, or NaN if it has no finite one. */
  public double numberIn(String cell) {
    double value = numbers.parse(cell);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Returns whether a cell is empty, or holds a word for no value. */
  public static boolean isMissing(String cell) {
    return !NumberStyle.isPlain(cell) && NumberStyle.isMissing(cell);
  }

  /** Returns a name for an input that a column with this header stands for. */
  public static String inputName(String header) {
    String name = Header.joined(Normalizer.normalize(header, Normalizer.Form.NFC));
    return header.matches("[\\p{L}_][\\p{L}\\p{N}_]*") && !header.equals("pi")
        ? header
        : name.matches("pi|[^\\p{L}].*") ? "_" + name : name;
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
      Definition.Input input = discrete.get(column);
      plain.set(
          places[column],
          input == null
              ? CsvWriter.digits(values[column])
              : InputValues.text(input, values[column], CsvWriter::digits));
    }
    return plain;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
