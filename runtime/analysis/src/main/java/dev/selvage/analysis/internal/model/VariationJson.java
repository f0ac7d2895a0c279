package dev.selvage.analysis.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.internal.noise.Surface;
import dev.selvage.internal.noise.Variation;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A {@link Variation}, among a saved model's hyperparameters. */
final class VariationJson {
  private static final String NOISE = "noiseSurface";
  private static final String LEVELS = "widening";
  private static final String LOCAL = "wideningSurface";

  private VariationJson() {}

  static void add(Variation variation, JsonObject saved) {
    if (variation.variesNoise()) {
      List<JsonObject> factors = variation.noise().stream().map(VariationJson::of).toList();
      saved.add(NOISE, factors.size() == 1 ? factors.get(0) : Json.tree(factors));
    }
    if (!variation.levels().isEmpty()) {
      saved.add(LEVELS, Json.tree(variation.levels()));
    }
    variation.local().ifPresent(surface -> saved.add(LOCAL, of(surface)));
  }

  static Variation read(JsonObject saved, Definition definition) {
    int inputs = definition.inputs().size();
    double[] levels =
        saved.has(LEVELS)
            ? Json.numbers(saved.get(LEVELS), LEVELS, definition.outputs().size())
            : new double[0];
    if (!DoubleStream.of(levels).allMatch(level -> level > 0 && Double.isFinite(level))) {
      throw Json.damaged(LEVELS, "a list of positive numbers");
    }
    Optional<Surface> local =
        Optional.ofNullable(saved.get(LOCAL)).map(own -> surface(own, LOCAL, inputs + 1));
    if (local
        .filter(
            own ->
                !(own.constant() > 0)
                    || DoubleStream.of(own.heights()).anyMatch(height -> height < 0))
        .isPresent()) {
      throw Json.damaged(LOCAL, "positive");
    }
    List<Surface> noise =
        Stream.ofNullable(saved.get(NOISE))
            .flatMap(
                own ->
                    own instanceof JsonArray several ? several.asList().stream() : Stream.of(own))
            .map(own -> surface(own, NOISE, inputs))
            .toList();
    return new Variation(noise, DoubleStream.of(levels).boxed().toList(), local);
  }

  private static JsonObject of(Surface surface) {
    return Json.object(
        "constant",
        surface.constant(),
        "inverseLengths",
        surface.inverseLengths(),
        "centres",
        surface.centres(),
        "heights",
        surface.heights());
  }

  private static Surface surface(JsonElement saved, String key, int coordinates) {
    if (!(saved instanceof JsonObject own)) {
      throw Json.damaged(key, "an object");
    }
    double[][] centres = Json.matrix(own.get("centres"), key + ".centres", coordinates);
    Surface surface =
        new Surface(
            Json.number(own.get("constant"), key + ".constant"),
            Json.numbers(own.get("inverseLengths"), key + ".inverseLengths", coordinates),
            centres,
            Json.numbers(own.get("heights"), key + ".heights", centres.length));
    if (!Stream.of(surface.rows()).flatMapToDouble(DoubleStream::of).allMatch(Double::isFinite)
        || DoubleStream.of(surface.inverseLengths()).anyMatch(each -> each < 0)) {
      throw Json.damaged(key, "finite, with no negative length");
    }
    return surface;
  }
}
