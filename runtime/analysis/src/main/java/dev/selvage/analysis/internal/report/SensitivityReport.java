package dev.selvage.analysis.internal.report;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.analysis.internal.sensitivity.SensitivityAnalysis;
import dev.selvage.support.Parallel;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lays out the page of a sensitivity analysis. */
public final class SensitivityReport {
  private static final int MOST_OUTPUTS = 12;
  private static final int MOST_INPUTS = 40;
  private static final int STEPS = 25;
  private static final int POINTS = 512;

  private final SensitivityAnalysis study;
  private final Definition definition;
  private final Map<Integer, double[]> effects = new ConcurrentHashMap<>();

  public SensitivityReport(SensitivityAnalysis study) {
    this.study = study;
    definition = study.definition;
  }

  public Page page() {
    Page page = new Page(definition.name() + ": which inputs matter");
    page.paragraph(
        study.inputs()
            + " An input's first-order index is the share of the mean's variance that it explains alone, and its total index the share that it has any part in.");
    study.dependence().ifPresent(warning -> page.verdict("Warning: " + warning + ".", false));
    page.table(SensitivityAnalysis.HEADER, study.rows());
    page.paragraph(
        "These describe the emulator's mean over the ranges. The emulator's share is its own average variance, over that and the mean's together.");
    int outputs = definition.outputs().size();
    if (outputs > MOST_OUTPUTS) {
      page.paragraph("The first " + MOST_OUTPUTS + " outputs are drawn.");
    }
    for (int output = 0; output < Math.min(outputs, MOST_OUTPUTS); output++) {
      section(page, output);
    }
    return page;
  }

  private void section(Page page, int output) {
    page.heading(definition.outputs().get(output).name());
    study.warnings(output).forEach(warning -> page.verdict("Warning: " + warning + ".", false));
    List<Integer> shown =
        IntStream.range(0, definition.inputs().size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(input -> -study.indices.total(output, input).value()))
            .limit(MOST_INPUTS)
            .toList();
    page.charts(1, List.of(indices(output, shown)));
    page.paragraph(
        "Main effects: the mean with one input fixed, averaged over the others. They share one vertical scale.");
    List<double[]> curves =
        Parallel.map(shown.size(), Parallel.cores(), k -> effect(shown.get(k), output));
    DoubleSummaryStatistics range =
        curves.stream().flatMapToDouble(DoubleStream::of).summaryStatistics();
    page.charts(
        3,
        IntStream.range(0, shown.size())
            .mapToObj(k -> curve(shown.get(k), curves.get(k), range))
            .toList());
  }

  private Chart indices(int output, List<Integer> shown) {
    Map<String, Object> names =
        Map.of(
            "type",
            "category",
            "data",
            shown.stream().map(input -> definition.inputs().get(input).name()).toList(),
            "axisLabel",
            Map.of("interval", 0, "rotate", shown.size() > 12 ? 60 : shown.size() > 3 ? 25 : 0));
    Map<String, Object> shares = Charts.axis("share of the variance");
    shares.put("min", 0);
    Chart chart =
        Charts.plot(
            "Sobol indices",
            names,
            shares,
            List.of(
                bars(
                    "first-order",
                    Charts.BLUE,
                    shown.stream()
                        .map(input -> study.indices.first(output, input).value())
                        .toList()),
                bars(
                    "total",
                    Charts.PALE,
                    shown.stream()
                        .map(input -> study.indices.total(output, input).value())
                        .toList())));
    chart.options().put("legend", Map.of("right", 20));
    chart.options().put("grid", Map.of("left", 62, "right", 20, "top", 12, "bottom", 64));
    return chart;
  }

  private static Map<String, Object> bars(String name, String colour, List<Double> values) {
    return Map.of(
        "type",
        "bar",
        "name",
        name,
        "data",
        values,
        "barGap",
        0,
        "itemStyle",
        Map.of("color", colour));
  }

  private Extent axis(int input) {
    return new Extent(input, definition.inputs().get(input), 0, 1);
  }

  private double[] effect(int input, int output) {
    double[] values =
        IntStream.range(0, STEPS)
            .mapToDouble(step -> axis(input).valueAt(step + 0.5, STEPS))
            .toArray();
    double[] all =
        effects.computeIfAbsent(
            input,
            key ->
                study.mainEffect(
                    input, values, Predictions.asksSolver(study.emulator) ? POINTS / 8 : POINTS));
    return IntStream.range(0, STEPS)
        .mapToDouble(step -> all[step * definition.outputs().size() + output])
        .toArray();
  }

  private Chart curve(int input, double[] effect, DoubleSummaryStatistics range) {
    Extent axis = axis(input);
    double margin = (range.getMax() - range.getMin()) / 20;
    Map<String, Object> vertical = Charts.axis("");
    vertical.putAll(
        Map.of(
            "min",
            range.getMin() - margin,
            "max",
            range.getMax() + margin,
            "axisLabel",
            Map.of("showMinLabel", false, "showMaxLabel", false)));
    List<List<Double>> points =
        IntStream.range(0, STEPS)
            .mapToObj(step -> List.of(axis.position(axis.valueAt(step + 0.5, STEPS)), effect[step]))
            .toList();
    return Charts.plot(
        "Main effect of " + axis.input().name(),
        axis.axis("bottom"),
        vertical,
        List.of(axis.series(points)));
  }
}
