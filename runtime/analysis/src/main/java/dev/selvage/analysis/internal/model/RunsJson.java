package dev.selvage.analysis.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.PooledRuns;
import dev.selvage.internal.update.RunRows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs as a saved model holds them. Where outputs are apart, a result that a run lacks is null. */
final class RunsJson {
  private RunsJson() {}

  /** Adds the runs to a model's tree, apart from the rows that it returns. */
  static Json.Rest add(Runs runs, Definition definition, JsonObject root) {
    JsonArray rows = new JsonArray();
    IntStream.range(0, Math.min(Json.Rest.FIRST, runs.size()))
        .forEach(run -> rows.add(row(runs, run)));
    JsonObject table = Json.object("columns", columns(definition));
    table.add("rows", rows);
    if (JoinedRuns.hasErrors(runs)) {
      table.add("errors", Json.tree(runs.errors()));
    }
    if (JoinedRuns.hasPooledRows(runs)) {
      table.add("replicates", Json.tree(PooledRuns.summaries(runs)));
    }
    if (runs.failures().length > 0) {
      table.add("failed", Json.tree(runs.failures()));
    }
    root.add("runs", table);
    return new Json.Rest(
        rows, () -> IntStream.range(rows.size(), runs.size()).mapToObj(run -> row(runs, run)));
  }

  private static JsonArray row(Runs runs, int run) {
    JsonArray row = new JsonArray();
    for (double[] part : List.of(RunRows.inputs(runs)[run], RunRows.outputs(runs)[run])) {
      for (double value : part) {
        row.add(Json.finite(value));
      }
    }
    return row;
  }

  static Runs read(
      JsonObject table, List<double[]> rows, Definition definition, boolean apart, String file) {
    List<String> columns = columns(definition);
    if (!Json.tree(columns).equals(table.get("columns"))) {
      throw new EmulatorException("the runs' columns are not " + columns + "; restore them");
    }
    int inputs = definition.inputs().size();
    Json.array(table.get("rows"), "runs.rows");
    for (int run = 0; run < rows.size(); run++) {
      requireWhole(rows.get(run), run, columns.size(), apart ? inputs : columns.size());
    }
    Runs runs =
        Runs.of(
                rows.stream().map(row -> Arrays.copyOf(row, inputs)).toArray(double[][]::new),
                rows.stream()
                    .map(row -> Arrays.copyOfRange(row, inputs, row.length))
                    .toArray(double[][]::new))
            .labelled(
                IntStream.rangeClosed(1, rows.size())
                    .mapToObj(run -> file + " run " + run)
                    .toList())
            .withFailures(
                table.has("failed")
                    ? Json.matrix(table.get("failed"), "runs.failed", inputs)
                    : new double[0][]);
    int outputs = definition.outputs().size();
    if (table.has("replicates")) {
      runs =
          PooledRuns.withSummaries(
              runs,
              definition,
              Json.matrix(table.get("replicates"), "runs.replicates", 2 + outputs));
    }
    return table.has("errors")
        ? runs.withErrors(Json.matrix(table.get("errors"), "runs.errors", outputs))
        : runs;
  }

  private static void requireWhole(double[] row, int run, int width, int required) {
    boolean whole = row.length == width;
    for (int k = 0; whole && k < required; k++) {
      whole = !Double.isNaN(row[k]);
    }
    if (!whole) {
      throw Json.damaged("row " + (run + 1) + " of runs.rows", "a list of " + width + " numbers");
    }
  }

  private static List<String> columns(Definition definition) {
    return Stream.concat(
            definition.inputs().stream().map(Definition.Input::name),
            definition.outputs().stream().map(Definition.Output::name))
        .toList();
  }
}
