package dev.selvage.cli.solver;

import dev.selvage.Definition;
import dev.selvage.cli.table.Decimal;
import dev.selvage.cli.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the results of one run's points in what a simulator wrote. */
final class SimulatorOutput {
  private static final String NAME = "the simulator's output";

  /** An input may come back with as few as six digits. */
  private static final double ROUNDING = 1e-5;

  private SimulatorOutput() {}

  /**
   * Returns a row of outputs for each point, with NaN for any that is no number or has no row. Rows
   * are found by the inputs that they repeat or, if those do not tell the points apart, by their
   * order.
   */
  static double[][] read(
      InputStream stream, Definition definition, double[][] points, @Nullable Decimal decimal)
      throws IOException {
    int outputs = definition.outputs().size();
    List<String> columns =
        Stream.concat(
                definition.outputs().stream().map(Definition.Output::name),
                definition.inputs().stream().map(Definition.Input::name))
            .toList();
    List<double[]> rows = new ArrayList<>();
    try (Table table = new Table(NAME, stream, columns, outputs, decimal)) {
      table.holdsInputs(outputs, definition.inputs());
      int[] repeated =
          IntStream.range(0, points[0].length)
              .filter(input -> table.has(outputs + input))
              .toArray();
      for (boolean first = true; table.next(); first = false) {
        if (!(first && repeated.length > 0 && table.holdsUnits())) {
          rows.add(
              IntStream.range(0, columns.size())
                  .mapToDouble(
                      column -> table.holdsNoNumber(column) ? Double.NaN : table.number(column))
                  .toArray());
        }
      }

      ToDoubleBiFunction<double[], double[]> distance =
          (row, x) ->
              IntStream.of(repeated)
                  .mapToDouble(
                      input ->
                          difference(
                              row[outputs + input], x[input], definition.inputs().get(input)))
                  .max()
                  .orElse(0);
      boolean byOrder =
          Stream.of(points)
                  .map(x -> IntStream.of(repeated).mapToObj(input -> x[input]).toList())
                  .distinct()
                  .count()
              < points.length;
      if (byOrder && rows.size() != points.length) {
        throw table.headerFault(
            "there are "
                + rows.size()
                + " rows for "
                + points.length
                + " points; write each row back with its inputs");
      }

      double[][] results = new double[points.length][outputs];
      boolean anyFound = false;
      for (int k = 0; k < points.length; k++) {
        double[] x = points[k];
        List<double[]> near =
            nearest(byOrder ? rows.subList(k, k + 1) : rows, row -> distance.applyAsDouble(row, x));
        if (near.size() > 1) {
          throw table.headerFault(
              "there are "
                  + near.size()
                  + " different rows for one point; write one for each point that is given");
        }
        anyFound |= !near.isEmpty();
        Arrays.setAll(results[k], output -> near.isEmpty() ? Double.NaN : near.get(0)[output]);
      }
      if (!anyFound) {
        throw table.headerFault(
            "no row has the inputs that were given; write each row back, its inputs to six digits or more, with the outputs added");
      }
      return results;
    }
  }

  /** Returns the distinct rows that are nearest to a point, and at it but for rounding. */
  private static List<double[]> nearest(List<double[]> rows, ToDoubleFunction<double[]> distance) {
    double least =
        rows.stream().mapToDouble(distance).filter(each -> each <= ROUNDING).min().orElse(-1);
    Set<double[]> seen = new TreeSet<>(Arrays::compare);
    return rows.stream()
        .filter(row -> distance.applyAsDouble(row) == least)
        .filter(seen::add)
        .toList();
  }

  /**
   * As a share of the value, or of the range where the simulator prints a fixed number of decimals.
   */
  private static double difference(double written, double given, Definition.Input input) {
    return Math.abs(written - given) / Math.max(Math.abs(given), input.max() - input.min());
  }
}
