package dev.selvage.cli.options;

import dev.selvage.Predictor;
import dev.selvage.cli.solver.Questions;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.engine.source.Source;
import java.io.IOException;
import java.io.Writer;
import picocli.CommandLine.Parameters;

/** The emulator that a command works with. */
public final class EmulatorOptions extends TrainingOptions {
  @Parameters(paramLabel = "SPEC|MODEL", description = "A YAML spec, or a model that fit saved.")
  public String file = "";

  public Source open(Terminal terminal) throws IOException {
    return open(terminal, file);
  }

  /** Variances need no boundary's values, so a spec with no runs needs no solver. */
  public Predictor forVariances(Terminal terminal) throws IOException {
    Source source = open(terminal);
    return source.spec().callsJava() && !source.isModel() && runs.isEmpty() && !solver.isGiven()
        ? source
            .answeredBy(new Questions(source.definition()).recorder(Writer.nullWriter()))
            .rehearse()
        : trained(terminal, source);
  }

  public Predictor trained(Terminal terminal) throws IOException {
    return trained(terminal, open(terminal));
  }
}
