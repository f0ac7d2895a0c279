package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;

/**
 * An input whose distances are chords, and not differences of one field. A category has its level's
 * index in a field. A circle has the sine of half its angle there, and the cosine in the next, so
 * that a chord takes no sine for each pair. The loops are plain ones, which the JIT vectorises.
 *
 * @param size the kernel's s between two levels, or across the circle
 */
public record Chord(int input, Topology topology, KernelShape shape, int field, double size) {
  /**
   * As {@link Loops#maternTerms}, for any shape. The polynomial is left alone for a squared one.
   */
  public void addTerms(Pairs pairs, double[] exponent, double[] polynomial, double[] space) {
    int length = distances(pairs, space);
    if (shape.isSquared()) {
      for (int at = 0; at < length; at++) {
        exponent[at] += space[at] * space[at];
      }
      return;
    }
    double linear = shape.linear;
    double quadratic = shape.quadratic;
    for (int at = 0; at < length; at++) {
      double s = Math.abs(space[at]);
      exponent[at] += s;
      polynomial[at] =
          Math.min(
              KernelShape.LARGEST_POLYNOMIAL, polynomial[at] * (1 + s * (linear + quadratic * s)));
    }
  }

  /** Returns the sum over the pairs of weight × ∂ log r/∂ log θ. */
  public double byLogTheta(Pairs pairs, double[] weights, double[] space) {
    int length = distances(pairs, space);
    double sum = 0;
    for (int at = 0; at < length; at++) {
      sum += weights[at] * shape.slope(space[at]) * space[at];
    }
    return sum;
  }

  /** As {@link Loops#coordinateSlopes}, by half the angle. A category has no slope. */
  public void addSlopes(Pairs pairs, double[] weights, double[] sums, double[] space) {
    int length = topology == Topology.CIRCLE ? distances(pairs, space) : 0;
    for (int at = 0; at < length; at++) {
      double cosine =
          pairs.ofColumn(at, field) * pairs.ofRow(at, field)
              + pairs.ofColumn(at, field + 1) * pairs.ofRow(at, field + 1);
      sums[field * LANES + at % LANES] += weights[at] * shape.slope(space[at]) * size * cosine;
    }
  }

  /** Writes each pair's s, from its row to its column, and returns how many there are. */
  private int distances(Pairs pairs, double[] target) {
    double[] columns = pairs.columns;
    for (int row = 0; row < pairs.rowCount; row++) {
      int site = pairs.siteOf(row) + field;
      int column = pairs.columnsOf(row) + field * LANES;
      int first = row * LANES;
      double own = pairs.rows[site];
      if (topology == Topology.CIRCLE) {
        double cosine = pairs.rows[site + 1];
        for (int lane = 0; lane < LANES; lane++) {
          target[first + lane] =
              size * (columns[column + lane] * cosine - columns[column + LANES + lane] * own);
        }
      } else {
        for (int lane = 0; lane < LANES; lane++) {
          target[first + lane] = size * Math.min(1, Math.abs(columns[column + lane] - own));
        }
      }
    }
    return pairs.length();
  }
}
