package dev.selvage.analysis.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A definition and hyperparameters as a saved model holds them. The spec has a spec file's keys.
 */
public final class SpecJson {
  /**
   * The keys that do not change what a class computes, once the model's own values are in place.
   */
  private static final Set<String> NOT_STRUCTURE = Set.of("theta", "variance", "nugget");

  private SpecJson() {}

  static JsonObject of(Definition definition) {
    Hyperparameters given = definition.hyperparameters();
    JsonArray inputs = new JsonArray();
    for (Definition.Input input : definition.inputs()) {
      inputs.add(
          Json.object(
              "name",
              input.name(),
              "range",
              List.of(input.min(), input.max()),
              "scale",
              lowerCase(input.scale()),
              "kernel",
              lowerCase(input.kernel()),
              "theta",
              given.theta()[inputs.size()]));
    }
    JsonObject means = new JsonObject();
    for (Definition.Output output : definition.outputs()) {
      means.add(
          output.name(),
          output.priorMean().map(SpecJson::of).orElse(new JsonPrimitive(given.mean(means.size()))));
    }
    JsonArray boundaries = new JsonArray();
    for (Definition.Boundary boundary : definition.boundaries()) {
      JsonObject pins = new JsonObject();
      boundary
          .pins()
          .forEach(
              (input, value) -> pins.addProperty(definition.inputs().get(input).name(), value));
      JsonObject values = new JsonObject();
      boundary
          .values()
          .forEach(
              (output, value) -> values.add(definition.outputs().get(output).name(), of(value)));
      boundaries.add(Json.object("name", boundary.name(), "at", pins, "value", values));
    }
    JsonObject prior =
        Json.object(
            "mean",
            means,
            "variance",
            given.varianceMatrix(),
            "nugget",
            given.nugget(),
            "tolerance",
            definition.tolerance());
    if (given.roughness() > 0) {
      prior.addProperty("roughness", given.roughness());
    }
    return Json.object(
        "name", definition.name(),
        "inputs", inputs,
        "outputs", definition.outputs().stream().map(Definition.Output::name).toList(),
        "prior", prior,
        "boundaries", boundaries);
  }

  static boolean needsVersionTwo(Predictor emulator) {
    return emulator.hyperparameters().roughness() > 0
        || emulator.definition().hyperparameters().roughness() > 0;
  }

  /** Returns hyperparameters as the latest format holds them. */
  public static JsonObject of(Hyperparameters given, Definition definition) {
    return of(given, definition, ModelFile.LATEST);
  }

  static JsonObject of(Hyperparameters given, Definition definition, int version) {
    JsonObject theta = new JsonObject();
    definition
        .inputs()
        .forEach(input -> theta.addProperty(input.name(), given.theta()[theta.size()]));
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
    return saved;
  }

  static Hyperparameters hyperparameters(JsonObject saved, Definition definition, int version) {
    JsonObject theta = Json.member(saved, "theta");
    int outputs = definition.outputs().size();
    return definition
        .hyperparameters()
        .withTheta(
            definition.inputs().stream()
                .mapToDouble(
                    input -> Json.number(theta.get(input.name()), "theta of " + input.name()))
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

  /** Returns the first difference of structure between a model's spec and a class's. */
  static Optional<String> difference(JsonObject saved, JsonObject own) {
    return difference("", structure(saved), structure(own));
  }

  private static Optional<String> difference(
      String path, @Nullable JsonElement saved, @Nullable JsonElement own) {
    if (saved instanceof JsonObject a && own instanceof JsonObject b) {
      return Stream.concat(a.keySet().stream(), b.keySet().stream())
          .flatMap(key -> difference((path + " " + key).strip(), a.get(key), b.get(key)).stream())
          .findFirst();
    }
    // Spaces in a formula mean nothing.
    boolean same =
        Objects.equals(saved, own)
            || String.valueOf(saved).replace(" ", "").equals(String.valueOf(own).replace(" ", ""));
    return same
        ? Optional.empty()
        : Optional.of(
            path + " is " + show(saved) + " in the model and " + show(own) + " in the class");
  }

  /** Keys inputs and boundaries by name, and leaves out the name and what a fit replaces. */
  private static JsonObject structure(JsonObject spec) {
    JsonObject means = Json.member(Json.member(spec, "prior"), "mean").deepCopy();
    means.entrySet().stream()
        .filter(mean -> mean.getValue() instanceof JsonPrimitive value && value.isNumber())
        .forEach(mean -> mean.setValue(new JsonPrimitive("a constant")));
    JsonObject inputs = byName(spec, "inputs");
    return Json.object(
        "the list of inputs",
        inputs.keySet(),
        "the list of outputs",
        Json.array(spec.get("outputs"), "outputs"),
        "input",
        inputs,
        "the prior mean of",
        means,
        "boundary",
        byName(spec, "boundaries"));
  }

  private static JsonObject byName(JsonObject spec, String key) {
    JsonObject named = new JsonObject();
    for (JsonElement element : Json.array(spec.get(key), key)) {
      if (!(element instanceof JsonObject entry
          && entry.get("name") instanceof JsonPrimitive name)) {
        throw Json.damaged("an entry of " + key, "an object with a name");
      }
      JsonObject copy = entry.deepCopy();
      copy.keySet().removeAll(NOT_STRUCTURE);
      named.add(name.getAsString(), copy);
    }
    return named;
  }

  private static String show(@Nullable JsonElement value) {
    return value == null ? "absent" : value.isJsonNull() ? "Java code" : value.toString();
  }

  private static JsonElement of(Definition.Value value) {
    return value.formula().<JsonElement>map(JsonPrimitive::new).orElse(JsonNull.INSTANCE);
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
