package dev.selvage.cli.bridge;

import dev.selvage.Definition;
import dev.selvage.cli.points.Ranges;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.InputValues;
import dev.selvage.support.Notes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns a frame or a matrix into checked points, with no text between: this is the hot path. */
final class PointRows {
  private PointRows() {}

  /** With {@code open}, an input that has no column is NaN. */
  static double[][] of(String what, Frame given, Definition definition, boolean open, Job job) {
    List<Definition.Input> inputs = definition.inputs();
    Frame frame = given.orNamed(what, Tables.inputNames(definition));
    double[][] points = new double[frame.rows(what)][inputs.size()];
    for (int k = 0; k < inputs.size(); k++) {
      Definition.Input input = inputs.get(k);
      boolean isOpen = open && frame.find(what, input.name()).isEmpty();
      if (isOpen) {
        job.say(
            Notes.line(
                what + " has no column for " + input.name() + ", so the design chooses that too"));
      }
      double[] values = isOpen ? null : values(what, frame.require(what, input.name()), input);
      for (int row = 0; row < points.length; row++) {
        points[row][k] = values == null ? Double.NaN : checked(what, row, input, values[row]);
      }
    }
    warnIfOutside(points, definition, job);
    return points;
  }

  /** Returns the rows of a matrix that lies row by row. */
  static double[][] of(double[] matrix, int width, Definition definition, Job job) {
    List<Definition.Input> inputs = definition.inputs();
    if (width != inputs.size()) {
      Frame.requireWidth("points", width, Tables.inputNames(definition));
    }
    double[][] points = new double[matrix.length / width][];
    Arrays.setAll(points, row -> Arrays.copyOfRange(matrix, row * width, (row + 1) * width));
    if (inputs.stream().anyMatch(input -> !input.levels().isEmpty())) {
      // A number there is a level's name, and not its index.
      Frame frame = new Frame();
      IntStream.range(0, width).forEach(k -> frame.addNumbers("", Frame.column(points, k), false));
      return of("points", frame, definition, false, job);
    }
    warnIfOutside(points, definition, job);
    return points;
  }

  private static double[] values(String what, Frame.Series column, Definition.Input input) {
    if (input.levels().isEmpty()) {
      if (!column.levels().isEmpty()) {
        throw new UsageException(
            what
                + ": the column "
                + Words.quote(column.name())
                + " has text or categories; give numbers");
      }
      return column.values();
    }
    Map<String, Integer> known = new HashMap<>();
    double[] levels = new double[column.values().length];
    for (int row = 0; row < levels.length; row++) {
      String name = column.text(row);
      levels[row] = known.computeIfAbsent(name, text -> Levels.indexOf(input.levels(), text));
      if (levels[row] < 0) {
        throw new UsageException(
            place(what, row)
                + input.name()
                + " has no level "
                + Words.quote(name)
                + "; "
                + Words.suggest(name, input.levels()));
      }
    }
    return levels;
  }

  private static double checked(String what, int row, Definition.Input input, double value) {
    if (!InputValues.accepts(input, value)) {
      throw new UsageException(
          place(what, row) + InputValues.objection(input, value).orElseThrow());
    }
    return value;
  }

  private static String place(String what, int row) {
    return what + ", row " + (row + 1) + ": ";
  }

  private static void warnIfOutside(double[][] points, Definition definition, Job job) {
    Ranges ranges = new Ranges(definition);
    for (int row = 0; row < points.length; row++) {
      int input = ranges.firstOutside(points[row]);
      if (input >= 0) {
        job.say(
            Notes.warning(
                "some points are outside the inputs' ranges, first in row "
                    + (row + 1)
                    + ", where "
                    + definition.inputs().get(input).name()
                    + " is "
                    + points[row][input]));
        return;
      }
    }
  }
}
