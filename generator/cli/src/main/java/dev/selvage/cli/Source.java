package dev.selvage.cli;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.SavedModel;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.spec.Fault;
import dev.selvage.generator.spec.Faults;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.Decoding;
import dev.selvage.generator.yaml.SpecFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Optional;
import java.util.regex.Pattern;

/** A spec file, or a saved model with the spec that it holds. */
record Source(Spec spec, Optional<SavedModel> model) {
  private static final Pattern MODEL_START =
      Pattern.compile("\\s*\\{.*\"(format|hyperparameters)\"\\s*:", Pattern.DOTALL);

  static Source open(Terminal terminal, String file) throws IOException {
    String name = Terminal.nameOf(file);
    try (InputStream stream = new BufferedInputStream(terminal.open(file))) {
      stream.mark(Decoding.SAMPLE);
      byte[] start = stream.readNBytes(Decoding.SAMPLE);
      stream.reset();
      if (!MODEL_START.matcher(Decoding.decode(start)).lookingAt()) {
        return new Source(SpecFile.read(name, stream), Optional.empty());
      }
      SavedModel model =
          SavedModel.read(name, new InputStreamReader(stream, Decoding.detect(start)));
      try {
        return new Source(SpecFile.parse(name, model.spec()), Optional.of(model));
      } catch (SpecException e) {
        // The spec's own lines are not the file's.
        throw new SpecException(
            e.faults().stream()
                .map(fault -> new Fault(() -> name + ": in its spec", fault.message()))
                .toList());
      }
    }
  }

  /** Returns the emulator, with a model's hyperparameters and runs. */
  Predictor emulator() {
    Predictor compiled = compile(spec);
    return model.map(saved -> saved.loadInto(compiled)).orElse(compiled);
  }

  /** Generates, compiles and constructs the same class that a build would get. */
  static Predictor compile(Spec spec) {
    Faults faults = new Faults();
    for (Spec.Boundary boundary : spec.boundaries()) {
      if (boundary.values().values().stream()
          .anyMatch(value -> value instanceof KnownFunction.Coded)) {
        faults.add(
            boundary.place(),
            "boundary "
                + boundary.name()
                + " has no value, and the command cannot run Java functions;"
                + " give it a formula, or generate the class and use it from Java");
      }
    }
    faults.throwIfAny();
    EmulatorSource source = Generator.source(spec);
    try {
      return InMemoryCompiler.instantiate(source);
    } catch (EmulatorException e) {
      throw new SpecException(spec.place(), String.valueOf(e.getMessage()));
    }
  }
}
