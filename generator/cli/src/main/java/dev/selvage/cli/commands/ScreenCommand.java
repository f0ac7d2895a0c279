package dev.selvage.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Region;
import dev.selvage.analysis.ScreeningSummary;
import dev.selvage.analysis.Survivor;
import dev.selvage.cli.options.ObservationOptions;
import dev.selvage.cli.options.TrainingOptions;
import dev.selvage.cli.points.ObservedTable;
import dev.selvage.cli.points.PointBatches;
import dev.selvage.cli.points.PointReader;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.support.Notes;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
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

  private static final int PENDING_NUMBERS = 50_000;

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
    long candidates = samples == null ? 0 : whole("--samples", samples, Long.MAX_VALUE);
    if (samples != null && candidates < 1) {
      throw new UsageException(
          "selvage screen: the number of candidates is " + candidates + "; give 1 or more");
    }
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
    if (find != null) {
      find(terminal, test, wanted);
      return;
    }
    ScreeningSummary summary =
        at == null
            ? screenRandom(terminal, test, candidates)
            : screenTable(terminal, test, at, fixedInputs(waves, test.definition()));
    terminal.say(summary.toString());
    if (report != null) {
      summary.writeReport(report);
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
                    (i, row) ->
                        row.point(test.definition().inputs(), points[i]).numbers(measures[i])));
    terminal.say(region.toString());
  }

  private ScreeningSummary screenTable(
      Terminal terminal, Implausibility test, String file, List<String> fixedInputs)
      throws IOException {
    ScreeningSummary summary = new ScreeningSummary(test, seed);
    try (PointReader reader =
        new PointReader(terminal, source.tables, file, test.definition(), PointReader.Row.INPUTS)) {
      terminal.print(
          writer ->
              PointBatches.copy(
                  terminal,
                  reader,
                  ADDED,
                  fixedInputs,
                  points ->
                      DoubleStream.of(summary.screen(points))
                          .mapToObj(
                              measure -> Double.isNaN(measure) ? null : new double[] {measure})
                          .toArray(double[][]::new),
                  writer));
    }
    return summary;
  }

  private static List<String> fixedInputs(List<ObservedTable.Wave> waves, Definition searched) {
    List<String> names = searched.inputs().stream().map(Definition.Input::name).toList();
    return waves.stream()
        .flatMap(wave -> wave.inputs().stream())
        .filter(input -> !names.contains(input))
        .toList();
  }

  private static CsvWriter header(Definition definition, CsvWriter csv) throws IOException {
    csv.texts(definition.inputs().stream().map(Definition.Input::name).toList())
        .texts(ADDED)
        .endRow();
    return csv;
  }

  private ScreeningSummary screenRandom(Terminal terminal, Implausibility test, long count)
      throws IOException {
    AtomicReference<ScreeningSummary> summary = new AtomicReference<>();
    terminal.stream(
        writer -> {
          CsvWriter csv = new CsvWriter(writer);
          List<Survivor> pending = new ArrayList<>();
          header(test.definition(), csv);
          summary.set(
              ScreeningSummary.ofRandom(
                  test,
                  count,
                  seed,
                  survivor -> {
                    pending.add(survivor);
                    if (pending.size() * survivor.point().length >= PENDING_NUMBERS) {
                      flush(test.definition(), pending, csv);
                    }
                  },
                  terminal.progress("screening")));
          flush(test.definition(), pending, csv);
        });
    return requireNonNull(summary.get());
  }

  private static void flush(Definition space, List<Survivor> pending, CsvWriter csv) {
    List<Definition.Input> inputs = space.inputs();
    try {
      csv.rows(
          pending,
          (survivor, row) ->
              row.point(inputs, survivor.point()).numbers(survivor.implausibility()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    pending.clear();
  }
}
