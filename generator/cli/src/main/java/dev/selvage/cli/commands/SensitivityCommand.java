package dev.selvage.cli.commands;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.analysis.Sensitivity;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.options.JsonOption;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sensitivity",
    description = "Prints each input's first-order and total Sobol index for each output's mean.")
public final class SensitivityCommand extends Subcommand {
  @Mixin private EmulatorOptions source = new EmulatorOptions();

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Also write a self-contained page with the indices and the main effects.")
  private @Nullable Path report;

  @Mixin private JsonOption json = new JsonOption();

  @Override
  void run(Terminal terminal) throws IOException {
    requireWritable(report, source.tablesAnd(source.file));
    requireWritable(
        json.path(), source.tablesAnd(source.file, report == null ? null : report.toString()));
    Predictor emulator = source.trained(terminal);
    Sensitivity sensitivity =
        Sensitivity.of(emulator, seed, Parallel.cores(), terminal.progress("sampling"));
    if (report != null) {
      sensitivity.writeReport(report);
    }
    json.print(terminal, table(emulator.definition(), sensitivity), sensitivity::toJson);
    terminal.say(sensitivity.toString().stripTrailing());
    sensitivity.warnings().forEach(warning -> terminal.say("warning: " + warning));
  }

  private static String table(Definition definition, Sensitivity sensitivity) throws IOException {
    StringWriter text = new StringWriter();
    CsvWriter csv = new CsvWriter(text);
    csv.texts(List.of("output", "input", "first", "total", "first_error", "total_error")).endRow();
    for (int output = 0; output < definition.outputs().size(); output++) {
      for (int input = 0; input < definition.inputs().size(); input++) {
        Sensitivity.Index index = sensitivity.index(output, input);
        csv.texts(
                List.of(
                    definition.outputs().get(output).name(), definition.inputs().get(input).name()))
            .numbers(index.first(), index.total(), index.firstError(), index.totalError())
            .endRow();
      }
    }
    return text.toString();
  }
}
