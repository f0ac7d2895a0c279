package dev.selvage.analysis.internal.model;

import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.assembly.FunctionFingerprint;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.noise.Variation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a saved model holds of one generated class: its spec, its hyperparameters and its probes.
 */
public final class SavedPart {
  private static final int PROBES = 2;
  private static final String ROUTE = "route";

  private final JsonObject content;
  private final int version;

  SavedPart(JsonObject content, int version) {
    this.content = content;
    this.version = version;
    Json.member(content, "spec");
  }

  /** Adds an emulator's spec, with the choices that its author made. */
  static void addSpec(Predictor emulator, JsonObject target) {
    Blueprint blueprint = Blueprint.of(emulator);
    target.add("spec", SpecJson.of(blueprint, emulator.parts().size() > 1));
    target.add("stated", Json.tree(blueprint.structure().outline().stated().paths()));
  }

  static JsonObject describe(Predictor part, int version) {
    Definition definition = part.definition();
    JsonObject content = new JsonObject();
    addSpec(part, content);
    JsonObject hyperparameters = SpecJson.of(part.hyperparameters(), definition, version);
    VariationJson.add(Variation.of(part.hyperparameters()), hyperparameters);
    if (part.hyperparameters().route() != Route.DENSE) {
      hyperparameters.addProperty(ROUTE, part.hyperparameters().route().toString());
    }
    content.add("hyperparameters", hyperparameters);
    if (SpecJson.hasJavaFunctions(definition)) {
      Predictor latent = View.latentOf(part).untrained();
      double[][] all = probePoints(definition);
      int each = FunctionFingerprint.size(definition);
      double[] values =
          Predictions.whereDefined(all, each, some -> FunctionFingerprint.valuesAt(latent, some));
      double[][] points =
          IntStream.range(0, all.length)
              .filter(i -> !Double.isNaN(values[i * each]))
              .mapToObj(i -> all[i])
              .toArray(double[][]::new);
      content.add(
          "probes",
          Json.object("points", points, "means", FunctionFingerprint.valuesAt(latent, points)));
    }
    return content;
  }

  /**
   * Returns the points, on and off the boundaries, at which functions that are not formulas are
   * probed.
   */
  public static double[][] probePoints(Definition definition) {
    return Stream.concat(
            Stream.of(Map.<Integer, Double>of()),
            Structure.absorbed(definition).stream()
                .map(boundary -> Straightening.of(definition).pins(boundary.name())))
        .flatMap(pins -> Intersection.samples(definition, pins, PROBES).stream())
        .toArray(double[][]::new);
  }

  /** Returns the text of a spec file. A function in Java has no value in it. */
  public String spec() {
    return Json.member(content, "spec").toString();
  }

  /** Returns the choices that the spec's author made, unless the model is too old to say. */
  public Optional<StatedKeys> stated() {
    return Optional.ofNullable(content.get("stated"))
        .map(
            paths ->
                StatedKeys.of(
                    Json.array(paths, "stated").asList().stream()
                        .map(path -> Json.string(path, "an entry of stated"))));
  }

  public Hyperparameters hyperparameters(Definition definition) {
    JsonObject saved = Json.member(content, "hyperparameters");
    return VariationJson.read(saved, definition)
        .into(SpecJson.hyperparameters(saved, definition, version))
        .withRoute(route(saved));
  }

  private static Route route(JsonObject saved) {
    String word = saved.has(ROUTE) ? Json.string(saved.get(ROUTE), ROUTE) : Route.DENSE.toString();
    return Stream.of(Route.values())
        .filter(route -> route.toString().equals(word))
        .findFirst()
        .orElseThrow(() -> Json.damaged(ROUTE, "one of " + List.of(Route.values())));
  }

  public FunctionFingerprint probes(Definition definition) {
    if (!content.has("probes")) {
      return FunctionFingerprint.NONE;
    }
    JsonObject probes = Json.member(content, "probes");
    double[][] points =
        Json.matrix(probes.get("points"), "probes.points", definition.inputs().size());
    return new FunctionFingerprint(
        points,
        Json.numbers(
            probes.get("means"),
            "probes.means",
            points.length * FunctionFingerprint.size(definition)));
  }

  /** Returns an untrained emulator of the same spec with these hyperparameters. */
  Predictor loadInto(Predictor untrained) {
    Definition definition = untrained.definition();
    SpecDifference.between(
            Json.member(content, "spec"), SpecJson.of(Blueprint.of(untrained), false))
        .ifPresent(
            difference -> {
              throw new EmulatorException(
                  "the model does not match "
                      + definition.name()
                      + "Emulator: "
                      + difference
                      + "; load it into the class that it was saved from, generate its own class from it, or fit again");
            });
    Predictor loaded = untrained.withHyperparameters(hyperparameters(definition));
    probes(definition)
        .differenceFrom(loaded)
        .ifPresent(
            difference -> {
              throw new EmulatorException(
                  "the model does not match the functions of "
                      + definition.name()
                      + "Emulator: "
                      + difference
                      + "; use the functions or the solver that it was fitted with, or fit again");
            });
    return loaded;
  }
}
