package dev.selvage.internal.covariance;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Pairs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's space for running a {@link TileProgram} forwards and then in reverse. One pass over
 * the pairs gives the whole {@link Sensitivity}, for any geometry.
 */
public final class Adjoints {
  private static final Loops LOOPS = Loops.ACTIVE;

  private final Sites sites;
  private final TileProgram program;
  private final Registers values;
  private final double[][] adjoints;
  private final double[] product = new double[LANES * LANES];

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
    program = sites.generated.program().keepingEveryValue();
    values = new Registers(sites, program, false);
    adjoints = new double[program.registers()][LANES * LANES];
    byField = new double[sites.outputField * LANES];
    byRowFeature = new double[sites.metric.structure.derived().features()][LANES * LANES];
  }

  /**
   * Returns the adjusted correlations of a tile's height of sites with one of some column tiles.
   */
  public double[] forward(double[] rows, int firstRow, int count, double[] tiles, int tile) {
    if (tangents != null) {
      tangentPairs.ofSites(tangents.rows(), firstRow, count, tangents.tiles(), tile);
    }
    return values.correlations(rows, firstRow, count, tiles, tile);
  }

  /** Takes in the latest correlations, with a weight for each. */
  public void reverse(double[] weights, int tile, Sensitivity sums) {
    int length = values.pairs.length();
    for (double[] adjoint : adjoints) {
      Arrays.fill(adjoint, 0);
    }
    System.arraycopy(weights, 0, adjoints[program.result()], 0, length);
    for (int index = adjoints.length - 1; index >= 0; index--) {
      TileProgram.Step step = program.steps().get(index);
      double[] adjoint = adjoints[index];
      if (step instanceof TileProgram.Correlate correlate) {
        correlate(sites.spans[correlate.block()], index, sums);
      } else if (step instanceof TileProgram.Outer outer) {
        LOOPS.outerSlopes(
            values.pairs,
            sites.featureField(outer.rowFeature()),
            sites.featureField(outer.columnFeature()),
            outer.sign(),
            adjoint,
            byRowFeature[outer.rowFeature()],
            sums.features[outer.columnFeature()],
            tile * LANES);
        if (outer.source() != TileProgram.ZERO) {
          pass(outer.source(), 1, adjoint);
        }
      } else if (step instanceof TileProgram.Product both) {
        pass(both.a(), 1, times(adjoint, both.b()));
        pass(both.b(), 1, times(adjoint, both.a()));
      } else if (step instanceof TileProgram.Sum sum) {
        pass(sum.a(), 1, adjoint);
        pass(sum.b(), sum.sign(), adjoint);
      }
    }
  }

  /** Hands over what is left, once these rows have met all their column tiles. */
  public void finishRows(int firstRow, Sensitivity sums) {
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

  private void correlate(Sites.Span[] spans, int register, Sensitivity sums) {
    Pairs pairs = values.pairs;
    if (spans.length == 0) {
      for (int pair = 0; pair < pairs.length(); pair++) {
        sums.outputCorrelations[(int) pairs.ofRow(pair, sites.outputField)][
                (int) pairs.ofColumn(pair, sites.outputField)] +=
            adjoints[register][pair];
      }
      return;
    }
    double[] weights = times(adjoints[register], register);
    for (Sites.Span span : spans) {
      // A distance falls with log θ at the rate of its own size, so it is its own tangent.
      LOOPS.distanceSlopes(pairs, pairs, span.from(), span.to(), span.shape(), weights, byField);
      if (tangents != null) {
        LOOPS.distanceSlopes(
            pairs, tangentPairs, span.from(), span.to(), span.shape(), weights, byWarp);
      }
    }
  }

  private double[] times(double[] adjoint, int register) {
    LOOPS.multiply(adjoint, values.registers[register], product, values.pairs.length());
    return product;
  }

  private void pass(int register, double sign, double[] adjoint) {
    LOOPS.add(adjoints[register], sign, adjoint, adjoints[register], values.pairs.length());
  }
}
