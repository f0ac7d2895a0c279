package dev.selvage.internal.training;

import dev.selvage.Runs;
import dev.selvage.internal.definition.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Says when the runs' matrix needed jitter, or the mean cannot be trusted to follow the runs. */
final class TrainingNotes {
  private TrainingNotes() {}

  static List<String> of(DenseUpdate update, Runs runs) {
    Metric metric = update.sites.metric;
    RunTable table = update.matrix.table;
    double jitter = update.matrix.jitter;
    // Not the prior's standard deviations: a fit can inflate those until any miss looks small.
    double[] spreads = OutputSpread.of(runs, metric.hyperparameters);
    double largest = 0;
    int worst = 0;
    for (int column = 0; column < table.columns; column++) {
      for (int site = 0; site < table.size; site++) {
        int output = table.outputOf(site, column);
        double weight =
            Math.abs(update.weights[column][site]) * (metric.deviations[output] / spreads[output]);
        if (!(weight <= largest)) {
          largest = weight;
          worst = site;
        }
      }
    }
    List<String> notes = new ArrayList<>();
    if (jitter > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the runs' covariance matrix is numerically singular; added a jitter of %.0e of the prior variance to its diagonal",
              jitter));
    }
    // Jitter moves the mean at a run by jitter × weight, and rounding by about ulp(1) × weight.
    double miss = (jitter + Math.ulp(1.0)) * largest;
    if (miss > Math.max(metric.structure.tolerance(), 1e-6)) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the mean may miss the runs by %.1e of their standard deviation, most at %s, and the"
                  + " variance does not show it: they are too rough for this theta; shorten it, fit it, or give the prior a roughness",
              miss,
              runs.label(table.runOf(worst))));
    }
    return notes;
  }
}
