package dev.selvage.engine.source;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.generator.spec.Fault;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The spec of one class, as a model or an automatic fit gives it.
 *
 * @param output the name that the spec's stand-in replaces, if it has one
 */
record PartSpec(Spec spec, Optional<String> output) {
  /** It has a space, so no input can have it. */
  private static final String STAND_IN = "the output";

  static PartSpec own(Spec spec) {
    return new PartSpec(spec, Optional.empty());
  }

  /** Returns what is equal for pieces that one class can serve. */
  String key() {
    return ClassKey.withoutVersion(spec);
  }

  /**
   * Returns the piece for a spec of one output, with all that its class does not depend on made
   * alike.
   */
  static PartSpec shared(Spec named) {
    String name = named.outputs().get(0).name();
    if (named.outputs().size() != 1) {
      throw new SpecException(
          named.place(), "a part has several outputs; restore the model, or fit again");
    }
    Hyperparameters given = named.structure().hyperparameters();
    // With two boundaries, the variance says how closely they must agree.
    Hyperparameters alike = named.absorbed().size() < 2 ? given.withVariance(1).withMean(0) : given;
    Structure standIn =
        Structure.of(named.structure().renamed(STAND_IN).outline(), defaults -> alike);
    return new PartSpec(Spec.of(standIn, named.packageName()), Optional.of(name));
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
                ((Structure.NumberedFunction)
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

  static Spec parse(String file, String text, Optional<StatedKeys> stated) {
    try {
      Spec spec = SpecFile.parseSaved(file, text);
      return spec.stating(stated.orElseGet(() -> StatedKeys.guessed(spec.inputs())));
    } catch (SpecException e) {
      // The spec's own lines are not the file's.
      throw new SpecException(
          e.faults().stream()
              .map(fault -> new Fault(() -> file + ": in its spec", fault.message()))
              .toList());
    }
  }
}
