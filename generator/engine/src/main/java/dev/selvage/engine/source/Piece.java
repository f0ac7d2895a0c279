package dev.selvage.engine.source;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.selvage.Definition;
import dev.selvage.analysis.internal.model.SpecJson;
import dev.selvage.generator.spec.Fault;
import dev.selvage.generator.spec.Outlines;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.Stated;
import dev.selvage.internal.definition.Structure;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The spec of one class, as a model or an automatic fit gives it.
 *
 * @param text equal for pieces that one class can serve
 * @param output the name that the spec's stand-in replaces, if it has one
 */
record Piece(String text, Spec spec, Optional<String> output) {
  /** It has a space, so no input can have it. */
  private static final String STAND_IN = "the output";

  static Piece own(String file, String text, Optional<Stated> stated) {
    Spec spec = parse(file, text, stated);
    return new Piece(text + spec.stated().paths(), spec, Optional.empty());
  }

  /**
   * Returns the piece for a spec of one output, with all that its class does not depend on made
   * alike.
   */
  static Piece shared(String file, String text, Optional<Stated> stated) {
    Spec named = parse(file, text, stated);
    String name = named.outputs().get(0).name();
    if (named.outputs().size() != 1) {
      throw new SpecException(
          named.place(), "a part has several outputs; restore the model, or fit again");
    }
    JsonObject json =
        JsonParser.parseString(
                SpecJson.text(
                    new Blueprint(
                        Outlines.of(named).renamed(STAND_IN),
                        (function, x) -> Double.NaN,
                        named.packageName())))
            .getAsJsonObject();
    // With two boundaries, the variance says how closely they must agree.
    if (named.boundaries().size() < 2) {
      JsonObject prior = json.getAsJsonObject("prior");
      prior.remove("variance");
      if (named.outputs().get(0).meanFunction().isEmpty()) {
        prior.remove("mean");
      }
    }
    Piece piece = own(file, json.toString(), Optional.of(named.stated()));
    return new Piece(piece.text, piece.spec, Optional.of(name));
  }

  /** Returns, for each of this piece's functions, its number in the spec of all the outputs. */
  int[] numbersIn(Structure all) {
    if (output.isEmpty()) {
      return IntStream.range(0, all.functions().size()).toArray();
    }
    int index = all.outputs().stream().map(Definition.Output::name).toList().indexOf(output.get());
    Stream<Optional<Definition.Value>> means =
        spec.outputs().get(0).meanFunction().stream()
            .map(mean -> all.outputs().get(index).priorMean());
    Stream<Optional<Definition.Value>> values =
        spec.boundaries().stream()
            .map(
                own ->
                    all.boundaries().stream()
                        .filter(boundary -> boundary.name().equals(own.name()))
                        .findFirst()
                        .map(boundary -> boundary.values().get(index)));
    return Stream.concat(means, values)
        .mapToInt(
            value ->
                ((Structure.Known)
                        value.orElseThrow(
                            () ->
                                new SpecException(
                                    spec.place(),
                                    "the spec of all the outputs lacks a function of "
                                        + output.get()
                                        + "; restore the model, or fit again")))
                    .index())
        .toArray();
  }

  static Spec parse(String file, String text, Optional<Stated> stated) {
    try {
      Spec spec = SpecFile.parseSaved(file, text);
      return spec.stating(stated.orElseGet(() -> Stated.guessed(spec.axes())));
    } catch (SpecException e) {
      // The spec's own lines are not the file's.
      throw new SpecException(
          e.faults().stream()
              .map(fault -> new Fault(() -> file + ": in its spec", fault.message()))
              .toList());
    }
  }
}
