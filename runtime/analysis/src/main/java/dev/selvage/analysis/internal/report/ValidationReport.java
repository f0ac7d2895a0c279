package dev.selvage.analysis.internal.report;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.analysis.internal.sampling.RandomPoints;
import dev.selvage.analysis.internal.validation.Score;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.SmallCholesky;
import dev.selvage.support.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lays out the page of a validation. */
public final class ValidationReport {
  private static final int POINTS = 4096;
  private static final int MOST_OUTPUTS_MAPPED = 6;

  private final Predictor emulator;
  private final Definition definition;
  private final Map<String, ? extends Predictor> without;
  private final double[][] points;

  public ValidationReport(Predictor emulator, Map<String, ? extends Predictor> without) {
    this.emulator = emulator;
    this.without = without;
    definition = emulator.definition();
    points = new RandomPoints(definition, 1).range(0, POINTS);
  }

  public Page page(Scores scores) {
    List<Score> outputs = scores.outputs();
    Page page = new Page(definition.name() + ": validation");
    page.paragraph(scores.method() + ".");
    emulator.training().notes().forEach(note -> page.paragraph("Note: " + note + "."));
    if (outputs.size() > 1) {
      page.table(Scores.HEADER, scores.rows());
    }
    for (int output = 0; output < outputs.size(); output++) {
      Score score = outputs.get(output);
      page.heading(score.output());
      page.verdict(score.sentence(), score.isGood());
      List<List<String>> figures = score.figures();
      page.table(
          figures.stream().map(f -> f.get(0)).toList(),
          List.of(figures.stream().map(f -> f.get(1)).toList()));
      if (!score.outcomes().isEmpty()) {
        page.charts(
            2,
            List.of(
                Charts.intervals("Prediction ± 3 sd against truth", score),
                Charts.standardisedErrors(score)));
      }
      if (output < MOST_OUTPUTS_MAPPED) {
        page.charts(2, new Slices(emulator, output).charts());
      }
      page.table(
          List.of("worst runs", "truth", "mean", "sd", "standardised error"), score.worstRows());
    }
    page.heading("What each boundary is worth");
    worth(page);
    page.heading("The derived formula");
    page.paragraph(
        "x^K is x projected onto K, r is the prior correlation, and R_K is what K leaves of it.");
    page.preformatted(definition.formula());
    return page;
  }

  private void worth(Page page) {
    page.paragraph(
        "Shares of the prior variance, averaged over the ranges and the outputs. The boundaries together leave "
            + Figures.percentage(remaining(emulator.untrained()))
            + ", and with the runs "
            + Figures.percentage(remaining(emulator))
            + ".");
    List<List<String>> rows = new ArrayList<>();
    for (Definition.Boundary boundary : definition.boundaries()) {
      String pins =
          boundary.pins().entrySet().stream()
              .map(
                  pin ->
                      definition.inputs().get(pin.getKey()).name()
                          + " = "
                          + Figures.number(pin.getValue()))
              .collect(joining(", "));
      List<String> row =
          new ArrayList<>(
              List.of(boundary.name(), pins, Figures.percentage(removedAlone(boundary))));
      Predictor reduced = without.get(boundary.name());
      if (reduced != null) {
        Predictor alike = reduced.untrained().withHyperparameters(emulator.hyperparameters());
        row.add(Figures.percentage(remaining(alike)));
        row.add(Figures.percentage(remaining(alike.train(emulator.training().runs()))));
      }
      rows.add(row);
    }
    List<String> header =
        List.of(
            "boundary",
            "where",
            "removes, alone",
            "the others leave",
            "the others and the runs leave");
    page.table(header.subList(0, without.isEmpty() ? 3 : 5), rows);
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
  private double removedAlone(Definition.Boundary boundary) {
    double[] theta = emulator.hyperparameters().theta();
    double sum = 0;
    for (double[] x : points) {
      double r = 1;
      for (Map.Entry<Integer, Double> pin : boundary.pins().entrySet()) {
        Definition.Input input = definition.inputs().get(pin.getKey());
        r *=
            input
                .kernel()
                .correlation(
                    (input.fractionOf(x[pin.getKey()]) - input.fractionOf(pin.getValue()))
                        * input.width()
                        / theta[pin.getKey()]);
      }
      sum += r * r;
    }
    return sum / points.length * explainedBy(List.copyOf(boundary.values().keySet()));
  }

  private double explainedBy(List<Integer> known) {
    Hyperparameters given = emulator.hyperparameters();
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
