package dev.selvage.analysis.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.BoundarySpec;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.InputSpec;
import dev.selvage.internal.definition.Interval;
import dev.selvage.internal.definition.Key;
import dev.selvage.internal.definition.Keys;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.training.JoinedRuns;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A definition and hyperparameters as a saved model holds them. The spec has a spec file's keys.
 */
public final class SpecJson {
  private SpecJson() {}

  /** Returns the text of a spec file. A function in Java has no value in it. */
  public static String text(Structure structure, String packageName) {
    return of(structure, packageName, false).toString();
  }

  /** Outputs that are apart have no Σ. */
  static JsonObject of(Blueprint blueprint, boolean apart) {
    return of(blueprint.structure(), blueprint.packageName(), apart);
  }

  private static JsonObject of(Structure definition, String packageName, boolean apart) {
    Hyperparameters given = definition.hyperparameters();
    JsonArray inputs = new JsonArray();
    for (InputSpec input : definition.inputSpecs()) {
      Axis axis = input.axis();
      inputs.add(
          withKeys(
              axis.levels().isEmpty()
                  ? Json.object("name", axis.name(), "range", List.of(axis.min(), axis.max()))
                  : Json.object("name", axis.name()),
              Keys.INPUT,
              input));
    }
    JsonObject means = new JsonObject();
    for (Definition.Output output : definition.outputs()) {
      means.add(
          output.name(),
          output.priorMean().map(SpecJson::of).orElse(new JsonPrimitive(given.mean(means.size()))));
    }
    JsonArray boundaries = new JsonArray();
    for (BoundarySpec boundary : definition.outline().boundaries()) {
      JsonObject pins = new JsonObject();
      boundary
          .pins()
          .forEach(
              (input, value) ->
                  pins.add(
                      definition.inputs().get(input).name(),
                      pin(definition.inputs().get(input), value)));
      boundary
          .movingPins()
          .forEach(
              (input, formula) -> pins.addProperty(definition.inputs().get(input).name(), formula));
      JsonObject values = new JsonObject();
      boundary
          .values()
          .forEach(
              (output, value) -> values.add(definition.outputs().get(output).name(), of(value)));
      boundaries.add(
          withKeys(
              Json.object("name", boundary.name(), "at", pins, "value", values),
              Keys.BOUNDARY,
              boundary));
    }
    JsonObject prior =
        withKeys(
            Json.object("mean", means, "variance", given.varianceMatrix()),
            Keys.PRIOR,
            definition.prior());
    if (apart) {
      prior.remove("variance");
    }

    JsonObject spec =
        Json.object(
            "name",
            definition.name(),
            "package",
            packageName,
            "inputs",
            inputs,
            "outputs",
            definition.outline().outputs().stream().map(SpecJson::of).toList(),
            "prior",
            prior,
            "boundaries",
            boundaries);
    if (packageName.isEmpty()) {
      spec.remove("package");
    }
    if (!definition.derivedInputs().isEmpty()) {
      spec.add(
          "derived",
          Json.tree(
              definition.outline().derived().stream()
                  .map(derived -> of(derived, definition))
                  .toList()));
    }
    if (!definition.constraints().isEmpty()) {
      spec.add("where", Json.tree(definition.constraints()));
    }
    if (definition.outline().gradient()) {
      spec.addProperty("gradient", true);
    }
    return spec;
  }

  private static JsonPrimitive pin(Definition.Input input, double value) {
    return input.levels().isEmpty()
        ? new JsonPrimitive(value)
        : new JsonPrimitive(input.levels().get((int) value));
  }

  static boolean needsVersionThree(Predictor emulator, Runs runs) {
    Structure whole = Blueprint.of(emulator).structure();
    return !whole.constraints().isEmpty()
        || !whole.axes().stream().allMatch(Interval.class::isInstance)
        || runs.failures().length > 0
        || JoinedRuns.hasErrors(runs)
        || JoinedRuns.hasPooledRows(runs)
        || emulator.definition().outputs().stream()
            .anyMatch(output -> output.errorColumn().isPresent())
        || emulator.parts().stream()
            .map(Predictor::hyperparameters)
            .anyMatch(own -> !Variation.of(own).isNone() || own.route() != Route.DENSE)
        || emulator.parts().stream()
            .map(Predictor::definition)
            .anyMatch(
                part ->
                    !part.derivedInputs().isEmpty()
                        || !part.boundaries().stream().allMatch(Definition.Boundary::absorbed)
                        || part.inputs().stream()
                            .anyMatch(input -> input.distance() != input.scale())
                        || !part.outputs().stream()
                            .map(OutputScale::of)
                            .allMatch(Set.of(OutputScale.RAW, OutputScale.LOG)::contains));
  }

  static boolean needsVersionTwo(Predictor emulator) {
    Definition definition = emulator.definition();
    return emulator.parts().size() > 1
        || Blueprint.of(emulator).structure().outline().gradient()
        || Straightening.of(definition).moving().length > 0
        || emulator.hyperparameters().roughness() > 0
        || definition.hyperparameters().roughness() > 0
        || definition.inputs().stream().anyMatch(input -> input.warped() || !input.active())
        || definition.outputs().stream().anyMatch(output -> output.scale() == Scale.LOG);
  }

  /** Returns hyperparameters as the latest format holds them. */
  public static JsonObject of(Hyperparameters given, Definition definition) {
    return of(given, definition, ModelFile.LATEST);
  }

  static JsonObject of(Hyperparameters given, Definition definition, int version) {
    JsonObject theta = new JsonObject();
    double[] thetas = Structure.thetas(given);
    ((Structure) definition)
        .coordinates()
        .forEach(axis -> theta.addProperty(axis.name(), thetas[theta.size()]));
    JsonObject saved =
        Json.object(
            "theta",
            theta,
            "mean",
            given.means(),
            "variance",
            given.varianceMatrix(),
            "nugget",
            given.nugget());
    if (version > 1) {
      saved.addProperty("roughness", given.roughness());
    }
    JsonObject warp = new JsonObject();
    IntStream.range(0, definition.inputs().size())
        .filter(i -> definition.inputs().get(i).warped())
        .forEach(i -> warp.addProperty(definition.inputs().get(i).name(), given.warp()[i]));
    if (!warp.isEmpty()) {
      saved.add("warp", warp);
    }
    return saved;
  }

  static Hyperparameters hyperparameters(JsonObject saved, Definition definition, int version) {
    JsonObject theta = Json.member(saved, "theta");
    int outputs = definition.outputs().size();
    return Structure.withThetas(
            definition.hyperparameters(),
            ((Structure) definition)
                .coordinates().stream()
                    .mapToDouble(
                        input -> Json.number(theta.get(input.name()), "theta of " + input.name()))
                    .toArray())
        .withWarp(
            definition.inputs().stream()
                .mapToDouble(
                    input ->
                        input.warped()
                            ? Json.number(
                                Json.member(saved, "warp").get(input.name()),
                                "the warp of " + input.name())
                            : 0)
                .toArray())
        .withMean(Json.numbers(saved.get("mean"), "mean", outputs))
        .withVariance(Json.matrix(saved.get("variance"), "variance", outputs))
        .withNugget(Json.number(saved.get("nugget"), "nugget"))
        .withRoughness(
            version == 1 && !saved.has("roughness")
                ? 0
                : Json.number(saved.get("roughness"), "roughness"));
  }

  static boolean hasJavaFunctions(Definition definition) {
    return Stream.concat(
            definition.outputs().stream().flatMap(output -> output.priorMean().stream()),
            definition.boundaries().stream()
                .flatMap(boundary -> boundary.values().values().stream()))
        .anyMatch(value -> value.formula().isEmpty());
  }

  private static JsonElement of(Definition.Value value) {
    return value.formula().<JsonElement>map(JsonPrimitive::new).orElse(JsonNull.INSTANCE);
  }

  private static JsonObject of(DerivedSpec derived, Definition definition) {
    JsonObject entry =
        derived
            .guide()
            .map(
                guide ->
                    Json.object(
                        "name",
                        derived.name(),
                        "boundary",
                        guide.boundary(),
                        "output",
                        definition.outputs().get(guide.output()).name()))
            .orElseGet(() -> Json.object("name", derived.name(), "value", derived.formula()));
    return withKeys(entry, Keys.DERIVED, derived);
  }

  /** An output with no key is only its name. */
  private static JsonElement of(OutputSpec output) {
    JsonObject entry = withKeys(Json.object("name", output.name()), Keys.OUTPUT, output);
    return entry.size() > 1 ? entry : new JsonPrimitive(output.name());
  }

  private static <T> JsonObject withKeys(JsonObject entry, List<Key<T>> table, T owner) {
    Key.values(table, owner)
        .forEach(
            (key, value) ->
                entry.add(
                    key,
                    value instanceof List<?> ends && ends.get(0) instanceof Double
                        ? bounds(ends)
                        : Json.tree(value)));
    return entry;
  }

  /** An end that is open is null. */
  private static JsonArray bounds(List<?> ends) {
    JsonArray array = new JsonArray();
    ends.forEach(end -> array.add(Json.finite((Double) end)));
    return array;
  }
}
