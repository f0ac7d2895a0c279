package dev.selvage.analysis.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.assembly.IndependentOutputs;
import dev.selvage.internal.training.PooledRuns;
import dev.selvage.support.AtomicFile;
import dev.selvage.support.Figures;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A saved model: one part, or one for each output, and the runs of them all. */
public final class ModelFile {
  static final int LATEST = 3;
  private static final String FORMAT = "selvage-model";

  public final String file;

  /** The spec of all the outputs. If they are apart, it has no hyperparameters. */
  public final SavedPart whole;

  public final List<SavedPart> parts;
  private final JsonObject root;
  private final List<double[]> rows;

  private ModelFile(String file, JsonObject root, List<double[]> rows) {
    this.rows = rows;
    this.file = file;
    this.root = root;
    if (!new JsonPrimitive(FORMAT).equals(root.get("format"))) {
      throw new EmulatorException("this is not a Selvage model; make one with fit");
    }
    double version = Json.number(root.get("version"), "version");
    if (version != Math.rint(version) || version < 1 || version > LATEST) {
      throw new EmulatorException(
          "the model has format version "
              + Figures.number(version)
              + ", and this Selvage reads versions 1 to "
              + LATEST
              + "; use a later Selvage");
    }
    whole = new SavedPart(root, (int) version);
    parts =
        root.has("parts")
            ? parts(Json.array(root.get("parts"), "parts"), (int) version)
            : List.of(whole);
  }

  private static List<SavedPart> parts(JsonArray entries, int version) {
    if (entries.size() < 2 || !entries.asList().stream().allMatch(JsonElement::isJsonObject)) {
      throw Json.damaged("parts", "a list with an object for each output");
    }
    return entries.asList().stream()
        .map(entry -> new SavedPart(entry.getAsJsonObject(), version))
        .toList();
  }

  public static void save(Predictor emulator, Path file) throws IOException {
    JsonObject root = new JsonObject();
    Json.Rest rest = describe(emulator, root);
    AtomicFile.write(file, writer -> Json.write(root, rest, writer));
  }

  /** Returns what {@link #save} would write. */
  public static String text(Predictor emulator) {
    JsonObject root = new JsonObject();
    return Json.text(root, describe(emulator, root));
  }

  /** Returns text that differs if a spec or its runs do. */
  public static String recipe(Predictor spec, Runs runs) {
    JsonObject root = new JsonObject();
    Json.Rest rest = RunsJson.add(runs, spec.definition(), root);
    SavedPart.addSpec(spec, root);
    return Json.text(root, rest);
  }

  private static Json.Rest describe(Predictor emulator, JsonObject root) {
    Runs runs = PooledRuns.toSave(emulator);
    // The oldest format that can hold the model, so that older programs still read it.
    int version =
        SpecJson.needsVersionThree(emulator, runs) ? 3 : SpecJson.needsVersionTwo(emulator) ? 2 : 1;
    root.addProperty("format", FORMAT);
    root.addProperty("version", version);
    if (emulator.parts().size() == 1) {
      root.asMap().putAll(SavedPart.describe(emulator, version).asMap());
    } else {
      SavedPart.addSpec(emulator, root);
      root.add(
          "parts",
          Json.tree(
              emulator.parts().stream().map(part -> SavedPart.describe(part, version)).toList()));
    }
    return RunsJson.add(runs, emulator.definition(), root);
  }

  /** Reads a model from text. The name is for messages. */
  public static ModelFile read(String name, Reader text) throws IOException {
    RowsReader reader = new RowsReader(text);
    JsonObject root = Json.parse(name, reader);
    return named(name, () -> new ModelFile(name, root, reader.rows));
  }

  /** Returns an emulator of the same spec with the model's hyperparameters and runs. */
  public Predictor loadInto(Predictor emulator) {
    Predictor untrained = withoutRuns(emulator);
    return untrained.train(runs(untrained.definition()));
  }

  /**
   * Returns an emulator of the same spec with the model's hyperparameters, or names the difference.
   */
  public Predictor withoutRuns(Predictor emulator) {
    List<Predictor> own = emulator.untrained().parts();
    return named(
        file,
        () -> {
          if (own.size() != parts.size()) {
            throw new EmulatorException(
                "the model has "
                    + parts.size()
                    + " parts and "
                    + emulator.definition().name()
                    + "Emulator has "
                    + own.size()
                    + ", for outputs that are fitted apart each have a class; generate the model's own class from it, and call its trained()");
          }
          return IndependentOutputs.of(
              IntStream.range(0, own.size())
                  .mapToObj(k -> parts.get(k).loadInto(own.get(k)))
                  .toList());
        });
  }

  public Runs runs(Definition definition) {
    return named(
        file,
        () -> RunsJson.read(Json.member(root, "runs"), rows, definition, parts.size() > 1, file));
  }

  /** Does some work on a model, and says which file is at fault. */
  public static <T> T named(String file, Supplier<T> work) {
    try {
      return work.get();
    } catch (EmulatorException e) {
      throw new EmulatorException(file + ": " + e.getMessage(), e);
    }
  }
}
