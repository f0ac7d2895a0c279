package dev.selvage.internal.training;

import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.EmulatorException;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.internal.simd.Loops;
import java.util.Arrays;
import java.util.stream.DoubleStream;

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

  final double missingRoughness;

  RunUpdate(RunMatrix matrix) {
    this.matrix = matrix;
    missingRoughness = matrix.sites.generated.missingRoughness();
    sites = matrix.sites;
    size = matrix.table.size;
    factor = matrix.factor;
    weights = matrix.whitenedResiduals();
    weightPanels = new double[(weights.length + PANEL - 1) / PANEL][size * PANEL];
    for (int vector = 0; vector < weights.length; vector++) {
      factor.solveTransposed(weights[vector]);
      weights[vector] = Arrays.copyOf(weights[vector], Loops.tilesFor(size) * Loops.LANES);
      for (int site = 0; site < size; site++) {
        weightPanels[vector / PANEL][site * PANEL + vector % PANEL] = -weights[vector][site];
      }
    }
    if (!Arrays.stream(weights).flatMapToDouble(DoubleStream::of).allMatch(Double::isFinite)) {
      throw new EmulatorException(
          "the runs are too large beside the prior variance to compute with; rescale the output");
    }
  }
}
