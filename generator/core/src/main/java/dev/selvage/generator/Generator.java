package dev.selvage.generator;

import dev.selvage.generator.derivation.Derivation;
import dev.selvage.generator.geometry.Geometry;
import dev.selvage.generator.program.Program;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.spec.Spec;

/** The pipeline that every front end uses. A spec that it cannot take raises a SpecException. */
public final class Generator {
  private Generator() {}

  public static Program program(Spec spec) {
    return Program.of(Derivation.of(Geometry.of(spec)));
  }

  public static EmulatorSource source(Spec spec) {
    return EmulatorSource.of(program(spec));
  }
}
