package dev.selvage.engine.source;

import dev.selvage.Predictor;
import dev.selvage.analysis.internal.model.ModelFile;
import dev.selvage.generator.Generator;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.spec.Faults;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.Decoding;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.internal.assembly.Apart;
import dev.selvage.internal.definition.Functions;
import dev.selvage.support.Parallel;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A spec file, or a saved model with the spec that it holds. */
public final class Source {
  private static final Pattern MODEL_START =
      Pattern.compile("\\s*\\{.*\"(format|hyperparameters)\"\\s*:", Pattern.DOTALL);

  private static final Functions NONE =
      (function, x) -> {
        throw new IndexOutOfBoundsException(function);
      };

  private final Spec spec;
  private final Optional<ModelFile> model;

  private Source(Spec spec, Optional<ModelFile> model) {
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
      return new Source(SpecFile.read(name, stream), Optional.empty());
    }
    ModelFile model = ModelFile.read(name, new InputStreamReader(stream, Decoding.detect(start)));
    return new Source(
        Piece.parse(name, model.whole.spec(), ModelFile.named(name, model.whole::stated)),
        Optional.of(model));
  }

  public Spec spec() {
    return spec;
  }

  public boolean isModel() {
    return model.isPresent();
  }

  /** Returns the emulator, with a model's hyperparameters and runs. */
  public Predictor emulator() {
    requireFormulas(spec);
    if (model.isEmpty()) {
      return Classes.make(spec, NONE);
    }
    ModelFile saved = model.get();
    List<Piece> pieces = SavedClasses.pieces(saved, spec);
    Classes classes = new Classes();
    return saved.loadInto(
        Apart.of(
            Parallel.map(pieces.size(), Parallel.cores(), k -> classes.make(pieces.get(k), NONE))));
  }

  /**
   * Returns what an automatic fit starts from. For a spec, that is no class, and cannot predict.
   */
  public Predictor forAutomaticFit() {
    requireFormulas(spec);
    return model.isPresent() ? emulator() : Unbuilt.of(spec, NONE);
  }

  /** Returns the untrained emulator of the spec without one of its boundaries. */
  public Predictor without(Spec.Boundary boundary) {
    return Classes.make(spec.without(boundary), NONE);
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

  private static void requireFormulas(Spec spec) {
    Faults faults = new Faults();
    for (Spec.Boundary boundary : spec.boundaries()) {
      if (boundary.values().values().stream()
          .anyMatch(value -> value instanceof KnownFunction.Coded)) {
        faults.add(
            boundary.place(),
            "boundary "
                + boundary.name()
                + " has no value, and the command cannot run Java functions; give it a formula, or generate the class and use it from Java");
      }
    }
    faults.throwIfAny();
    if (spec.callsJava()) {
      throw new SpecException(
          spec.place(),
          "a prior mean is a function in Java, which the command cannot run; generate the class and use it from Java");
    }
  }
}
