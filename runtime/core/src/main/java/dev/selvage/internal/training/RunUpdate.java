package dev.selvage.internal.training;

import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.Training;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.linear.Cholesky;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The Bayes linear update by runs: their factored matrix K, and for each column of results the
 * weights K⁻¹ (f − E f), in prior standard deviations.
 */
final class RunUpdate {
  final RunMatrix matrix;
  final Sites sites;
  final int size;
  final Cholesky factor;
  final double[][] weights;

  /** The weights, negated, in panels: the inner loops subtract. */
  final double[][] weightPanels;

  final Training training;

  RunUpdate(Generated generated, Runs runs) {
    Selection selection = RunChoice.select(generated, runs);
    matrix = new RunMatrix(generated, RunTable.of(selection), 1);
    sites = matrix.sites;
    size = matrix.table.size;
    factor = matrix.factor;
    weights = matrix.whitenedResiduals();
    weightPanels = new double[(weights.length + PANEL - 1) / PANEL][size * PANEL];
    for (int vector = 0; vector < weights.length; vector++) {
      factor.solveTransposed(weights[vector]);
      for (int site = 0; site < size; site++) {
        weightPanels[vector / PANEL][site * PANEL + vector % PANEL] = -weights[vector][site];
      }
    }
    training = selection.with(matrix.jitter, notes(runs, matrix.jitter));
  }

  private List<String> notes(Runs runs, double jitter) {
    double largest = 0;
    int worst = 0;
    for (double[] vector : weights) {
      for (int site = 0; site < size; site++) {
        if (!(Math.abs(vector[site]) <= largest)) {
          largest = Math.abs(vector[site]);
          worst = site;
        }
      }
    }
    if (!Double.isFinite(largest)) {
      throw new EmulatorException(
          "the runs are too large beside the prior variance to compute with; rescale the output");
    }
    List<String> notes = new ArrayList<>();
    if (jitter > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the runs' covariance matrix is numerically singular; added a jitter of %.0e of the"
                  + " prior variance to its diagonal",
              jitter));
    }
    // Jitter moves the mean at a run by jitter × weight, and rounding by about ulp(1) × weight.
    double miss = (jitter + Math.ulp(1.0)) * largest;
    if (miss > Math.max(sites.metric.structure.tolerance(), 1e-6)) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the mean may miss the runs by %.1e prior standard deviations, most at %s, and the"
                  + " variance does not show it: they are too rough for this theta; shorten it, fit"
                  + " it, or give the prior a nugget",
              miss,
              runs.label(matrix.table.runOf(worst))));
    }
    return notes;
  }
}
