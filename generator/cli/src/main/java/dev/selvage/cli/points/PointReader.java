package dev.selvage.cli.points;

import dev.selvage.Definition;
import dev.selvage.cli.table.PlainRows;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.InputValues;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads points or runs from a table, and checks them against an emulator's inputs. */
public final class PointReader implements Closeable {
  /** What a row must have. */
  public enum Row {
    /** The inputs that the table has. Any other is NaN. */
    SOME_INPUTS,
    INPUTS,
    INPUTS_AND_ANY_OUTPUT,
    INPUTS_AND_OUTPUTS
  }

  public final Table table;
  private final Terminal terminal;
  private final String file;
  private final boolean skipFailed;
  private final String noun;
  private final Definition definition;
  private final List<Definition.Input> inputs;
  private final Ranges ranges;
  private final int width;

  /** For each output, the table's column of its errors, or -1. */
  private final int[] errorColumns;

  private final boolean anyOutput;
  private final List<double[]> failures = new ArrayList<>();
  private long skipped;
  private String firstText = "";
  private long partial;
  private long outside;
  private String firstOutside = "";
  private long forbidden;
  private String firstForbidden = "";
  private boolean begun;
  private boolean ended;

  public PointReader(
      Terminal terminal, TableOptions options, String file, Definition definition, Row wanted)
      throws IOException {
    this(terminal, options, file, definition, wanted, false);
  }

  /** Unless errors are required, the table may lack the outputs' error columns. */
  PointReader(
      Terminal terminal,
      TableOptions options,
      String file,
      Definition definition,
      Row wanted,
      boolean requiresErrors)
      throws IOException {
    boolean withOutputs = wanted != Row.SOME_INPUTS && wanted != Row.INPUTS;
    anyOutput = wanted == Row.INPUTS_AND_ANY_OUTPUT && options.skipFailed;
    this.terminal = terminal;
    this.file = Terminal.nameOf(file);
    skipFailed = options.skipFailed;
    noun = withOutputs ? "run" : "point";
    inputs = definition.inputs();
    ranges = new Ranges(definition);
    List<String> columns = new ArrayList<>(inputs.stream().map(Definition.Input::name).toList());
    if (withOutputs) {
      definition.outputs().forEach(output -> columns.add(output.name()));
    }
    width = columns.size();
    List<Optional<String>> errors =
        withOutputs
            ? definition.outputs().stream().map(Definition.Output::errorColumn).toList()
            : List.of();
    errors.stream().flatMap(Optional::stream).distinct().forEach(columns::add);
    errorColumns =
        errors.stream().mapToInt(name -> name.map(columns::indexOf).orElse(-1)).toArray();
    int required = wanted == Row.SOME_INPUTS ? 0 : requiresErrors ? columns.size() : width;
    table = options.open(terminal, file, columns, required);
    table.holdsInputs(0, inputs);
    this.definition = definition;
  }

  /**
   * Returns the standard error of each result in the row that was just read, or 0 if it has none.
   */
  public double[] errors() {
    double[] errors = new double[errorColumns.length];
    for (int output = 0; output < errors.length; output++) {
      int column = errorColumns[output];
      if (column < 0 || !table.has(column) || lacks(inputs.size() + output)) {
        continue;
      }
      if (lacks(column) || table.numberOrNaN(column) < 0) {
        table.fault(
            column,
            Words.quote(table.text(column))
                + " is no standard error; give a positive number, or 0 for an exact result");
      } else {
        errors[output] = table.number(column);
      }
    }
    return errors;
  }

  /** Returns the next row's inputs and then any outputs, or null at the end. */
  public double @Nullable [] next() {
    for (; !ended && table.next(); begun = true) {
      if (!begun && table.holdsUnits()) {
        terminal.say("note: " + table.place() + " is taken as a row of units");
      } else if (isComplete()) {
        double[] row = new double[width];
        Arrays.setAll(row, column -> lacks(column) ? Double.NaN : table.number(column));
        if (isUsable(row)) {
          begun = true;
          partial += DoubleStream.of(row).skip(inputs.size()).anyMatch(Double::isNaN) ? 1 : 0;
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
  public double[][] next(int most) {
    return Stream.generate(this::next)
        .takeWhile(Objects::nonNull)
        .limit(most)
        .toArray(double[][]::new);
  }

  /** As {@link Table#nextPlain}, for a table of points. */
  public List<PlainRows> nextPlain(int characters) {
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
      if (!InputValues.accepts(inputs.get(input), point[input])) {
        return false;
      }
    }
    return true;
  }

  private void noteIfOutside(double[] row, int rowsBefore) {
    if (!definition.allows(row)
        && DoubleStream.of(row).limit(inputs.size()).noneMatch(Double::isNaN)) {
      firstForbidden = forbidden++ > 0 ? firstForbidden : table.placeBefore(rowsBefore);
    }
    int column = ranges.firstOutside(row);
    if (column >= 0) {
      firstOutside =
          outside++ > 0
              ? firstOutside
              : table.placeBefore(rowsBefore)
                  + ", where "
                  + inputs.get(column).name()
                  + " is "
                  + row[column];
    }
  }

  /** Returns the points of the skipped runs that have no result at all. */
  public double[][] failures() {
    return failures.toArray(double[][]::new);
  }

  private boolean lacks(int column) {
    return table.isMissing(column) || table.holdsNoNumber(column);
  }

  private boolean isComplete() {
    int[] lacking =
        IntStream.range(0, width).filter(column -> table.has(column) && lacks(column)).toArray();
    if (lacking.length == 0) {
      return true;
    }
    if (!skipFailed) {
      table.fault(
          lacking[0],
          objection(
                  table.text(lacking[0]),
                  lacking[0] < inputs.size() && !inputs.get(lacking[0]).levels().isEmpty())
              + ", or pass --skip-failed to leave out such "
              + noun
              + "s");
      return false;
    }

    IntStream.of(lacking)
        .filter(column -> firstText.isEmpty() && !table.isMissing(column))
        .forEach(
            column ->
                firstText =
                    ", such as " + Words.quote(table.text(column)) + " at " + table.place());
    boolean hasInputs = lacking[0] >= inputs.size();
    boolean hasResults = lacking.length < width - inputs.size();
    if (hasInputs && hasResults && anyOutput) {
      return true;
    }
    skipped++;
    if (hasInputs && !hasResults) {
      double[] point = IntStream.range(0, inputs.size()).mapToDouble(table::numberOrNaN).toArray();
      if (accepts(point)) {
        failures.add(point);
      }
    }
    return false;
  }

  private static String objection(String cell, boolean isLevel) {
    return Table.isMissing(cell)
        ? "the cell is "
            + (cell.isEmpty() ? "empty" : Words.quote(cell))
            + (isLevel ? "; give a level, or list this among the levels" : "; give a number")
        : Words.quote(cell) + " is not a finite number; write it as in 1.5e-3, with no unit";
  }

  private boolean isUsable(double[] row) {
    boolean usable = true;

    for (int column = 0; column < width; column++) {
      double value = row[column];
      if (Double.isNaN(value)) {
        usable &= lacks(column);
      } else if (column < inputs.size() && !InputValues.accepts(inputs.get(column), value)) {
        table.fault(column, InputValues.objection(inputs.get(column), value).orElseThrow());
        usable = false;
      }
    }
    noteIfOutside(row, 0);
    return usable;
  }

  private void report() {
    if (skipped > 0) {
      terminal.say(file + ": skipped " + counted(skipped) + " with a missing value" + firstText);
    }
    if (partial > 0) {
      terminal.say(
          file
              + ": kept "
              + counted(partial)
              + " with some results missing, for the outputs that are there"
              + (skipped == 0 ? firstText : ""));
    }
    if (forbidden > 0) {
      terminal.say(
          "warning: "
              + counted(forbidden)
              + " outside what the constraints allow, first at "
              + firstForbidden);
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
