package dev.selvage.cli.bridge;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.selvage.Definition;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.engine.solver.Question;
import dev.selvage.engine.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The boundaries that came with a call, as a spec has them. One whose value is a function of the
 * other language has the key {@code function} instead, and those are numbered in their order.
 */
final class Boundaries {
  private static final String FUNCTION = "function";

  private final List<JsonObject> all = new ArrayList<>();

  /** The place in the spec of each that was added to it. */
  private final Map<Integer, Integer> places = new HashMap<>();

  /** Known once they are attached. */
  private List<String> functionNames = List.of();

  Boundaries(Request request) {
    JsonParser.parseString(request.text("boundaries").orElse("[]"))
        .getAsJsonArray()
        .forEach(each -> all.add(each.getAsJsonObject()));
  }

  /** Adds those that have pins to a spec's. The others only give one of its own a function. */
  void addTo(JsonArray spec) {
    for (int k = 0; k < all.size(); k++) {
      if (all.get(k).has("at")) {
        JsonObject added = all.get(k).deepCopy();
        added.remove(FUNCTION);
        places.put(k, spec.size());
        spec.add(added);
      }
    }
  }

  List<String> functionNames() {
    return functionNames;
  }

  boolean hasFunctions() {
    return !functionNames.isEmpty();
  }

  /**
   * Returns the source with these functions. It must have each boundary, and lack only those
   * values.
   */
  Source attach(Source source) {
    Definition definition = source.definition();
    List<String> names = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      Definition.Boundary own =
          places.containsKey(k)
              ? definition.boundaries().get(places.get(k))
              : new BoundaryMatch(all.get(k), definition).find(all.get(k).has(FUNCTION));
      if (all.get(k).has(FUNCTION)) {
        if (names.contains(own.name())) {
          throw new UsageException("boundary " + own.name() + " is given two functions; give one");
        }
        names.add(own.name());
      }
    }
    functionNames = List.copyOf(names);
    return withFunctions(source);
  }

  /** The same for a source of the spec that they are already attached to. */
  Source withFunctions(Source source) {
    return hasFunctions()
        ? source.answeredBy(questions -> answer(source.definition(), functionNames, questions))
        : source;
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
