package dev.selvage.engine.source;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.analysis.internal.model.SavedPart;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.engine.solver.Answerer;
import dev.selvage.engine.solver.Answers;
import dev.selvage.generator.Generator;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.spec.Faults;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.Decoding;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.internal.assembly.FunctionFingerprint;
import dev.selvage.internal.assembly.IndependentOutputs;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.BoundaryCheck;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.support.Parallel;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A spec file, or a saved model with the spec that it holds. */
public final class Source {
  private static final Pattern MODEL_START =
      Pattern.compile("\\s*\\{.*\"(format|hyperparameters)\"\\s*:", Pattern.DOTALL);

  /** A class is generated without each boundary, up to this many. */
  private static final int MOST_LEFT_OUT = 16;

  private static final Functions NONE =
      (function, x) -> {
        throw new IndexOutOfBoundsException(function);
      };

  private final Spec spec;
  private final Optional<ModelFile> model;
  private final Functions functions;

  private Source(Spec spec, Optional<ModelFile> model, Functions functions) {
    this.functions = functions;
    this.spec = spec;
    this.model = model;
  }

  /** Reads either from a stream. The name is for messages. */
  public static Source read(String name, InputStream content) throws IOException {
    InputStream stream = new BufferedInputStream(content);
    stream.mark(Decoding.SAMPLE);
    byte[] start = stream.readNBytes(Decoding.SAMPLE);
    stream.reset();
    if (!MODEL_START.matcher(Decoding.decode(start)).lookingAt()) {
      return new Source(SpecFile.read(name, stream), Optional.empty(), NONE);
    }
    ModelFile model = ModelFile.read(name, new InputStreamReader(stream, Decoding.detect(start)));
    return new Source(
        PartSpec.parse(name, model.whole.spec(), ModelFile.named(name, model.whole::stated)),
        Optional.of(model),
        NONE);
  }

  /** Returns the same, with an answerer for the boundaries that have no value. */
  public Source answeredBy(Answerer answerer) {
    return new Source(spec, model, spec.callsJava() ? new Answers(spec, answerer) : NONE);
  }

  /** Returns the same, for a class that is to have its derivatives. */
  public Source withGradient() {
    return new Source(spec.withGradient(), model, functions);
  }

  /** Returns what the spec says, without making its class. */
  public Definition definition() {
    return spec.structure();
  }

  public Spec spec() {
    return spec;
  }

  /** Returns the spec of each class: one, unless a model's outputs were fitted apart. */
  public List<Spec> parts() {
    return model
        .filter(saved -> saved.parts.size() > 1)
        .map(
            saved ->
                saved.parts.stream()
                    .map(part -> PartSpec.parse(saved.file, part.spec(), Optional.empty()))
                    .toList())
        .orElse(List.of(spec));
  }

  public boolean isModel() {
    return model.isPresent();
  }

  /** Returns the emulator, with a model's hyperparameters and runs. */
  public Predictor emulator() {
    checkFunctions(false);
    Predictor untrained = untrained();
    return model.map(saved -> saved.loadInto(untrained)).orElse(untrained);
  }

  /** Returns a model's emulator, with the functions of the spec that it was fitted from. */
  Predictor withFunctionsOf(Blueprint whole) {
    Functions own = whole.functions().renumbered(whole.structure().numbersOf(definition()));
    return model.orElseThrow().loadInto(new Source(spec, model, own).untrained());
  }

  /**
   * Asks all that loading, fitting and saving would, and returns an emulator that asks about any
   * further points. The answers are not used, so they may be stand-ins.
   */
  public Predictor rehearse() {
    try {
      checkFunctions(false);
    } catch (EmulatorException e) {
      // A stand-in need not agree with a formula.
    }
    Predictor untrained = untrained();
    for (Predictor part : untrained.parts()) {
      Predictions.whereDefined(
          SavedPart.probePoints(part.definition()),
          FunctionFingerprint.size(part.definition()),
          points -> FunctionFingerprint.valuesAt(View.latentOf(part), points));
    }
    model.ifPresent(
        saved ->
            Predictions.meansWhereDefined(untrained, saved.runs(untrained.definition()).inputs()));
    return untrained;
  }

  private Predictor untrained() {
    if (model.isEmpty()) {
      return Classes.make(spec, functions);
    }
    List<PartSpec> pieces = SavedClasses.pieces(model.get(), spec);
    Structure all = spec.structure();
    Classes classes = new Classes();
    return IndependentOutputs.of(
        Parallel.map(
            pieces.size(),
            Parallel.cores(),
            k -> classes.make(pieces.get(k), functions.renumbered(pieces.get(k).numbersIn(all)))));
  }

  /** Returns what an automatic fit starts from. For a spec, no class is made yet. */
  public Predictor forAutomaticFit() {
    checkFunctions(true);
    return model.isPresent() ? emulator() : new DeferredEmulator(spec, functions);
  }

  /**
   * Returns, by each boundary's name, the untrained emulator without it. Outputs that are apart
   * have none.
   */
  public Map<String, Predictor> withoutEachBoundary(Progress progress) {
    Map<String, Predictor> without = new HashMap<>();
    if (spec.boundaries().size() > MOST_LEFT_OUT
        || model.filter(saved -> saved.parts.size() > 1).isPresent()) {
      return without;
    }
    for (Spec.Boundary boundary : spec.absorbed()) {
      try {
        without.put(boundary.name(), Classes.make(spec.without(boundary), functions));
      } catch (SpecException e) {
        // Boundaries that lay inside this one now count, and may pass a limit.
      }
      progress.report((double) without.size() / spec.absorbed().size());
    }
    return without;
  }

  /**
   * Returns the source of the spec's class or, for a model, of a class with a static {@code
   * trained()}.
   */
  public EmulatorSource generate(Optional<String> packageName) {
    Spec placed = packageName.map(spec::inPackage).orElse(spec);
    return model
        .map(saved -> SavedClasses.source(saved, placed))
        .orElseGet(() -> Generator.source(placed));
  }

  /**
   * Formulas are compared when their class is generated, and a model's probes vouch for its solver.
   */
  private void checkFunctions(boolean choosing) {
    if (spec.outputs().stream()
        .anyMatch(output -> output.meanFunction().orElse(null) instanceof KnownFunction.Coded)) {
      throw new SpecException(
          spec.place(),
          "a prior mean is a function in Java, which only its class can run; generate the class and use it from Java");
    }
    Faults faults = new Faults();
    for (Spec.Boundary boundary : spec.boundaries()) {
      boolean used =
          boundary.absorbed()
              || spec.structure().guides().stream()
                  .anyMatch(guide -> guide.boundary().equals(boundary.name()))
              || (choosing && !spec.stated().has(StatedKeys.boundary(boundary.name(), "absorbed")));
      if (used && functions.batcher().isEmpty() && !Answers.wantedOf(boundary).isEmpty()) {
        faults.add(
            boundary.place(),
            "boundary "
                + boundary.name()
                + " has no value; give it a formula, give the command --solver or --known, or generate the class and use it from Java");
      }
    }
    faults.throwIfAny();
    if (model.isEmpty() && functions.batcher().isPresent()) {
      Structure outline = spec.structure();
      BoundaryCheck.run(new Metric(outline, outline.hyperparameters()), functions);
    }
  }
}
