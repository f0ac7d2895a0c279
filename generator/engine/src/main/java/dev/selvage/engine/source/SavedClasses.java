package dev.selvage.engine.source;

import static java.util.Objects.requireNonNull;

import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.analysis.internal.model.SavedPart;
import dev.selvage.generator.Generator;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.source.ModelClass;
import dev.selvage.generator.spec.Spec;
import dev.selvage.internal.assembly.EmulatedRuns;
import dev.selvage.internal.assembly.Payload;
import dev.selvage.internal.definition.Structure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The classes that a saved model needs. */
final class SavedClasses {
  private SavedClasses() {}

  /** Returns the spec of each part, given that of all the outputs. */
  static List<PartSpec> pieces(ModelFile model, Spec whole) {
    if (model.parts.size() == 1) {
      return List.of(PartSpec.own(whole));
    }
    List<PartSpec> pieces =
        model.parts.stream()
            .map(
                part ->
                    PartSpec.shared(
                        PartSpec.parse(
                            model.file, part.spec(), ModelFile.named(model.file, part::stated))))
            .toList();

    if (!pieces.stream()
            .flatMap(piece -> piece.output().stream())
            .toList()
            .equals(whole.outputs().stream().map(Spec.Output::name).toList())
        || !pieces.stream().allMatch(piece -> inputsOf(piece.spec()).equals(inputsOf(whole)))) {
      throw new EmulatorException(
          model.file
              + ": the parts do not have the inputs and outputs of the spec; restore the model, or fit again");
    }
    return pieces;
  }

  private static List<List<Object>> inputsOf(Spec spec) {
    return spec.inputs().stream()
        .map(axis -> List.<Object>of(axis.name(), axis.min(), axis.max(), axis.scale()))
        .toList();
  }

  static EmulatorSource source(ModelFile model, Spec whole) {
    Structure all = whole.structure();
    List<PartSpec> pieces = pieces(model, whole);
    Map<String, Integer> numbers = new HashMap<>();
    List<Spec> structures = new ArrayList<>();
    List<Payload.Entry> entries = new ArrayList<>();
    for (PartSpec piece : pieces) {
      SavedPart saved = model.parts.get(entries.size());
      Structure own = piece.spec().structure();
      if (numbers.putIfAbsent(piece.key(), structures.size()) == null) {
        structures.add(whole.gradient() ? piece.spec().withGradient() : piece.spec());
      }
      entries.add(
          ModelFile.named(
              model.file,
              () ->
                  new Payload.Entry(
                      requireNonNull(numbers.get(piece.key())),
                      piece.output().orElse(""),
                      piece.numbersIn(all),
                      saved.hyperparameters(own),
                      saved.probes(own))));
    }
    Runs runs = model.runs(all);
    // A run that its scale cannot take fails here, rather than in the user's program.
    EmulatedRuns.of(all, runs);
    String payload = Payload.write(entries, runs);
    return pieces.size() == 1
        ? ModelClass.whole(Generator.program(whole), payload)
        : ModelClass.apart(
            whole,
            structures.stream().map(Spec::withFunctionsSupplied).map(Generator::program).toList(),
            payload);
  }
}
