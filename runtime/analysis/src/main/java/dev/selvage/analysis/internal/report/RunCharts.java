package dev.selvage.analysis.internal.report;

import dev.selvage.Definition;
import dev.selvage.Scale;
import dev.selvage.analysis.internal.matching.MatchProgress;
import dev.selvage.analysis.internal.matching.Target;
import dev.selvage.support.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The results of a match's runs beside the observations, with one chart for each output or series.
 */
final class RunCharts {
  private static final int MOST_CHARTS = 24;
  private static final int MOST_LINES_A_WAVE = 60;

  private final MatchProgress progress;
  private final List<Target> observations;

  /** The places of each chart's observations. */
  private final List<List<Integer>> groups = new ArrayList<>();

  RunCharts(MatchProgress progress) {
    this.progress = progress;
    observations = progress.test().waves.get(0).observations;
    Map<Integer, List<Integer>> byOutput =
        IntStream.range(0, observations.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> observations.get(k).output(), TreeMap::new, Collectors.toList()));
    for (List<Integer> own : byOutput.values()) {
      groups.addAll(along(own).isPresent() ? List.of(own) : own.stream().map(List::of).toList());
    }
  }

  String key() {
    return "Later waves are darker. Red marks each observation, and "
        + Figures.number(progress.test().cutoff)
        + " standard deviations of its error and discrepancy on either side."
        + (groups.size() > MOST_CHARTS
            ? " These are the first " + MOST_CHARTS + " of " + groups.size() + "."
            : "");
  }

  List<Chart> charts() {
    return groups.stream()
        .limit(MOST_CHARTS)
        .map(own -> along(own).map(input -> series(own, input)).orElseGet(() -> single(own.get(0))))
        .toList();
  }

  /**
   * Returns the input that some observations are a series in: the only one in which their settings
   * differ.
   */
  private Optional<Definition.Input> along(List<Integer> own) {
    List<Definition.Input> differing =
        observations.get(0).emulator().definition().inputs().stream()
            .filter(input -> own.stream().map(k -> setting(k, input)).distinct().count() > 1)
            .toList();
    return differing.size() == 1
            && differing.get(0).levels().isEmpty()
            && own.stream().noneMatch(k -> Double.isNaN(setting(k, differing.get(0))))
        ? Optional.of(differing.get(0))
        : Optional.empty();
  }

  private double setting(int observation, Definition.Input input) {
    return observations.get(observation).setting().getOrDefault(input.name(), Double.NaN);
  }

  /** Each run is a line, and each observation a bar. */
  private Chart series(List<Integer> own, Definition.Input input) {
    List<Integer> sorted =
        own.stream().sorted(Comparator.comparingDouble(k -> setting(k, input))).toList();
    IntToDoubleFunction across = k -> Charts.position(setting(k, input), input.scale());
    Heights up = heights(own);
    List<Object> series = new ArrayList<>();
    for (int wave = 1; wave <= progress.waves().size(); wave++) {
      List<Object> lines = new ArrayList<>();
      for (MatchProgress.Run run : runsOf(wave).limit(MOST_LINES_A_WAVE).toList()) {
        sorted.forEach(k -> lines.add(up.point(across.applyAsDouble(k), run.results()[k])));
        lines.add(up.point(across.applyAsDouble(sorted.get(0)), Double.NaN));
      }
      series.add(Charts.line(lines, shade(wave), "solid"));
    }

    List<Object> bars = new ArrayList<>();
    List<Object> marks = new ArrayList<>();
    for (int k : sorted) {
      DoubleStream.concat(DoubleStream.of(reach(k)), DoubleStream.of(Double.NaN))
          .forEach(y -> bars.add(up.point(across.applyAsDouble(k), y)));
      stated(k).forEach(y -> marks.add(up.point(across.applyAsDouble(k), y)));
    }
    series.addAll(List.of(Charts.line(bars, Charts.RED, "solid"), Charts.dots(marks, Charts.RED)));
    String name = observations.get(own.get(0)).name();
    return Charts.plot(
        name, Charts.axis(input.name(), input.scale()), Charts.axis(name, up.scale), series);
  }

  /** Each run is a dot, and the observation a band. */
  private Chart single(int k) {
    Heights up = heights(List.of(k));
    List<Object> series = new ArrayList<>();
    int count = 0;
    for (int wave = 1; wave <= progress.waves().size(); wave++) {
      List<Object> dots = new ArrayList<>();
      for (MatchProgress.Run run : runsOf(wave).toList()) {
        dots.add(up.point(++count, run.results()[k]));
      }
      series.add(Charts.dots(dots, shade(wave)));
    }
    int last = count;
    stated(k)
        .forEach(
            y ->
                series.add(
                    Charts.line(List.of(up.point(0, y), up.point(last, y)), Charts.RED, "solid")));
    DoubleStream.of(reach(k))
        .filter(Double::isFinite)
        .forEach(
            y ->
                series.add(
                    Charts.line(List.of(up.point(0, y), up.point(last, y)), Charts.RED, "dashed")));
    return Charts.plot(
        observations.get(k).title(),
        Charts.axis("run"),
        Charts.axis(observations.get(k).name(), up.scale),
        series);
  }

  /** A vertical axis, which ends any bar that would leave it. */
  private record Heights(Scale scale, double least, double most) {
    List<Object> point(double across, double y) {
      return List.of(
          across,
          Double.isNaN(y) ? "-" : Charts.position(Math.max(least, Math.min(most, y)), scale));
    }
  }

  private Heights heights(List<Integer> own) {
    DoubleSummaryStatistics values =
        own.stream()
            .flatMapToDouble(
                k ->
                    DoubleStream.concat(
                        stated(k), progress.runs().stream().mapToDouble(run -> run.results()[k])))
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean logged =
        values.getMin() > 0
            && values.getMax() > 10 * own.stream().flatMapToDouble(this::stated).min().orElseThrow()
            && values.getMax() > 100 * values.getMin();
    own.stream()
        .flatMapToDouble(k -> DoubleStream.of(reach(k)))
        .filter(y -> Double.isFinite(y) && (y > 0 || !logged))
        .forEach(values);
    return new Heights(logged ? Scale.LOG : Scale.RAW, values.getMin(), values.getMax());
  }

  private DoubleStream stated(int k) {
    return DoubleStream.of(observations.get(k).lower(), observations.get(k).upper())
        .filter(Double::isFinite)
        .distinct();
  }

  /** Returns the lowest and the highest result that an observation allows. */
  private double[] reach(int k) {
    Target target = observations.get(k);
    double margin = progress.test().cutoff * Math.sqrt(target.variance());
    return new double[] {target.lower() - margin, target.upper() + margin};
  }

  private Stream<MatchProgress.Run> runsOf(int wave) {
    return progress.runs().stream().filter(run -> run.wave() == wave);
  }

  /** From pale to dark blue. */
  private String shade(int wave) {
    double depth = (double) wave / progress.waves().size();
    return String.format(Locale.ROOT, "hsl(212, 60%%, %d%%)", Math.round(90 - 62 * depth * depth));
  }
}
