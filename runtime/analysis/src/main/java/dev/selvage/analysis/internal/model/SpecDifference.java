package dev.selvage.analysis.internal.model;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where a model's spec and a class's differ in structure. */
final class SpecDifference {
  /**
   * The keys that do not change what a class computes, once the model's own values are in place.
   */
  private static final Set<String> NOT_STRUCTURE = Set.of("theta", "variance", "nugget");

  private SpecDifference() {}

  /** Returns the first difference of structure between a model's spec and a class's. */
  static Optional<String> between(JsonObject saved, JsonObject own) {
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
        byName(spec, "boundaries"),
        "derived input",
        spec.has("derived") ? byName(spec, "derived") : new JsonObject());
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
      if (copy.has("warp")) {
        copy.addProperty("warp", "a warp");
      }
      named.add(name.getAsString(), copy);
    }
    return named;
  }

  private static String show(@Nullable JsonElement value) {
    return value == null ? "absent" : value.isJsonNull() ? "Java code" : value.toString();
  }
}
