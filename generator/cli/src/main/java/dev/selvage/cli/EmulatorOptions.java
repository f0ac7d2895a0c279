package dev.selvage.cli;

import dev.selvage.Predictor;
import dev.selvage.engine.source.Source;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The emulator that a command works with. */
final class EmulatorOptions {
  @Parameters(paramLabel = "SPEC|MODEL", description = "A YAML spec, or a model that fit saved.")
  String file = "";

  @Option(
      names = "--runs",
      paramLabel = "CSV",
      description = "Runs of the simulator to train on, beside any that a model has.")
  @Nullable String runs;

  @Mixin TableOptions tables = new TableOptions();

  Predictor trained(Terminal terminal) throws IOException {
    return trained(terminal, terminal.source(file));
  }

  Predictor trained(Terminal terminal, Source source) throws IOException {
    Predictor emulator = source.emulator();
    return withNotes(
        terminal, runs == null ? emulator : emulator.train(tables.runs(terminal, runs, emulator)));
  }

  static Predictor withNotes(Terminal terminal, Predictor trained) {
    trained.training().notes().forEach(note -> terminal.say("note: " + note));
    return trained;
  }
}
