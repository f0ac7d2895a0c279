package dev.selvage.cli.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.selvage.Definition;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.CsvText;
import dev.selvage.support.InputValues;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes CSV in which numbers keep every digit, and no text can act as a spreadsheet's formula. */
public final class CsvWriter {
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
      separate().append(NumberStyle.isPlain(cell) ? cell : CsvText.inert(cell));
    }
    return this;
  }

  public CsvWriter numbers(double... values) {
    for (double value : values) {
      number(value);
    }
    return this;
  }

  /** Adds a point, with a category's level by its name. */
  public CsvWriter point(List<Definition.Input> inputs, double[] x) {
    return point(inputs, x, CsvText::inert);
  }

  /** The same for a program, which gets each name unguarded. */
  public CsvWriter exactPoint(List<Definition.Input> inputs, double[] x) {
    return point(inputs, x, CsvText::quoted);
  }

  private CsvWriter point(List<Definition.Input> inputs, double[] x, UnaryOperator<String> cell) {
    for (int input = 0; input < x.length; input++) {
      if (inputs.get(input).integer()) {
        separate()
            .append(cell.apply(InputValues.text(inputs.get(input), x[input], CsvWriter::digits)));
      } else {
        number(x[input]);
      }
    }
    return this;
  }

  /** Returns a warning if a table of points will not have some level's name as it is. */
  public static Optional<String> onGuardedLevels(Definition definition) {
    return definition.inputs().stream()
        .flatMap(input -> input.levels().stream())
        .filter(level -> !CsvText.guarded(level).equals(level))
        .findFirst()
        .map(
            level ->
                Notes.warning(
                    "a spreadsheet would run the level "
                        + Words.quote(level)
                        + ", so it is written with a leading '; have your program remove that, or rename the level"));
  }

  void number(double value) {
    separate().append(digits(value));
  }

  /** Returns the shortest digits that read back as the number. */
  static String digits(double value) {
    return NumberOutput.toString(value, true);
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
}
