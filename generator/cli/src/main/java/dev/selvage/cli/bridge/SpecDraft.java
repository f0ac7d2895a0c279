package dev.selvage.cli.bridge;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.selvage.cli.starter.Column;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Notes;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A spec as a call gives it, with what it leaves out taken from the runs. */
final class SpecDraft {
  /** A range grows by up to this share of its width to reach a pin, such as time zero. */
  private static final double REACH = 0.25;

  /** Enough of a column to tell its shape. */
  private static final int SAMPLE = 10_000;

  private final JsonObject spec;
  final Boundaries boundaries;
  final List<String> notes = new ArrayList<>();

  SpecDraft(Request request) {
    JsonElement given = JsonParser.parseString(request.text("spec").orElse("{}"));
    if (!given.isJsonObject()) {
      throw new UsageException(
          "the spec has no keys; give the path of a file, or its keys by name");
    }
    spec = given.getAsJsonObject();
    JsonArray own = spec.has("boundaries") ? listOf(spec.get("boundaries")) : new JsonArray();
    boundaries = new Boundaries(request);
    if (!request.hasWholeSpec()) {
      boundaries.addTo(own);
    }
    // R cannot tell one name from a list of one.
    for (String key : List.of("outputs", "where")) {
      if (spec.get(key) instanceof JsonPrimitive only) {
        JsonArray list = new JsonArray();
        list.add(only);
        spec.add(key, list);
      }
    }
    spec.add("boundaries", own);
    if (request.hasWholeSpec()) {
      return;
    }
    if (!spec.has("name")) {
      spec.addProperty("name", "Model");
    }
    request
        .frame("inputs")
        .filter(runs -> !spec.has("inputs"))
        .ifPresent(runs -> spec.add("inputs", inputs(runs)));
    request
        .frame("results")
        .filter(results -> !spec.has("outputs"))
        .ifPresent(
            results ->
                spec.add(
                    "outputs",
                    outputs(
                        namesOf(results, request.frame("inputs").orElseGet(Frame::new)),
                        request.has("errors"))));
  }

  private static JsonArray listOf(JsonElement boundaries) {
    if (!boundaries.isJsonArray()) {
      throw new UsageException("the spec's boundaries are no list; give a list, even of one");
    }
    return boundaries.getAsJsonArray();
  }

  /** Returns it with a line for each key. */
  String text() {
    return spec.entrySet().stream()
        .map(key -> new JsonPrimitive(key.getKey()) + ": " + key.getValue() + "\n")
        .collect(joining());
  }

  private static List<String> numbered(String stem, Frame frame) {
    return IntStream.range(0, frame.columns.size()).mapToObj(k -> stem + k).toList();
  }

  /** Results that were computed from a column may still bear its name, and then take another. */
  private static List<String> namesOf(Frame results, Frame inputs) {
    results.requireReadable("the results", name -> true);
    boolean borrowed =
        results.columns.size() == 1
            && results.isNamed()
            && inputs
                .find("the runs", results.names()[0])
                .filter(input -> !Arrays.equals(input.values(), results.values(0)))
                .isPresent();
    if (results.isNamed() && !borrowed) {
      return List.of(results.names());
    }
    return Stream.iterate("y", stem -> stem + "_")
        .map(stem -> results.columns.size() == 1 ? List.of(stem) : numbered(stem, results))
        .filter(names -> Collections.disjoint(names, List.of(inputs.names())))
        .findFirst()
        .orElseThrow();
  }

  private static JsonArray outputs(List<String> names, boolean withErrors) {
    JsonArray outputs = new JsonArray();
    for (String name : names) {
      JsonObject output = new JsonObject();
      output.addProperty("name", name);
      if (withErrors) {
        output.addProperty("error", name + " (standard error)");
      }
      outputs.add(output);
    }
    return outputs;
  }

  private JsonArray inputs(Frame runs) {
    runs.requireReadable("the runs", name -> true);
    JsonArray inputs = new JsonArray();
    for (Frame.Series column : runs.orNamed("the runs", numbered("x", runs)).columns) {
      JsonObject input = new JsonObject();
      String name = Table.inputName(column.name());
      input.addProperty("name", name);
      List<JsonPrimitive> pins = pinsOf(column, name);
      if (!name.equals(column.name())) {
        notes.add(
            Notes.line(
                "the column "
                    + Words.quote(column.name())
                    + " is the input "
                    + name
                    + ", and has that name in formulas, functions and results"));
      }
      if (column.levels().isEmpty()) {
        addRange(column, pins, input);
      } else {
        JsonArray levels = new JsonArray();
        column.levels().forEach(levels::add);
        input.add("levels", levels);
      }
      inputs.add(input);
    }
    return inputs;
  }

  /** Returns a column's pins, and gives them the name and the spelling that its input has. */
  private List<JsonPrimitive> pinsOf(Frame.Series column, String input) {
    List<JsonPrimitive> pins = new ArrayList<>();
    for (JsonElement boundary : spec.getAsJsonArray("boundaries")) {
      if (boundary instanceof JsonObject keys && keys.get("at") instanceof JsonObject at) {
        Optional.ofNullable(at.remove(column.name())).ifPresent(pin -> at.add(input, pin));
        if (at.get(input) instanceof JsonPrimitive pin) {
          pins.add(pin);
          if (!column.levels().isEmpty()) {
            at.addProperty(input, Levels.spelt(column.levels(), pin.getAsString()));
          }
        }
      }
    }
    return pins;
  }

  private static void addRange(Frame.Series values, List<JsonPrimitive> pins, JsonObject input) {
    DoubleSummaryStatistics span =
        DoubleStream.of(values.values()).filter(Double::isFinite).summaryStatistics();
    double[] ends =
        span.getCount() == 0 ? new double[] {0, 0} : new double[] {span.getMin(), span.getMax()};
    // The fit says so if the runs never vary an input, but it must have a range.
    ends[1] += ends[1] > ends[0] ? 0 : Math.max(1, Math.abs(ends[0]));
    double reach = REACH * (ends[1] - ends[0]);
    Column column = new Column(values.name());
    Stream.of(
            DoubleStream.of(values.values()).filter(Double::isFinite).limit(SAMPLE),
            DoubleStream.of(ends),
            pins.stream()
                .filter(JsonPrimitive::isNumber)
                .mapToDouble(JsonPrimitive::getAsDouble)
                .filter(pin -> pin >= ends[0] - reach && pin <= ends[1] + reach))
        .flatMapToDouble(each -> each)
        .forEach(value -> column.add(values.isWhole() ? "0" : "0.0", value, ""));
    JsonArray range = new JsonArray();
    Stream.of(RoundingMode.FLOOR, RoundingMode.CEILING)
        .forEach(outwards -> range.add(Double.parseDouble(column.end(outwards))));
    input.add("range", range);
    if (column.spansDecades() && pins.isEmpty()) {
      input.addProperty("scale", "log");
    }
    if (column.isWhole()) {
      input.addProperty("integer", true);
    }
  }
}
