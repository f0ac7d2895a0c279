package dev.selvage.cli.bridge;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.support.InputValues;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some points that wait for a function of the other language.
 *
 * @param what the function, as messages name it
 * @param outputs the names of the results that it must give
 * @param answer a row of those for each point
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Call(
    int function,
    String what,
    List<Definition.Input> inputs,
    double[][] points,
    List<String> outputs,
    CompletableFuture<double[][]> answer) {
  static final int SIMULATOR = -1;

  static double[][] make(
      int function,
      String what,
      List<Definition.Input> inputs,
      double[][] points,
      List<String> outputs) {
    return Job.current()
        .ask(new Call(function, what, inputs, points, outputs, new CompletableFuture<>()));
  }

  boolean goesWith(Call other) {
    return function == other.function && outputs.equals(other.outputs);
  }

  static Frame points(List<Call> calls) {
    return Frame.of(
        calls.get(0).inputs,
        calls.stream().flatMap(call -> Stream.of(call.points)).toArray(double[][]::new));
  }

  /** Hands each call its rows, or fails if the function gave something else. */
  static void answer(List<Call> calls, Frame results) {
    Call first = calls.get(0);
    String what = "the result of " + first.what;
    // A function may return a whole table, of which only its outputs are read.
    Frame named =
        results.columns.size() == 1
            ? results.asOutputs(what, first.outputs)
            : results.orNamed(what, first.outputs);
    int wanted = calls.stream().mapToInt(call -> call.points.length).sum();
    if (named.rows(what) != wanted) {
      throw new UsageException(
          what
              + ": it has "
              + named.rows(what)
              + " values for "
              + wanted
              + " points; the function gets a batch, and must give a value for each of its rows");
    }
    List<Frame.Series> columns =
        first.outputs.stream().map(name -> named.require(what, name)).toList();
    if (!columns.stream().allMatch(column -> column.levels().isEmpty())) {
      throw new UsageException(what + ": it has text; give numbers");
    }
    int row = 0;
    for (Call call : calls) {
      double[][] own = new double[call.points.length][columns.size()];
      for (int point = 0; point < own.length; point++, row++) {
        for (int k = 0; k < columns.size(); k++) {
          own[point][k] = columns.get(k).values()[row];
          call.requireFinite(point, k, own[point][k]);
        }
      }
      call.answer.complete(own);
    }
  }

  /** A simulator's run may fail, but a boundary must be known. */
  private void requireFinite(int point, int output, double value) {
    if (function != SIMULATOR && !Double.isFinite(value)) {
      throw new UsageException(
          what
              + " gives "
              + value
              + " for "
              + outputs.get(output)
              + " at "
              + IntStream.range(0, inputs.size())
                  .mapToObj(
                      k ->
                          inputs.get(k).name()
                              + " = "
                              + InputValues.text(inputs.get(k), points[point][k], Double::toString))
                  .collect(joining(", "))
              + "; give a finite number everywhere on the boundary");
    }
  }
}
