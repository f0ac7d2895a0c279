package dev.selvage.cli.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** Writes CSV in which numbers keep every digit, and no text can act as a spreadsheet's formula. */
public final class CsvWriter {
  private static final CSVFormat QUOTED =
      CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();
  private static final Pattern FORMULA_START =
      Pattern.compile("(^|[;\\t\\r\\n])(\\s*[=+\\-@＝＋－＠])");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]|^[#\\s]");
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][\\d.,]+([eEdD][+-]?\\d+)?");

  private static final int SHARE = 256;

  private final Writer writer;
  private final StringBuilder row;
  private boolean started;

  public CsvWriter(Writer writer) {
    this(writer, 256);
  }

  private CsvWriter(Writer writer, int room) {
    this.writer = writer;
    row = new StringBuilder(room);
  }

  public CsvWriter texts(List<String> cells) {
    for (String cell : cells) {
      separate().append(NumberStyle.isPlain(cell) ? cell : inert(cell));
    }
    return this;
  }

  public CsvWriter numbers(double... values) {
    for (double value : values) {
      number(value);
    }
    return this;
  }

  /** Adds the shortest digits that read back as the number. */
  void number(double value) {
    separate().append(NumberOutput.toString(value, true));
  }

  /** Adds a cell that needs neither quotes nor a guard. */
  void harmless(char[] text, int from, int to) {
    separate().append(text, from, to - from);
  }

  public void endRow() throws IOException {
    writer.append(finishRow());
    row.setLength(0);
  }

  /** Writes a row for each item, in order. Spelling numbers is slow, so all cores share it. */
  public <T> void rows(List<T> items, BiConsumer<T, CsvWriter> cells) throws IOException {
    List<StringBuilder> shares =
        IntStream.range(0, (items.size() + SHARE - 1) / SHARE)
            .parallel()
            .mapToObj(
                share -> {
                  CsvWriter own = new CsvWriter(writer, 128 * SHARE);
                  for (T item :
                      items.subList(share * SHARE, Math.min(items.size(), (share + 1) * SHARE))) {
                    cells.accept(item, own);
                    own.finishRow();
                  }
                  return own.row;
                })
            .toList();
    for (StringBuilder share : shares) {
      writer.append(share);
    }
  }

  private StringBuilder finishRow() {
    started = false;
    return row.append('\n');
  }

  private StringBuilder separate() {
    if (started) {
      row.append(',');
    }
    started = true;
    return row;
  }

  /**
   * Puts a quote mark before what would start a formula. Also after a semicolon or tab, at which a
   * spreadsheet in another locale would split the cell.
   */
  public static String guarded(String cell) {
    return SIGNED_NUMBER.matcher(cell).matches()
        ? cell
        : FORMULA_START.matcher(cell).replaceAll("$1'$2");
  }

  private static String inert(String cell) {
    String safe = guarded(cell);
    return NEEDS_QUOTES.matcher(safe).find() ? QUOTED.format(safe) : safe;
  }
}
