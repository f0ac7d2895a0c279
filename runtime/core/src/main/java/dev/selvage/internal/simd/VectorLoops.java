package dev.selvage.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The inner loops on the Vector API. No vector is passed to a method of ours, where a failure to
 * inline would box it.
 */
final class VectorLoops implements Loops {
  /** At most 512 bits, so that four vectors fit across a tile. */
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  static final int WIDTH = SPECIES.length();

  @Override
  public String name() {
    return "vector-" + SPECIES.vectorBitSize();
  }

  @Override
  public boolean isVector() {
    return true;
  }

  @Override
  public void apply(Elementary function, double[] values, int from, int to) {
    switch (function) {
      case EXP -> VectorFunctions.exp(values, from, to, false);
      case SIN -> VectorFunctions.sine(values, from, to, 0);
      case COS -> VectorFunctions.sine(values, from, to, 1);
      case LOG -> VectorFunctions.log(values, from, to);
      case EXPM1 -> VectorFunctions.exp(values, from, to, true);
    }
  }

  @Override
  public void rootDifferences(double[] values, int from, double origin) {
    double root = Math.max(Math.sqrt(origin), Double.MIN_NORMAL);
    for (int at = from; at < from + LANES; at += WIDTH) {
      DoubleVector value = fromArray(SPECIES, values, at);
      value.sub(origin).div(value.sqrt().add(root)).intoArray(values, at);
    }
  }

  @Override
  public void decay(
      Pairs pairs,
      Decay how,
      double[] exponent,
      double @Nullable [] polynomial,
      double @Nullable [] factor,
      double[] target,
      int offset) {
    VectorFunctions.decay(pairs, how, exponent, polynomial, factor, target, offset);
  }

  @Override
  public void gaussianExponent(Pairs pairs, int from, int to, double[] exponent) {
    VectorDistances.gaussianExponent(pairs, from, to, exponent);
  }

  @Override
  public void maternTerms(
      Pairs pairs,
      int from,
      int to,
      KernelShape shape,
      boolean fresh,
      double[] exponent,
      double[] polynomial) {
    VectorMatern.terms(pairs, from, to, shape, fresh, exponent, polynomial);
  }

  @Override
  public void addOuter(
      Pairs pairs, int rowField, int columnField, double sign, double[] source, double[] target) {
    double[] columns = pairs.columns;
    for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
      for (int row = 0; row < pairs.rowCount; row++) {
        DoubleVector factor = broadcast(SPECIES, sign * pairs.rows[pairs.siteOf(row) + rowField]);
        int column = pairs.columnsOf(row) + columnField * LANES + lane;
        int at = row * LANES + lane;
        DoubleVector sum0 =
            fromArray(SPECIES, columns, column).fma(factor, fromArray(SPECIES, source, at));
        DoubleVector sum1 =
            fromArray(SPECIES, columns, column + WIDTH)
                .fma(factor, fromArray(SPECIES, source, at + WIDTH));
        DoubleVector sum2 =
            fromArray(SPECIES, columns, column + 2 * WIDTH)
                .fma(factor, fromArray(SPECIES, source, at + 2 * WIDTH));
        DoubleVector sum3 =
            fromArray(SPECIES, columns, column + 3 * WIDTH)
                .fma(factor, fromArray(SPECIES, source, at + 3 * WIDTH));
        sum0.intoArray(target, at);
        sum1.intoArray(target, at + WIDTH);
        sum2.intoArray(target, at + 2 * WIDTH);
        sum3.intoArray(target, at + 3 * WIDTH);
      }
    }
  }

  @Override
  public void distanceSlopes(
      Pairs pairs,
      Pairs tangents,
      int from,
      int to,
      KernelShape shape,
      double[] weights,
      double[] sums) {
    for (int field = from; field < to; field++) {
      if (shape.isSquared()) {
        VectorSlopes.gaussian(pairs, tangents, field, weights, sums);
      } else {
        VectorSlopes.matern(pairs, tangents, field, shape, weights, sums);
      }
    }
  }

  @Override
  public void outerSlopes(
      Pairs pairs,
      int rowField,
      int columnField,
      double sign,
      double[] weights,
      double[] ofRows,
      double[] ofColumns,
      int offset) {
    VectorSlopes.outer(pairs, rowField, columnField, sign, weights, ofRows, ofColumns, offset);
  }

  @Override
  public void coordinateSlopes(
      Pairs pairs, int from, int to, KernelShape shape, double[] weights, double[] sums) {
    VectorPointSlopes.coordinates(pairs, from, to, shape, weights, sums);
  }

  @Override
  public void featureSlopes(
      Pairs pairs,
      int field,
      boolean ofRow,
      double sign,
      double[] weights,
      double[] sums,
      int offset) {
    VectorPointSlopes.feature(pairs, field, ofRow, sign, weights, sums, offset);
  }

  @Override
  public void spread(double[] values, int offset, int rows, double[] tile) {
    for (int at = 0; at < rows * LANES; at += WIDTH) {
      DoubleVector.broadcast(SPECIES, values[offset + at / LANES]).intoArray(tile, at);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] target, int length) {
    for (int i = 0; i < length; i += WIDTH) {
      fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)).intoArray(target, i);
    }
  }

  @Override
  public void add(double[] a, double sign, double[] b, double[] target, int length) {
    DoubleVector factor = broadcast(SPECIES, sign);
    for (int i = 0; i < length; i += WIDTH) {
      fromArray(SPECIES, b, i).fma(factor, fromArray(SPECIES, a, i)).intoArray(target, i);
    }
  }

  @Override
  public void subtractProduct(
      double[] panel,
      int column,
      double[] tile,
      int row,
      int depth,
      double[] target,
      int targetRow) {
    VectorProducts.subtract(
        panel, column * PANEL, tile, row * LANES, depth, target, targetRow * LANES);
  }

  @Override
  public void solveDiagonal(double[] panel, int column, double[] tile, int row) {
    int corner = column * PANEL;
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      int at = row * LANES + lane;
      DoubleVector v0 = fromArray(SPECIES, tile, at).mul(panel[corner]);
      DoubleVector v1 =
          fromArray(SPECIES, tile, at + LANES)
              .sub(v0.mul(panel[corner + 1]))
              .mul(panel[corner + 5]);
      DoubleVector v2 =
          fromArray(SPECIES, tile, at + 2 * LANES)
              .sub(v0.mul(panel[corner + 2]))
              .sub(v1.mul(panel[corner + 6]))
              .mul(panel[corner + 10]);
      DoubleVector v3 =
          fromArray(SPECIES, tile, at + 3 * LANES)
              .sub(v0.mul(panel[corner + 3]))
              .sub(v1.mul(panel[corner + 7]))
              .sub(v2.mul(panel[corner + 11]))
              .mul(panel[corner + 15]);
      v0.intoArray(tile, at);
      v1.intoArray(tile, at + LANES);
      v2.intoArray(tile, at + 2 * LANES);
      v3.intoArray(tile, at + 3 * LANES);
    }
  }

  @Override
  public void sumSquares(double[] tile, int rows, double[] sums) {
    for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
      DoubleVector sum0 = DoubleVector.zero(SPECIES);
      DoubleVector sum1 = sum0;
      for (int row = 0; row < rows; row++) {
        DoubleVector v0 = fromArray(SPECIES, tile, row * LANES + lane);
        DoubleVector v1 = fromArray(SPECIES, tile, row * LANES + lane + WIDTH);
        sum0 = v0.fma(v0, sum0);
        sum1 = v1.fma(v1, sum1);
      }
      sum0.intoArray(sums, lane);
      sum1.intoArray(sums, lane + WIDTH);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int length, double[] space) {
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    for (int at = 0; at < length; at += 2 * WIDTH) {
      sum0 = fromArray(SPECIES, a, at).fma(fromArray(SPECIES, b, at), sum0);
      sum1 = fromArray(SPECIES, a, at + WIDTH).fma(fromArray(SPECIES, b, at + WIDTH), sum1);
    }
    // The API's own sum across lanes changes its order when the JIT compiles it.
    sum0.add(sum1).intoArray(space, 0);
    double sum = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      sum += space[lane];
    }
    return sum;
  }

  @Override
  public void solve(double[][] panels, int rows, double[] vector, double[] space) {
    VectorSubstitution.forward(panels, rows, vector, space);
  }

  /**
   * While the factor fits the last cache, it is better streamed past one tile that stays in the
   * second.
   */
  @Override
  public int tilesPerSolve(int rows) {
    return rows <= 1500 ? 1 : MOST_TILES;
  }
}
