package dev.selvage.cli;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.spec.Faults;
import dev.selvage.generator.spec.KnownFunction;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.yaml.SpecFile;
import java.io.IOException;
import java.io.InputStream;

/** Opens the spec that a command is given. */
final class Sources {
  private Sources() {}

  static Spec spec(Terminal terminal, String file) throws IOException {
    try (InputStream stream = terminal.open(file)) {
      return SpecFile.read(Terminal.nameOf(file), stream);
    }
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
