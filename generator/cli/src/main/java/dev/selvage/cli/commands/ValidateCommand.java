package dev.selvage.cli.commands;

import dev.selvage.Predictor;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Validation;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.options.JsonOption;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.engine.source.Source;
import dev.selvage.generator.spec.Spec;
import dev.selvage.generator.spec.SpecException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "validate", description = "Prints diagnostics, by leave-one-out or on test runs.")
public final class ValidateCommand extends Subcommand {
  /** The report generates a class without each boundary, up to this many. */
  private static final int MOST_LEFT_OUT = 16;

  @Mixin private EmulatorOptions source = new EmulatorOptions();

  @Option(
      names = "--test",
      paramLabel = "CSV",
      description = "Runs to predict. Without them, each training run is left out in turn.")
  private @Nullable String test;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Also write a self-contained page with plots.")
  private @Nullable Path report;

  @Mixin private JsonOption json = new JsonOption();

  @Override
  void run(Terminal terminal) throws IOException {
    requireWritable(report, source.tablesAnd(source.file, test));
    requireWritable(
        json.path(),
        source.tablesAnd(source.file, test, report == null ? null : report.toString()));
    Source opened = source.open(terminal);
    Predictor emulator = source.trained(terminal, opened);
    Validation validation =
        test == null
            ? Validation.leaveOneOut(emulator)
            : Validation.against(emulator, source.tables.runs(terminal, test, emulator));
    if (report != null) {
      validation.writeReport(
          report,
          emulator.parts().size() > 1
              ? Map.of()
              : withoutEach(opened, terminal.progress("weighing the boundaries")));
    }
    json.print(terminal, validation.toString(), validation::toJson);
  }

  private static Map<String, Predictor> withoutEach(Source source, Progress progress) {
    Spec spec = source.spec();
    Map<String, Predictor> without = new HashMap<>();
    for (Spec.Boundary boundary :
        spec.boundaries().size() > MOST_LEFT_OUT ? List.<Spec.Boundary>of() : spec.boundaries()) {
      try {
        without.put(boundary.name(), source.without(boundary));
      } catch (SpecException e) {
        // Boundaries that lay inside this one now count, and may pass a limit. Its cells stay
        // empty.
      }
      progress.report((double) without.size() / spec.boundaries().size());
    }
    return without;
  }
}
