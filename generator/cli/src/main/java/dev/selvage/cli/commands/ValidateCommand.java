package dev.selvage.cli.commands;

import dev.selvage.Predictor;
import dev.selvage.analysis.Validation;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.options.JsonOption;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.engine.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "validate", description = "Prints diagnostics, by leave-one-out or on test runs.")
public final class ValidateCommand extends Subcommand {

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
            : Validation.against(emulator, source.tables.testRuns(terminal, test, emulator));
    if (report != null) {
      validation.writeReport(
          report, opened.withoutEachBoundary(terminal.progress("weighing the boundaries")));
    }
    json.print(terminal, validation.toString(), validation::toJson);
  }
}
