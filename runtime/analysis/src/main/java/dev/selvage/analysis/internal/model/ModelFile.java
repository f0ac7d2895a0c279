package dev.selvage.analysis.internal.model;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.internal.definition.Meeting;
import dev.selvage.support.AtomicFile;
import dev.selvage.support.Figures;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The content of a saved model: writing it, checking it, and loading it into a class. */
public final class ModelFile {
  private static final String FORMAT = "selvage-model";
  static final int LATEST = 2;
  private static final int PROBES = 2;

  private final String file;
  private final JsonObject root;

  private ModelFile(String file, JsonObject root) {
    this.file = file;
    this.root = root;
  }

  public static void save(Predictor emulator, Path file) throws IOException {
    JsonObject root = describe(emulator);
    AtomicFile.write(file, writer -> Json.write(root, writer));
  }

  /** Returns what {@link #save} would write. */
  public static String text(Predictor emulator) {
    return Json.text(describe(emulator));
  }

  private static JsonObject describe(Predictor emulator) {
    Definition definition = emulator.definition();
    Runs runs = emulator.training().runs();
    double[][] inputs = runs.inputs();
    double[][] outputs = runs.outputs();
    // The oldest format that can hold the model, so that older programs still read it.
    int version = SpecJson.needsVersionTwo(emulator) ? 2 : 1;
    JsonObject root =
        Json.object(
            "format", FORMAT,
            "version", version,
            "spec", SpecJson.of(definition),
            "hyperparameters", SpecJson.of(emulator.hyperparameters(), definition, version),
            "runs",
                Json.object(
                    "columns",
                    columns(definition),
                    "rows",
                    IntStream.range(0, runs.size())
                        .mapToObj(
                            run ->
                                DoubleStream.concat(
                                        DoubleStream.of(inputs[run]), DoubleStream.of(outputs[run]))
                                    .toArray())
                        .toList()));
    if (SpecJson.hasJavaFunctions(definition)) {
      // Java code cannot be compared, but what it gives can.
      double[][] points =
          Stream.concat(
                  Stream.of(Map.<Integer, Double>of()),
                  definition.boundaries().stream().map(Definition.Boundary::pins))
              .flatMap(pins -> Meeting.samples(definition.inputs(), pins, PROBES).stream())
              .filter(
                  x ->
                      !Double.isNaN(
                          Predictions.meansWhereDefined(emulator.untrained(), new double[][] {x})[
                              0]))
              .toArray(double[][]::new);
      root.add("probes", Json.object("points", points, "means", probe(emulator, points)));
    }
    return root;
  }

  /** Reads a model from text. The name is for messages. */
  public static ModelFile read(String name, Reader text) throws IOException {
    ModelFile model = new ModelFile(name, Json.parse(name, text));
    return model.named(
        () -> {
          if (!new JsonPrimitive(FORMAT).equals(model.root.get("format"))) {
            throw new EmulatorException("this is not a Selvage model; make one with fit");
          }
          double version = Json.number(model.root.get("version"), "version");
          if (version != Math.rint(version) || version < 1 || version > LATEST) {
            throw new EmulatorException(
                "the model has format version "
                    + Figures.number(version)
                    + ", and this Selvage reads versions 1 to "
                    + LATEST
                    + "; use a later Selvage");
          }
          Json.member(model.root, "spec");
          return model;
        });
  }

  /**
   * Returns the text of a spec file for the model's class. A function in Java has no value in it.
   */
  public String spec() {
    return Json.member(root, "spec").toString();
  }

  /** Returns an emulator of the same spec with the model's hyperparameters and runs. */
  public Predictor loadInto(Predictor emulator) {
    Definition definition = emulator.definition();
    Predictor untrained =
        named(
            () -> {
              SpecJson.difference(Json.member(root, "spec"), SpecJson.of(definition))
                  .ifPresent(
                      difference -> {
                        throw mismatch(definition, difference);
                      });
              Predictor loaded =
                  emulator
                      .untrained()
                      .withHyperparameters(
                          SpecJson.hyperparameters(
                              Json.member(root, "hyperparameters"),
                              definition,
                              root.get("version").getAsInt()));
              if (root.has("probes")) {
                compareProbes(loaded, Json.member(root, "probes"));
              }
              return loaded;
            });
    return untrained.train(named(() -> runs(definition)));
  }

  private Runs runs(Definition definition) {
    JsonObject table = Json.member(root, "runs");
    List<String> columns = columns(definition);
    if (!Json.tree(columns).equals(table.get("columns"))) {
      throw new EmulatorException("the runs' columns are not " + columns + "; restore them");
    }
    double[][] rows = Json.matrix(table.get("rows"), "runs.rows", columns.size());
    int inputs = definition.inputs().size();
    return Runs.of(
            Arrays.stream(rows).map(row -> Arrays.copyOf(row, inputs)).toArray(double[][]::new),
            Arrays.stream(rows)
                .map(row -> Arrays.copyOfRange(row, inputs, row.length))
                .toArray(double[][]::new))
        .labelled(
            IntStream.rangeClosed(1, rows.length).mapToObj(run -> file + " run " + run).toList());
  }

  private static void compareProbes(Predictor loaded, JsonObject probes) {
    double[] now =
        probe(
            loaded,
            Json.matrix(
                probes.get("points"), "probes.points", loaded.definition().inputs().size()));
    double[] then = Json.numbers(probes.get("means"), "probes.means", now.length);
    Hyperparameters given = loaded.hyperparameters();
    for (int at = 0; at < now.length; at++) {
      if (!(Math.abs(now[at] - then[at])
          <= 1e-6 * Math.sqrt(given.variance(at % given.outputs())) + 1e-12 * Math.abs(then[at]))) {
        throw mismatch(
            loaded.definition(),
            "its functions gave a mean of " + then[at] + " where the class's give " + now[at]);
      }
    }
  }

  private static double[] probe(Predictor emulator, double[][] points) {
    return Predictions.means(emulator.untrained(), points);
  }

  private static List<String> columns(Definition definition) {
    return Stream.concat(
            definition.inputs().stream().map(Definition.Input::name),
            definition.outputs().stream().map(Definition.Output::name))
        .toList();
  }

  private static EmulatorException mismatch(Definition definition, String difference) {
    return new EmulatorException(
        "the model does not match "
            + definition.name()
            + "Emulator: "
            + difference
            + "; load it into the class that it was saved from, or fit again");
  }

  private <T> T named(Supplier<T> work) {
    try {
      return work.get();
    } catch (EmulatorException e) {
      throw new EmulatorException(file + ": " + e.getMessage(), e);
    }
  }
}
