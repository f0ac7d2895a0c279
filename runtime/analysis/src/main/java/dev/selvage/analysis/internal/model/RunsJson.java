package dev.selvage.analysis.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.training.PooledRuns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs as a saved model holds them. Where outputs are apart, a result that a run lacks is null. */
final class RunsJson {
  private RunsJson() {}

  static JsonObject of(Runs runs, Definition definition) {
    double[][] inputs = runs.inputs();
    double[][] outputs = runs.outputs();
    JsonArray rows = new JsonArray();
    for (int run = 0; run < inputs.length; run++) {
      JsonArray row = new JsonArray();
      DoubleStream.concat(DoubleStream.of(inputs[run]), DoubleStream.of(outputs[run]))
          .forEach(value -> row.add(Json.finite(value)));
      rows.add(row);
    }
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
    return table;
  }

  static Runs read(JsonObject table, Definition definition, boolean apart, String file) {
    List<String> columns = columns(definition);
    if (!Json.tree(columns).equals(table.get("columns"))) {
      throw new EmulatorException("the runs' columns are not " + columns + "; restore them");
    }
    int inputs = definition.inputs().size();
    double[][] rows =
        Json.matrix(
            table.get("rows"), "runs.rows", columns.size(), apart ? inputs : columns.size());
    Runs runs =
        Runs.of(
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, inputs)).toArray(double[][]::new),
                Arrays.stream(rows)
                    .map(row -> Arrays.copyOfRange(row, inputs, row.length))
                    .toArray(double[][]::new))
            .labelled(
                IntStream.rangeClosed(1, rows.length)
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

  private static List<String> columns(Definition definition) {
    return Stream.concat(
            definition.inputs().stream().map(Definition.Input::name),
            definition.outputs().stream().map(Definition.Output::name))
        .toList();
  }
}
