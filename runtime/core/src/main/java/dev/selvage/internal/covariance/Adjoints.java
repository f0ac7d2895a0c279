package dev.selvage.internal.covariance;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.simd.Chord;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Pairs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's space for the derivatives of the runs' correlations by the hyperparameters. One pass
 * over the pairs gives the whole {@link CorrelationDerivatives}, for any geometry.
 */
public final class Adjoints {
  private static final Loops LOOPS = Loops.ACTIVE;

  private final Sites sites;
  private final Reverse reverse;

  /**
   * Sums that are still spread over the lanes: for each field, and for each feature of the rows.
   */
  private final double[] byField;

  private final double[] byWarp;
  private final double[][] byRowFeature;
  private final @Nullable Tangents tangents;
  private final Pairs tangentPairs;

  /** The sites' {@link Sites#warpTangents}, one after another and as tiles. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Tangents(double[] rows, double[] tiles) {}

  /** With no tangents, the derivatives by the warps stay 0. */
  public Adjoints(Sites sites, @Nullable Tangents tangents) {
    this.tangents = tangents;
    tangentPairs = new Pairs(sites.stride);
    byWarp = new double[sites.outputField * LANES];
    this.sites = sites;
    reverse = new Reverse(sites);
    byField = new double[sites.outputField * LANES];
    byRowFeature = new double[sites.metric.structure.covariance().features()][LANES * LANES];
  }

  /**
   * Returns the adjusted correlations of a tile's height of sites with one of some column tiles.
   */
  public double[] forward(double[] rows, int firstRow, int count, double[] tiles, int tile) {
    if (tangents != null) {
      tangentPairs.ofSites(tangents.rows(), firstRow, count, tangents.tiles(), tile);
    }
    return reverse.values.correlations(rows, firstRow, count, tiles, tile);
  }

  /** Takes in the latest correlations, with a weight for each. */
  public void reverse(double[] weights, int tile, CorrelationDerivatives sums) {
    Pairs pairs = reverse.values.pairs;
    reverse.run(
        weights,
        new Reverse.Leaves() {
          @Override
          public void span(Sites.Span span, double[] byLog) {
            // A distance falls with log θ at the rate of its own size, so it is its own tangent.
            LOOPS.distanceSlopes(
                pairs, pairs, span.from(), span.to(), span.shape(), byLog, byField);
            if (tangents != null) {
              LOOPS.distanceSlopes(
                  pairs, tangentPairs, span.from(), span.to(), span.shape(), byLog, byWarp);
            }
          }

          @Override
          public void chord(Chord chord, double[] byLog) {
            sums.logTheta[chord.input()] +=
                chord.byLogTheta(pairs, byLog, reverse.values.chordSpace);
          }

          @Override
          public void outputs(double[] adjoint) {
            for (int pair = 0; pair < pairs.length(); pair++) {
              sums.outputCorrelations[(int) pairs.ofRow(pair, sites.outputField)][
                      (int) pairs.ofColumn(pair, sites.outputField)] +=
                  adjoint[pair];
            }
          }

          @Override
          public void outer(TileProgram.Outer step, double[] adjoint) {
            LOOPS.outerSlopes(
                pairs,
                sites.featureField(step.rowFeature()),
                sites.featureField(step.columnFeature()),
                step.sign(),
                adjoint,
                byRowFeature[step.rowFeature()],
                sums.features[step.columnFeature()],
                tile * LANES);
          }
        });
  }

  /** Hands over what is left, once these rows have met all their column tiles. */
  public void finishRows(int firstRow, CorrelationDerivatives sums) {
    for (int at = 0; at < byField.length; at++) {
      sums.logTheta[sites.inputOfField[at / LANES]] += byField[at];
      sums.warp[sites.inputOfField[at / LANES]] -= byWarp[at];
    }
    Arrays.fill(byField, 0);
    Arrays.fill(byWarp, 0);
    for (int feature = 0; feature < byRowFeature.length; feature++) {
      for (int at = 0; at < LANES * LANES; at++) {
        sums.features[feature][firstRow + at / LANES] += byRowFeature[feature][at];
      }
      Arrays.fill(byRowFeature[feature], 0);
    }
  }
}
