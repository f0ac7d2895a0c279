package dev.selvage.internal.training;

import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.EmulatorException;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.internal.linear.Transpose;
import dev.selvage.internal.simd.Loops;
import dev.selvage.support.Heap;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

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
  private volatile @Nullable Transpose transpose;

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

  /**
   * Adds some runs' weights times their correlations, which start at a row of a tile, to a row of
   * sums for each vector.
   */
  void addMeans(double[] tile, int tileRow, int firstRun, int runs, double[] sums) {
    for (int panel = 0; panel < weightPanels.length; panel++) {
      Loops.ACTIVE.subtractProduct(
          weightPanels[panel], firstRun, tile, tileRow, runs, sums, panel * PANEL);
    }
  }

  /** Returns the factor's transpose, which only the variance's gradient needs. */
  Transpose transpose() {
    Transpose known = transpose;
    if (known == null) {
      Heap.require(
          2 * RunMatrix.bytesKept(size, sites.stride),
          "the variance's gradient with " + size + " runs",
          "use fewer runs");
      known = new Transpose(factor);
      transpose = known;
    }
    return known;
  }
}
