package dev.selvage.cli.commands;

import dev.selvage.Definition;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Region;
import dev.selvage.analysis.Remainder;
import dev.selvage.analysis.Screening;
import dev.selvage.analysis.Survivor;
import dev.selvage.cli.options.ObservationOptions;
import dev.selvage.cli.options.TrainingOptions;
import dev.selvage.cli.points.ObservedTable;
import dev.selvage.cli.points.PointBatches;
import dev.selvage.cli.points.PointReader;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.support.Figures;
import dev.selvage.support.Notes;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "screen",
    description = "Prints the points that observations do not rule out, with their implausibility.")
public final class ScreenCommand extends Subcommand {
  private static final List<String> ADDED = List.of("implausibility");

  private static final int SHARE = 4096;
  private static final int PENDING_NUMBERS = 50_000;

  /** The candidates on which each observation is tried alone. */
  private static final int TESTED = 8192;

  @Parameters(
      paramLabel = "SPEC|MODEL",
      arity = "1..*",
      description = "A YAML spec or a saved model, or one for each wave.")
  private List<String> files = new ArrayList<>();

  @Mixin private TrainingOptions source = new TrainingOptions();

  @Mixin private ObservationOptions observed = new ObservationOptions();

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

  @Option(
      names = "--find",
      paramLabel = "N",
      description = "Or search for so many survivors, spread evenly, however small their region.")
  private @Nullable BigDecimal find;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the samples or the search (default: 1).")
  private long seed = 1;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Also write a self-contained page with plots of what remains.")
  private @Nullable Path report;

  private long candidates;

  @Override
  void run(Terminal terminal) throws IOException {
    if (Stream.of(at, samples, find).filter(Objects::nonNull).count() != 1) {
      throw new UsageException(
          "selvage screen: give the candidates by one of --at CSV, --samples N and --find N");
    }
    if (files.size() > 1 && !source.runs.isEmpty()) {
      throw new UsageException(
          "selvage screen: --runs cannot say which of several models it is for; fit each wave's model to its runs first");
    }
    candidates = samples == null ? 0 : whole("--samples", samples, Long.MAX_VALUE);
    int wanted = find == null ? 0 : (int) whole("--find", find, Integer.MAX_VALUE);
    requireWritable(
        report,
        Stream.concat(files.stream(), source.tablesAnd(observed.file, at).stream()).toList());
    List<ObservedTable.Wave> waves = new ArrayList<>();
    for (String file : files) {
      waves.add(
          new ObservedTable.Wave(
              Terminal.nameOf(file), source.trained(terminal, source.open(terminal, file))));
    }
    Implausibility test = observed.test(terminal, source.tables, waves);
    test.warnings().forEach(warning -> terminal.say(Notes.warning(warning)));
    PointBatches.requireNew(test.definition(), ADDED);
    if (find == null) {
      screen(terminal, test, waves);
    } else {
      find(terminal, test, wanted);
    }
  }

  private static long whole(String option, BigDecimal number, long most) {
    if (number.abs().compareTo(BigDecimal.valueOf(most)) > 0
        || number.stripTrailingZeros().scale() > 0) {
      throw new UsageException(
          "selvage screen: "
              + option
              + " is "
              + number
              + "; give a whole number below "
              + (most == Long.MAX_VALUE ? "9e18" : "2e9"));
    }
    return number.longValue();
  }

  private void find(Terminal terminal, Implausibility test, int wanted) throws IOException {
    Region region =
        Region.find(test, wanted, seed, Parallel.cores(), terminal.progress("searching"));
    double[][] points = region.points();
    double[] measures = test.at(points);
    if (report != null) {
      region.writeReport(report);
    }
    terminal.print(
        writer ->
            header(test.definition(), new CsvWriter(writer))
                .rows(
                    IntStream.range(0, points.length).boxed().toList(),
                    (i, row) -> row.numbers(points[i]).numbers(measures[i])));
    terminal.say(region.summary());
    sayWhatEachRulesOut(terminal, test, new Candidates(test.definition(), seed).range(0, TESTED));
  }

  private void screen(Terminal terminal, Implausibility test, List<ObservedTable.Wave> waves)
      throws IOException {
    Definition definition = test.definition();
    Remainder remainder = at == null ? new Remainder(test, seed) : new Remainder(definition, seed);
    double[][] tested;
    if (at == null) {
      Screening screening = new Screening(test, candidates, seed);
      terminal.stream(
          writer ->
              screenSamples(terminal, screening, definition, remainder, new CsvWriter(writer)));
      tested = new Candidates(definition, seed).range(0, (int) Math.min(TESTED, candidates));
    } else {
      Remainder all = new Remainder(definition, seed);
      try (PointReader reader =
          new PointReader(terminal, source.tables, at, definition, PointReader.Row.INPUTS)) {
        terminal.print(
            writer ->
                PointBatches.copy(
                    terminal,
                    reader,
                    ADDED,
                    fixedInputs(waves, definition),
                    points -> screenBatch(test, points, remainder, all),
                    writer));
      }
      tested = all.sample();
    }
    terminal.say(remainder.summary(candidates));
    sayWhatEachRulesOut(terminal, test, tested);
    if (report != null) {
      remainder.writeReport(report, candidates, test, tested);
    }
  }

  private static List<String> fixedInputs(List<ObservedTable.Wave> waves, Definition searched) {
    List<String> names = searched.inputs().stream().map(Definition.Input::name).toList();
    return waves.stream()
        .flatMap(wave -> wave.inputs().stream())
        .filter(input -> !names.contains(input))
        .toList();
  }

  private static void sayWhatEachRulesOut(
      Terminal terminal, Implausibility test, double[][] tested) {
    // One observation rules out just what the summary says.
    if (tested.length > 0 && test.ruledOutAlone(new double[0][]).size() > 1) {
      List<List<String>> rows =
          test.ruledOutAlone(tested).entrySet().stream()
              .map(each -> List.of(each.getKey(), Figures.percentage(each.getValue())))
              .toList();
      terminal.say(
          Figures.table(
                  List.of("observation", "rules out alone, of " + tested.length + " candidates"),
                  rows)
              .stripTrailing());
    }
  }

  private static CsvWriter header(Definition definition, CsvWriter csv) throws IOException {
    csv.texts(definition.inputs().stream().map(Definition.Input::name).toList())
        .texts(ADDED)
        .endRow();
    return csv;
  }

  private static void screenSamples(
      Terminal terminal,
      Screening screening,
      Definition definition,
      Remainder remainder,
      CsvWriter csv)
      throws IOException {
    header(definition, csv);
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

  private double[][] screenBatch(
      Implausibility test, double[][] points, Remainder remainder, Remainder all) {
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
      all.add(points[i]);
      if (!Double.isNaN(measures[i])) {
        remainder.add(points[i]);
        rows[i] = new double[] {measures[i]};
      }
    }
    return rows;
  }
}
