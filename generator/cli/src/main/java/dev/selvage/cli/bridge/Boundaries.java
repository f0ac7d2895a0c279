package dev.selvage.cli.bridge;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.selvage.Definition;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.engine.solver.Question;
import dev.selvage.engine.source.Source;
import dev.selvage.generator.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The boundaries that came with a call, as a spec has them. One whose value is a function of the
 * other language has the key {@code function} instead, and those are numbered in their order.
 */
final class Boundaries {
  private static final String FUNCTION = "function";

  private final List<JsonObject> all = new ArrayList<>();

  /** One with no name gets the spec's usual one, after so many that the spec has itself. */
  Boundaries(Request request, int before) {
    for (JsonElement each :
        JsonParser.parseString(request.text("boundaries").orElse("[]")).getAsJsonArray()) {
      JsonObject boundary = each.getAsJsonObject();
      if (!boundary.has("name")) {
        boundary.addProperty("name", "B" + (1 + all.size() + (boundary.has("at") ? before : 0)));
      }
      all.add(boundary);
    }
  }

  /** Returns those that add to a spec. The others only give one of its own a function. */
  List<JsonObject> added() {
    List<JsonObject> added =
        all.stream().filter(boundary -> boundary.has("at")).map(JsonObject::deepCopy).toList();
    added.forEach(boundary -> boundary.remove(FUNCTION));
    return added;
  }

  List<String> functionNames() {
    return all.stream().filter(boundary -> boundary.has(FUNCTION)).map(Boundaries::nameOf).toList();
  }

  boolean hasFunctions() {
    return all.stream().anyMatch(boundary -> boundary.has(FUNCTION));
  }

  private static String nameOf(JsonObject boundary) {
    return boundary.get("name").getAsString();
  }

  /** Returns the source with these functions, each of which it must lack. */
  Source attach(Source source) {
    List<Definition.Boundary> known = source.definition().boundaries();
    List<String> names = known.stream().map(Definition.Boundary::name).toList();
    for (JsonObject boundary : all) {
      String name = nameOf(boundary);
      if (!names.contains(name)) {
        throw new UsageException(
            "there is no boundary "
                + Words.quote(name)
                + " to give a value to; "
                + (names.isEmpty() ? "give its pins" : Words.suggest(name, names)));
      }
      if (boundary.has(FUNCTION)
          ? !lacksValue(known.get(names.indexOf(name)))
          : !boundary.has("at")) {
        throw new UsageException(
            "boundary "
                + name
                + " takes its formula from the spec; change it there, or leave it out there and give a function");
      }
    }
    List<String> functions = functionNames();
    return functions.isEmpty()
        ? source
        : source.answeredBy(questions -> answer(source.definition(), functions, questions));
  }

  private static boolean lacksValue(Definition.Boundary boundary) {
    return boundary.values().values().stream().anyMatch(value -> value.formula().isEmpty());
  }

  private static List<double[]> answer(
      Definition definition, List<String> functions, List<Question> questions) {
    double[][] answers = new double[questions.size()][definition.outputs().size()];
    for (String name : questions.stream().map(Question::boundary).distinct().toList()) {
      if (!functions.contains(name)) {
        throw new UsageException(
            "boundary "
                + name
                + " has no value; give it a formula, or give a function of that name among the boundaries");
      }
      int[] own =
          IntStream.range(0, answers.length)
              .filter(k -> questions.get(k).boundary().equals(name))
              .toArray();
      List<Integer> outputs = questions.get(own[0]).outputs();
      double[][] values =
          Call.make(
              functions.indexOf(name),
              "the function of boundary " + name,
              definition.inputs(),
              IntStream.of(own).mapToObj(k -> questions.get(k).point()).toArray(double[][]::new),
              outputs.stream().map(output -> definition.outputs().get(output).name()).toList());
      for (int k = 0; k < own.length; k++) {
        for (int output = 0; output < outputs.size(); output++) {
          answers[own[k]][outputs.get(output)] = values[k][output];
        }
      }
    }
    return List.of(answers);
  }
}
