package dev.selvage.cli.commands;

import dev.selvage.Predictor;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Match;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.options.ObservationOptions;
import dev.selvage.cli.points.ObservedTable;
import dev.selvage.cli.points.PointBatches;
import dev.selvage.cli.solver.SimulatorProgram;
import dev.selvage.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "match",
    description =
        "History-matches a simulator in waves: designs, runs it, fits, and finds what is left.")
public final class MatchCommand extends Subcommand {
  @Mixin private EmulatorOptions source = new EmulatorOptions();
  @Mixin private ObservationOptions observed = new ObservationOptions();

  @Option(
      names = "--simulator",
      required = true,
      paramLabel = "COMMAND",
      description =
          "A program that reads a CSV of one run's points, and writes it back with the outputs.")
  private String simulator = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "The folder for the models, runs, survivors and report. A match that was stopped goes on from it.")
  private Path out = Path.of("");

  @Option(names = "--waves", paramLabel = "N", description = "The most waves (default: 5).")
  private @Nullable Integer waves;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "The runs in each wave (default: ten for each input, and at least 20).")
  private @Nullable Integer size;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many runs to make at once (default: 1).")
  private int jobs = 1;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  @Override
  void run(Terminal terminal) throws IOException {
    requireInputsSafe();
    Predictor spec = source.open(terminal).forAutomaticFit();
    Implausibility test =
        observed.test(
            terminal,
            source.tables,
            List.of(new ObservedTable.Wave(Terminal.nameOf(source.file), spec)));
    PointBatches.requireNew(test.definition(), List.of("implausibility"));

    Match match =
        new Match(
                test,
                new SimulatorProgram(
                    simulator, spec.definition(), out.resolve("state"), source.tables.decimal))
            .runs(source.runs(terminal, spec.definition(), true))
            .jobs(jobs)
            .seed(seed)
            .log(terminal::say);
    Optional.ofNullable(waves).ifPresent(match::waves);
    Optional.ofNullable(size).ifPresent(match::size);
    try {
      String summary = match.run(out).toString();
      terminal.print(writer -> writer.write(summary));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted; give the same command again to go on");
    }
  }

  private void requireInputsSafe() throws IOException {
    if (!Files.isDirectory(out)) {
      return;
    }
    try (DirectoryStream<Path> results =
        Files.newDirectoryStream(out, "{runs.csv,survivors.csv,report.html,wave-*.json}")) {
      for (Path result : results) {
        requireWritable(result, source.tablesAnd(source.file, observed.file));
      }
    }
  }
}
