package dev.selvage.cli;

import dev.selvage.Predictor;
import dev.selvage.engine.source.Source;
import java.io.IOException;
import picocli.CommandLine.Parameters;

/** The emulator that a command works with. */
final class EmulatorOptions extends TrainingOptions {
  @Parameters(paramLabel = "SPEC|MODEL", description = "A YAML spec, or a model that fit saved.")
  String file = "";

  Source open(Terminal terminal) throws IOException {
    return open(terminal, file);
  }

  Predictor trained(Terminal terminal) throws IOException {
    return trained(terminal, open(terminal));
  }
}
