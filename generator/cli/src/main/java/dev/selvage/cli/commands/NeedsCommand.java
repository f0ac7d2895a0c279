package dev.selvage.cli.commands;

import dev.selvage.Predictor;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.points.PointReader;
import dev.selvage.cli.solver.Questions;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.engine.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "needs",
    description =
        "Prints the points at which a solver would be asked for the boundaries with no value.")
public final class NeedsCommand extends Subcommand {
  private static final int BATCH = 4096;

  @Mixin private EmulatorOptions source = new EmulatorOptions();

  @Option(
      names = "--at",
      paramLabel = "CSV",
      description = "Points to predict, screen or test at. May be given several times.")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--gradient",
      description = "Also the points that predict --gradient takes differences at.")
  private boolean gradient;

  @Override
  void run(Terminal terminal) throws IOException {
    Source opened = terminal.source(source.file);
    CsvWriter.onGuardedLevels(opened.definition()).ifPresent(terminal::say);
    Questions questions = new Questions(opened.definition());
    terminal.print(
        writer -> {
          questions.writeHeader(writer);
          Predictor emulator = opened.answeredBy(questions.recorder(writer)).rehearse();
          // Only the inputs matter, so the runs may be a design that has no results yet.
          for (String file : Stream.concat(source.runs.stream(), at.stream()).toList()) {
            try (PointReader reader =
                new PointReader(
                    terminal, source.tables, file, emulator.definition(), PointReader.Row.INPUTS)) {
              for (double[][] points = reader.next(BATCH);
                  points.length > 0;
                  points = reader.next(BATCH)) {
                int means = points.length * emulator.definition().outputs().size();
                emulator.mean(points, new double[means]);
                if (gradient && at.contains(file)) {
                  emulator.meanGradient(points, new double[means * (1 + points[0].length)], 1);
                }
              }
            }
          }
        });
  }
}
