package dev.selvage.internal.update;

import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.internal.definition.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Says when the runs' matrix needed jitter, or the mean cannot be trusted to follow the runs. */
public final class TrainingNotes {
  private TrainingNotes() {}

  public static void requireFinite(double[][] weights) {
    if (!Arrays.stream(weights).flatMapToDouble(DoubleStream::of).allMatch(Double::isFinite)) {
      throw new EmulatorException(
          "the runs are too large beside the prior variance to compute with; rescale the output");
    }
  }

  public static Optional<String> ofJitter(double jitter) {
    return jitter == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the runs' covariance matrix is numerically singular; added a jitter of %.0e of the prior variance to its diagonal",
                jitter));
  }

  /** The weights are K⁻¹ times each column of residuals. */
  public static List<String> of(RunSites sites, double[][] weights, double jitter, Runs runs) {
    Metric metric = sites.metric;
    RunTable table = sites.table;
    // Not the prior's standard deviations: a fit can inflate those until any miss looks small.
    double[] spreads = OutputSpread.of(runs, metric.hyperparameters);
    double largest = 0;
    int worst = 0;
    for (int column = 0; column < table.columns; column++) {
      for (int site = 0; site < table.size; site++) {
        int output = table.outputOf(site, column);
        double weight =
            Math.abs(weights[column][site]) * (metric.deviations[output] / spreads[output]);
        if (!(weight <= largest)) {
          largest = weight;
          worst = site;
        }
      }
    }
    List<String> notes = new ArrayList<>();
    ofJitter(jitter).ifPresent(notes::add);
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
