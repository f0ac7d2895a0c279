package dev.selvage.examples;

import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.report.Chart;
import dev.selvage.analysis.internal.report.ErrorCharts;
import dev.selvage.analysis.internal.report.Page;
import dev.selvage.analysis.internal.report.Slice;
import dev.selvage.analysis.internal.validation.TestRuns;
import dev.selvage.support.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Draws the paper's figures on one page, and prints its tables with ours beside them. */
public final class Reproduce {
  private static final int DESIGNS = 12;
  private static final int PANEL_POINTS = 100;

  private Reproduce() {}

  public static void main(String[] arguments) throws IOException {
    List<PaperTables.Experiment> experiments =
        LongStream.rangeClosed(1, DESIGNS).parallel().mapToObj(PaperTables.Experiment::of).toList();
    Page page = figures(experiments.get(0));
    Map<PaperTables.Setting, PaperTables.Figures> printed = PaperTables.printed();
    Map<PaperTables.Setting, PaperTables.Figures> ours = new HashMap<>();
    printed.keySet().forEach(setting -> ours.put(setting, PaperTables.ours(setting, experiments)));
    BiFunction<String, ToDoubleFunction<PaperTables.Figures>, Function<PaperTables.Setting, String>>
        beside =
            (format, figure) ->
                setting ->
                    String.format(
                        Locale.ROOT,
                        format,
                        figure.applyAsDouble(ours.get(setting)),
                        figure.applyAsDouble(printed.get(setting)));
    table(
        page,
        "Sum of variances",
        printed.keySet(),
        beside.apply("%.2f (%.2f)", PaperTables.Figures::sumOfVariances));
    table(page, "RMSE", printed.keySet(), beside.apply("%.3f (%.3f)", PaperTables.Figures::rmse));
    table(page, "MASPE", printed.keySet(), beside.apply("%.2f (%.2f)", PaperTables.Figures::maspe));
    long agreeing =
        printed.entrySet().stream()
            .filter(
                cell ->
                    PaperTables.agrees(
                        requireNonNull(ours.get(cell.getKey())).sumOfVariances(),
                        cell.getValue().sumOfVariances()))
            .count();
    System.out.println(
        agreeing
            + " of "
            + printed.size()
            + " sums of variances are within 5% of the paper's, or of its rounding.");
    Path file = Files.createDirectories(Path.of("target")).resolve("paper.html");
    page.write(file);
    System.err.println("The figures are in " + file.toAbsolutePath());
  }

  static Page figures(PaperTables.Experiment experiment) {
    Page page = new Page("Jackson and Vernon's examples, reproduced");
    slices(page, "Three inputs, one boundary", new ToyLineEmulator());
    slices(page, "Three inputs, three boundaries", new ToyEmulator());
    page.heading("Arabidopsis: log [ET] ± 3 sd against the solved equations, at θ = 3");
    Runs few =
        Runs.of(
            Arrays.copyOf(experiment.tests().inputs(), PANEL_POINTS),
            Arrays.copyOf(experiment.tests().outputs(), PANEL_POINTS));
    List<Chart> panels = new ArrayList<>();
    for (int boundaries = 0; boundaries <= 2; boundaries++) {
      for (int runs : List.of(0, 500)) {
        Emulator emulator = experiment.emulator(new PaperTables.Setting(runs, boundaries, 3));
        panels.add(
            new ErrorCharts(TestRuns.of(emulator, few).outputs().get(0))
                .intervals(describe(runs, boundaries)));
      }
    }
    page.charts(2, panels);
    return page;
  }

  private static void slices(Page page, String heading, Emulator emulator) {
    Definition definition = emulator.definition();
    List<Slice> planes =
        List.of(
            new Slice(definition, new double[] {0, 0, 0}, 0, 2),
            new Slice(definition, new double[] {0, -PI / 8, 0}, 0, 2),
            new Slice(definition, new double[] {-PI, 0, 0}, 1, 2));
    Map<String, ToDoubleFunction<double[]>> rows = new LinkedHashMap<>();
    rows.put("Simulator", ToyLine::simulate);
    rows.put("Mean", emulator::mean);
    rows.put("Variance", emulator::variance);
    rows.put(
        "Standardised error",
        x -> (ToyLine.simulate(x) - emulator.mean(x)) / Math.sqrt(emulator.variance(x)));
    page.heading(heading);
    page.charts(
        3,
        rows.entrySet().stream()
            .flatMap(row -> planes.stream().map(plane -> plane.map(row.getKey(), row.getValue())))
            .toList());
  }

  private static void table(
      Page page,
      String title,
      Set<PaperTables.Setting> settings,
      Function<PaperTables.Setting, String> cell) {
    List<String> header =
        Stream.concat(
                Stream.of("Emulator"),
                settings.stream()
                    .map(setting -> "θ = " + Figures.number(setting.theta()))
                    .distinct())
            .toList();
    Map<String, List<String>> rows = new LinkedHashMap<>();
    settings.forEach(
        setting ->
            rows.computeIfAbsent(
                    describe(setting.runs(), setting.boundaries()),
                    name -> new ArrayList<>(List.of(name)))
                .add(cell.apply(setting)));
    page.heading(title + ": ours (the paper's)");
    page.table(header, List.copyOf(rows.values()));
    System.out.println(
        "### "
            + title
            + "\n\n| "
            + String.join(" | ", header)
            + " |\n"
            + "|---".repeat(header.size())
            + "|");
    rows.values().forEach(row -> System.out.println("| " + String.join(" | ", row) + " |"));
    System.out.println();
  }

  private static String describe(int runs, int boundaries) {
    return runs + " runs, " + List.of("no boundary", "K", "K and L").get(boundaries);
  }
}
