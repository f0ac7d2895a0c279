package dev.selvage.analysis.internal.report;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.analysis.internal.sampling.RandomPoints;
import dev.selvage.analysis.internal.validation.Score;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.SmallCholesky;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.support.Figures;
import dev.selvage.support.Notes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Lays out the page of a validation. */
public final class ValidationReport {
  private static final int POINTS = 4096;
  private static final int MOST_OUTPUTS_MAPPED = 6;

  private final Predictor emulator;
  private final Definition definition;
  private final Map<String, ? extends Predictor> without;
  private final double[][] points;

  /** The first few stand for all. */
  private final List<Part> parts;

  public ValidationReport(Predictor emulator, Map<String, ? extends Predictor> without) {
    this.emulator = emulator;
    this.without = emulator.parts().size() == 1 ? without : Map.of();
    definition = emulator.definition();
    parts = Part.of(emulator).stream().limit(MOST_OUTPUTS_MAPPED).toList();
    points = new RandomPoints(definition, 1).range(0, POINTS);
  }

  public Page page(Scores scores) {
    List<Score> outputs = scores.outputs();
    Page page = new Page(definition.name() + ": validation");
    page.paragraph(
        scores.method()
            + ". Q2 is the share of the results' variance that was predicted. MASPE is the mean size of an error in standard deviations, which is 0.8 if the variances are right.");
    emulator.training().notes().forEach(note -> page.paragraph(Notes.sentence(Notes.line(note))));
    if (outputs.size() > 1) {
      page.table(Scores.HEADER, scores.rows());
    }
    for (int output = 0; output < outputs.size(); output++) {
      Score score = outputs.get(output);
      page.heading(score.title());
      page.verdict(score.sentence(), score.isGood());
      List<List<String>> figures = score.figures();
      page.table(
          figures.stream().map(f -> f.get(0)).toList(),
          List.of(figures.stream().map(f -> f.get(1)).toList()));
      if (!score.outcomes().isEmpty()) {
        ErrorCharts errors = new ErrorCharts(score);
        page.charts(
            2, List.of(errors.intervals("Prediction ± 3 sd against truth"), errors.standardised()));
      }
      if (output < MOST_OUTPUTS_MAPPED) {
        page.charts(
            2,
            (parts.size() == 1
                    ? new Slices(emulator, output)
                    : new Slices(parts.get(output).shown(), 0))
                .charts());
      }
      page.table(
          List.of(
              "worst runs",
              "truth",
              "mean",
              score.isTransformed() ? "sd of the " + score.scale() : "sd",
              "standardised error"),
          score.worstRows());
    }
    if (!Structure.absorbed(definition).isEmpty()) {
      page.heading("What each boundary is worth");
      worth(page);
    }
    page.heading("The derived formula");
    page.paragraph(
        "m is the prior mean, x^K is x projected onto K, r is the prior correlation, and R_K is what K leaves of it.");
    page.preformatted(definition.formula());
    return page;
  }

  private void worth(Page page) {
    page.paragraph(
        "These are shares of the prior variance, which after a fit can be far above the output's own. They are averaged over the ranges and the outputs. The boundaries together leave "
            + Figures.percentage(average(latent -> remaining(latent.untrained())))
            + ", and with the runs "
            + Figures.percentage(average(this::remaining))
            + ".");
    List<List<String>> rows = new ArrayList<>();
    for (Definition.Boundary boundary : Structure.absorbed(definition)) {
      Straightening straightening = Straightening.of(definition);
      String pins = straightening.describe(straightening.pins(boundary.name()), Figures::number);
      List<String> row =
          new ArrayList<>(
              List.of(
                  boundary.name(),
                  pins,
                  Figures.percentage(average(latent -> removedAlone(latent, boundary.name())))));
      Predictor reduced = without.get(boundary.name());
      if (reduced != null) {
        Predictor alike =
            View.latentOf(reduced).untrained().withHyperparameters(emulator.hyperparameters());
        row.add(Figures.percentage(remaining(alike)));
        row.add(
            Figures.percentage(remaining(alike.train(parts.get(0).latent().training().runs()))));
      }
      rows.add(row);
    }
    List<String> header =
        List.of(
            "boundary",
            "where",
            "removes, alone",
            "left without it",
            "left without it, after the runs");
    page.table(header.subList(0, without.isEmpty() ? 3 : 5), rows);
  }

  private double average(ToDoubleFunction<Predictor> ofClass) {
    return parts.stream().map(Part::latent).mapToDouble(ofClass).average().orElseThrow();
  }

  private double remaining(Predictor predictor) {
    Hyperparameters given = predictor.hyperparameters();
    double[] variances = Predictions.variancesWhereDefined(predictor, points);
    return IntStream.range(0, variances.length)
        .mapToDouble(at -> variances[at] / given.variance(at % given.outputs()))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** One boundary removes r² of what its outputs explain of each output. */
  private double removedAlone(Predictor latent, String name) {
    return Structure.absorbed(latent.definition()).stream()
        .filter(boundary -> boundary.name().equals(name))
        .mapToDouble(
            boundary -> removedAlone(RunSelection.of(latent).generated().metric(), boundary))
        .sum();
  }

  private double removedAlone(Metric metric, Definition.Boundary boundary) {
    Map<Integer, Double> pins = metric.straightening.pins(boundary.name());
    return Arrays.stream(points)
            .map(metric.straightening::coordinates)
            .mapToDouble(
                u ->
                    pins.entrySet().stream()
                        .mapToDouble(
                            pin ->
                                metric.correlation(pin.getKey(), u[pin.getKey()], pin.getValue()))
                        .reduce(1, (a, b) -> a * b))
            .filter(Double::isFinite)
            .map(r -> r * r)
            .average()
            .orElse(Double.NaN)
        * explainedBy(metric.hyperparameters, List.copyOf(boundary.values().keySet()));
  }

  private static double explainedBy(Hyperparameters given, List<Integer> known) {
    Dense.Entry correlation =
        (i, output) ->
            given.covariance(known.get(i), output)
                / Math.sqrt(given.variance(known.get(i)) * given.variance(output));
    SmallCholesky among =
        SmallCholesky.of(
                Dense.matrix(known.size(), known.size(), (i, j) -> correlation.at(i, known.get(j))))
            .orElseThrow();
    return Arrays.stream(
            Dense.matrix(given.outputs(), known.size(), (output, i) -> correlation.at(i, output)))
        .map(among::whiten)
        .mapToDouble(scores -> Dense.dot(scores, scores))
        .average()
        .orElseThrow();
  }
}
