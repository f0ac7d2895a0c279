package dev.selvage.cli;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.Remainder;
import dev.selvage.analysis.Screening;
import dev.selvage.analysis.Survivor;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.table.TableException;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "screen",
    description = "Prints the points that observations do not rule out, with their implausibility.")
final class ScreenCommand extends Subcommand {
  private static final List<String> ADDED = List.of("implausibility");
  private static final List<String> OBSERVED =
      List.of("output", "value", "variance", "discrepancy");
  private static final int SHARE = 4096;
  private static final int PENDING_NUMBERS = 50_000;

  @Mixin private EmulatorOptions source = new EmulatorOptions();

  @Option(
      names = "--observed",
      required = true,
      paramLabel = "CSV",
      description = "Columns output, value, variance and, optionally, discrepancy.")
  private String observed = "";

  @Option(
      names = "--at",
      paramLabel = "CSV",
      description = "The candidates; - reads standard input.")
  private @Nullable String at;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Or so many random candidates over the ranges, as in 1e8.")
  private @Nullable BigDecimal samples;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of the samples (default: 1).")
  private long seed = 1;

  @Option(
      names = "--cutoff",
      paramLabel = "C",
      description = "Rule out above this implausibility (default: 3).")
  private double cutoff = 3;

  @Option(
      names = "--rank",
      paramLabel = "K",
      description = "Judge by the K-th largest implausibility (default: 1).")
  private int rank = 1;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Also write a self-contained page with plots of what remains.")
  private @Nullable Path report;

  private long candidates;

  @Override
  void run(Terminal terminal) throws IOException {
    if ((at == null) == (samples == null)) {
      throw new UsageException(
          "selvage screen: give the candidates by one of --at CSV and --samples N");
    }
    try {
      candidates = samples == null ? 0 : samples.longValueExact();
    } catch (ArithmeticException e) {
      throw new UsageException(
          "selvage screen: --samples is " + samples + "; give a whole number below 9e18");
    }
    requireWritable(report, source.tablesAnd(source.file, observed, at));
    Predictor emulator = source.trained(terminal);
    PointBatches.requireNew(emulator.definition(), ADDED);
    Implausibility test =
        Implausibility.of(observations(terminal, emulator)).withRank(rank).withCutoff(cutoff);
    Remainder remainder = new Remainder(emulator.definition(), seed);
    if (at == null) {
      Screening screening = new Screening(test, candidates, seed);
      terminal.stream(
          writer ->
              screenSamples(
                  terminal, screening, emulator.definition(), remainder, new CsvWriter(writer)));
    } else {
      try (PointReader reader =
          new PointReader(
              terminal, source.tables, at, emulator.definition(), PointReader.Outputs.NONE)) {
        terminal.print(
            writer ->
                PointBatches.copy(
                    terminal,
                    reader,
                    ADDED,
                    points -> screenBatch(test, points, remainder),
                    writer));
      }
    }
    terminal.say(remainder.summary(candidates));
    if (report != null) {
      remainder.writeReport(report, candidates);
    }
  }

  private static void screenSamples(
      Terminal terminal,
      Screening screening,
      Definition definition,
      Remainder remainder,
      CsvWriter csv)
      throws IOException {
    csv.texts(definition.inputs().stream().map(Definition.Input::name).toList())
        .texts(ADDED)
        .endRow();
    List<Survivor> pending = new ArrayList<>();
    Runnable flush =
        () -> {
          try {
            csv.rows(
                pending,
                (survivor, row) ->
                    row.numbers(survivor.point()).numbers(survivor.implausibility()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          pending.clear();
        };
    screening.run(
        Parallel.cores(),
        survivor -> {
          remainder.add(survivor.point());
          pending.add(survivor);
          if (pending.size() * definition.inputs().size() >= PENDING_NUMBERS) {
            flush.run();
          }
        },
        terminal.progress("screening"));
    flush.run();
  }

  private double[][] screenBatch(Implausibility test, double[][] points, Remainder remainder) {
    double[] measures =
        IntStream.range(0, (points.length + SHARE - 1) / SHARE)
            .parallel()
            .mapToObj(
                share ->
                    test.screen(
                        Arrays.copyOfRange(
                            points, share * SHARE, Math.min(points.length, (share + 1) * SHARE))))
            .flatMapToDouble(DoubleStream::of)
            .toArray();
    candidates += points.length;
    double[][] rows = new double[points.length][];
    for (int i = 0; i < points.length; i++) {
      if (!Double.isNaN(measures[i])) {
        remainder.add(points[i]);
        rows[i] = new double[] {measures[i]};
      }
    }
    return rows;
  }

  private Observation[] observations(Terminal terminal, Predictor emulator) throws IOException {
    List<String> outputs =
        emulator.definition().outputs().stream().map(Definition.Output::name).toList();
    List<Observation> observations = new ArrayList<>();
    try (Table table = source.tables.open(terminal, observed, OBSERVED, 3)) {
      while (table.next()) {
        String output = Normalizer.normalize(table.text(0), Normalizer.Form.NFC);
        double[] numbers = {table.number(1), table.number(2), table.has(3) ? table.number(3) : 0};
        if (!outputs.contains(output)) {
          table.fault(
              0, "unknown output " + Words.quote(output) + "; " + Words.suggest(output, outputs));
        } else if (Arrays.stream(numbers).noneMatch(Double::isNaN)) {
          try {
            observations.add(new Observation(emulator, output, numbers[0], numbers[1], numbers[2]));
          } catch (EmulatorException e) {
            table.fault(String.valueOf(e.getMessage()));
          }
        }
      }
    }
    if (observations.isEmpty()) {
      throw new TableException(
          Terminal.nameOf(observed), 1, "there are no observations; add a row for each");
    }
    return observations.toArray(Observation[]::new);
  }
}
