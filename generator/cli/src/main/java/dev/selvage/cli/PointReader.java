package dev.selvage.cli;

import dev.selvage.Definition;
import dev.selvage.cli.table.PlainRows;
import dev.selvage.cli.table.Table;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.InputValues;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads points or runs from a table, and checks them against an emulator's inputs. */
final class PointReader implements Closeable {
  /** Which outputs a row must have. */
  enum Outputs {
    NONE,
    ANY,
    ALL
  }

  final Table table;
  private final Terminal terminal;
  private final String file;
  private final boolean skipFailed;
  private final String noun;
  private final List<Definition.Input> inputs;
  private final int width;
  private final boolean anyOutput;
  private long skipped;
  private long partial;
  private long outside;
  private String firstOutside = "";
  private boolean begun;
  private boolean ended;

  PointReader(
      Terminal terminal, TableOptions options, String file, Definition definition, Outputs outputs)
      throws IOException {
    boolean withOutputs = outputs != Outputs.NONE;
    anyOutput = outputs == Outputs.ANY && options.skipFailed;
    this.terminal = terminal;
    this.file = Terminal.nameOf(file);
    skipFailed = options.skipFailed;
    noun = withOutputs ? "run" : "point";
    inputs = definition.inputs();
    List<String> columns = new ArrayList<>(inputs.stream().map(Definition.Input::name).toList());
    if (withOutputs) {
      definition.outputs().forEach(output -> columns.add(output.name()));
    }
    width = columns.size();
    table = options.open(terminal, file, columns, width);
  }

  /** Returns the next row's inputs and then any outputs, or null at the end. */
  double @Nullable [] next() {
    for (; !ended && table.next(); begun = true) {
      if (!begun && table.holdsUnits()) {
        terminal.say("note: " + table.place() + " is taken as a row of units");
      } else if (isComplete()) {
        double[] row = new double[width];
        Arrays.setAll(row, column -> table.isMissing(column) ? Double.NaN : table.number(column));
        if (isUsable(row)) {
          begun = true;
          partial += DoubleStream.of(row).anyMatch(Double::isNaN) ? 1 : 0;
          return row;
        }
      }
    }
    if (!ended) {
      ended = true;
      report();
    }
    return null;
  }

  /** Returns the next rows, and none at the end. */
  double[][] next(int most) {
    return Stream.generate(this::next)
        .takeWhile(Objects::nonNull)
        .limit(most)
        .toArray(double[][]::new);
  }

  /** As {@link Table#nextPlain}, for a table of points. */
  List<PlainRows> nextPlain(int characters) {
    List<PlainRows> rows = table.nextPlain(characters, this::accepts);
    int later = rows.stream().mapToInt(share -> share.points().size()).sum();
    begun |= later > 0;
    for (PlainRows share : rows) {
      for (double[] point : share.points()) {
        noteIfOutside(point, --later);
      }
    }
    return rows;
  }

  private boolean accepts(double[] point) {
    for (int input = 0; input < point.length; input++) {
      if (!inputs.get(input).scale().accepts(point[input])) {
        return false;
      }
    }
    return true;
  }

  private void noteIfOutside(double[] row, int rowsBefore) {
    for (int column = 0; column < inputs.size(); column++) {
      Definition.Input input = inputs.get(column);
      // A range's end, printed with fewer digits, is not worth a warning.
      double margin = 1e-6 * (input.max() - input.min());
      if (row[column] < input.min() - margin || row[column] > input.max() + margin) {
        firstOutside =
            outside++ > 0
                ? firstOutside
                : table.placeBefore(rowsBefore) + ", where " + input.name() + " is " + row[column];
        return;
      }
    }
  }

  private boolean isComplete() {
    boolean serves =
        anyOutput
            && IntStream.range(inputs.size(), width).anyMatch(column -> !table.isMissing(column));
    for (int column = 0; column < (serves ? inputs.size() : width); column++) {
      if (table.isMissing(column)) {
        if (skipFailed) {
          skipped++;
        } else {
          table.fault(
              column,
              "the cell is "
                  + (table.text(column).isEmpty() ? "empty" : Words.quote(table.text(column)))
                  + "; give a number, or pass --skip-failed to leave out such "
                  + noun
                  + "s");
        }
        return false;
      }
    }
    return true;
  }

  private boolean isUsable(double[] row) {
    boolean usable = true;

    for (int column = 0; column < width; column++) {
      double value = row[column];
      if (Double.isNaN(value)) {
        usable &= table.isMissing(column);
      } else if (column < inputs.size() && !inputs.get(column).scale().accepts(value)) {
        table.fault(column, InputValues.objection(inputs.get(column), value).orElseThrow());
        usable = false;
      }
    }
    noteIfOutside(row, 0);
    return usable;
  }

  private void report() {
    if (skipped > 0) {
      terminal.say(file + ": skipped " + counted(skipped) + " with a missing value");
    }
    if (partial > 0) {
      terminal.say(
          file
              + ": kept "
              + counted(partial)
              + " with some results missing, for the outputs that are there");
    }
    if (outside > 0) {
      terminal.say(
          "warning: " + counted(outside) + " outside the inputs' ranges, first at " + firstOutside);
    }
  }

  private String counted(long count) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
