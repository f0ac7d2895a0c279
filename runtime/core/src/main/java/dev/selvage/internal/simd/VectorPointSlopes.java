package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.VectorLoops.SPECIES;
import static dev.selvage.internal.simd.VectorLoops.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * The derivatives of a tile's operations by one side of its pairs. Sums stay in their lanes, as in
 * {@link VectorSlopes}.
 */
final class VectorPointSlopes {
  private VectorPointSlopes() {}

  static void coordinates(
      Pairs pairs, int from, int to, KernelShape shape, double[] weights, double[] sums) {
    for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
      int field = from;
      for (;
          shape.isSquared() && 4 * WIDTH == LANES && pairs.sharesColumns() && field + 2 <= to;
          field += 2) {
        twoGaussians(pairs, field, weights, sums);
      }
      for (; field < to; field++) {
        if (shape.isSquared()) {
          gaussian(pairs, field, lane, weights, sums);
        } else {
          matern(pairs, field, lane, shape, weights, sums);
        }
      }
    }
  }

  static void feature(
      Pairs pairs,
      int field,
      boolean ofRow,
      double sign,
      double[] weights,
      double[] sums,
      int offset) {
    for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
      DoubleVector sum0 = DoubleVector.zero(SPECIES);
      DoubleVector sum1 = DoubleVector.zero(SPECIES);
      for (int row = 0; row < pairs.rowCount; row++) {
        int at = row * LANES + lane;
        if (ofRow) {
          DoubleVector value = broadcast(SPECIES, pairs.rows[pairs.siteOf(row) + field]);
          sum0 = fromArray(SPECIES, weights, at).fma(value, sum0);
          sum1 = fromArray(SPECIES, weights, at + WIDTH).fma(value, sum1);
        } else {
          int column = pairs.columnsOf(row) + field * LANES + lane;
          sum0 =
              fromArray(SPECIES, weights, at).fma(fromArray(SPECIES, pairs.columns, column), sum0);
          sum1 =
              fromArray(SPECIES, weights, at + WIDTH)
                  .fma(fromArray(SPECIES, pairs.columns, column + WIDTH), sum1);
        }
      }
      int at = offset + lane;
      sum0.mul(sign).add(fromArray(SPECIES, sums, at)).intoArray(sums, at);
      sum1.mul(sign).add(fromArray(SPECIES, sums, at + WIDTH)).intoArray(sums, at + WIDTH);
    }
  }

  /** For processors with 32 vector registers: each weight that is loaded serves two fields. */
  private static void twoGaussians(Pairs pairs, int field, double[] weights, double[] sums) {
    double[] rows = pairs.rows;
    int column = pairs.columnsOf(0) + field * LANES;
    DoubleVector first0 = fromArray(SPECIES, pairs.columns, column);
    DoubleVector first1 = fromArray(SPECIES, pairs.columns, column + WIDTH);
    DoubleVector first2 = fromArray(SPECIES, pairs.columns, column + 2 * WIDTH);
    DoubleVector first3 = fromArray(SPECIES, pairs.columns, column + 3 * WIDTH);
    DoubleVector second0 = fromArray(SPECIES, pairs.columns, column + LANES);
    DoubleVector second1 = fromArray(SPECIES, pairs.columns, column + LANES + WIDTH);
    DoubleVector second2 = fromArray(SPECIES, pairs.columns, column + LANES + 2 * WIDTH);
    DoubleVector second3 = fromArray(SPECIES, pairs.columns, column + LANES + 3 * WIDTH);
    DoubleVector firstSum0 = DoubleVector.zero(SPECIES);
    DoubleVector firstSum1 = DoubleVector.zero(SPECIES);
    DoubleVector firstSum2 = DoubleVector.zero(SPECIES);
    DoubleVector firstSum3 = DoubleVector.zero(SPECIES);
    DoubleVector secondSum0 = DoubleVector.zero(SPECIES);
    DoubleVector secondSum1 = DoubleVector.zero(SPECIES);
    DoubleVector secondSum2 = DoubleVector.zero(SPECIES);
    DoubleVector secondSum3 = DoubleVector.zero(SPECIES);
    for (int row = 0; row < pairs.rowCount; row++) {
      DoubleVector first = broadcast(SPECIES, rows[pairs.siteOf(row) + field]);
      DoubleVector second = broadcast(SPECIES, rows[pairs.siteOf(row) + field + 1]);
      DoubleVector weight0 = fromArray(SPECIES, weights, row * LANES);
      firstSum0 = first0.sub(first).fma(weight0, firstSum0);
      secondSum0 = second0.sub(second).fma(weight0, secondSum0);
      DoubleVector weight1 = fromArray(SPECIES, weights, row * LANES + WIDTH);
      firstSum1 = first1.sub(first).fma(weight1, firstSum1);
      secondSum1 = second1.sub(second).fma(weight1, secondSum1);
      DoubleVector weight2 = fromArray(SPECIES, weights, row * LANES + 2 * WIDTH);
      firstSum2 = first2.sub(first).fma(weight2, firstSum2);
      secondSum2 = second2.sub(second).fma(weight2, secondSum2);
      DoubleVector weight3 = fromArray(SPECIES, weights, row * LANES + 3 * WIDTH);
      firstSum3 = first3.sub(first).fma(weight3, firstSum3);
      secondSum3 = second3.sub(second).fma(weight3, secondSum3);
    }
    int at = field * LANES;
    firstSum0.mul(2).add(fromArray(SPECIES, sums, at)).intoArray(sums, at);
    firstSum1.mul(2).add(fromArray(SPECIES, sums, at + WIDTH)).intoArray(sums, at + WIDTH);
    firstSum2.mul(2).add(fromArray(SPECIES, sums, at + 2 * WIDTH)).intoArray(sums, at + 2 * WIDTH);
    firstSum3.mul(2).add(fromArray(SPECIES, sums, at + 3 * WIDTH)).intoArray(sums, at + 3 * WIDTH);
    secondSum0.mul(2).add(fromArray(SPECIES, sums, at + LANES)).intoArray(sums, at + LANES);
    secondSum1
        .mul(2)
        .add(fromArray(SPECIES, sums, at + LANES + WIDTH))
        .intoArray(sums, at + LANES + WIDTH);
    secondSum2
        .mul(2)
        .add(fromArray(SPECIES, sums, at + LANES + 2 * WIDTH))
        .intoArray(sums, at + LANES + 2 * WIDTH);
    secondSum3
        .mul(2)
        .add(fromArray(SPECIES, sums, at + LANES + 3 * WIDTH))
        .intoArray(sums, at + LANES + 3 * WIDTH);
  }

  private static void gaussian(Pairs pairs, int field, int lane, double[] weights, double[] sums) {
    double[] columns = pairs.columns;
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = DoubleVector.zero(SPECIES);
    DoubleVector sum2 = DoubleVector.zero(SPECIES);
    DoubleVector sum3 = DoubleVector.zero(SPECIES);
    for (int row = 0; row < pairs.rowCount; row++) {
      DoubleVector value = broadcast(SPECIES, pairs.rows[pairs.siteOf(row) + field]);
      int column = pairs.columnsOf(row) + field * LANES + lane;
      int at = row * LANES + lane;
      sum0 =
          fromArray(SPECIES, columns, column).sub(value).fma(fromArray(SPECIES, weights, at), sum0);
      sum1 =
          fromArray(SPECIES, columns, column + WIDTH)
              .sub(value)
              .fma(fromArray(SPECIES, weights, at + WIDTH), sum1);
      sum2 =
          fromArray(SPECIES, columns, column + 2 * WIDTH)
              .sub(value)
              .fma(fromArray(SPECIES, weights, at + 2 * WIDTH), sum2);
      sum3 =
          fromArray(SPECIES, columns, column + 3 * WIDTH)
              .sub(value)
              .fma(fromArray(SPECIES, weights, at + 3 * WIDTH), sum3);
    }
    int at = field * LANES + lane;
    sum0.mul(2).add(fromArray(SPECIES, sums, at)).intoArray(sums, at);
    sum1.mul(2).add(fromArray(SPECIES, sums, at + WIDTH)).intoArray(sums, at + WIDTH);
    sum2.mul(2).add(fromArray(SPECIES, sums, at + 2 * WIDTH)).intoArray(sums, at + 2 * WIDTH);
    sum3.mul(2).add(fromArray(SPECIES, sums, at + 3 * WIDTH)).intoArray(sums, at + 3 * WIDTH);
  }

  /** The slope is as in {@link VectorSlopes#matern}. */
  private static void matern(
      Pairs pairs, int field, int lane, KernelShape shape, double[] weights, double[] sums) {
    double[] columns = pairs.columns;
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector q = broadcast(SPECIES, shape.quadratic);
    DoubleVector a = broadcast(SPECIES, 1 - 2 * shape.quadratic);
    DoubleVector b = broadcast(SPECIES, Math.max(shape.linear, Double.MIN_NORMAL));
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = DoubleVector.zero(SPECIES);
    DoubleVector sum2 = DoubleVector.zero(SPECIES);
    DoubleVector sum3 = DoubleVector.zero(SPECIES);
    for (int row = 0; row < pairs.rowCount; row++) {
      DoubleVector value = broadcast(SPECIES, pairs.rows[pairs.siteOf(row) + field]);
      int column = pairs.columnsOf(row) + field * LANES + lane;
      int at = row * LANES + lane;
      DoubleVector d0 = fromArray(SPECIES, columns, column).sub(value);
      DoubleVector size0 = d0.abs();
      sum0 =
          d0.mul(size0.fma(q, a))
              .div(size0.fma(size0.fma(q, one), b))
              .fma(fromArray(SPECIES, weights, at), sum0);
      DoubleVector d1 = fromArray(SPECIES, columns, column + WIDTH).sub(value);
      DoubleVector size1 = d1.abs();
      sum1 =
          d1.mul(size1.fma(q, a))
              .div(size1.fma(size1.fma(q, one), b))
              .fma(fromArray(SPECIES, weights, at + WIDTH), sum1);
      DoubleVector d2 = fromArray(SPECIES, columns, column + 2 * WIDTH).sub(value);
      DoubleVector size2 = d2.abs();
      sum2 =
          d2.mul(size2.fma(q, a))
              .div(size2.fma(size2.fma(q, one), b))
              .fma(fromArray(SPECIES, weights, at + 2 * WIDTH), sum2);
      DoubleVector d3 = fromArray(SPECIES, columns, column + 3 * WIDTH).sub(value);
      DoubleVector size3 = d3.abs();
      sum3 =
          d3.mul(size3.fma(q, a))
              .div(size3.fma(size3.fma(q, one), b))
              .fma(fromArray(SPECIES, weights, at + 3 * WIDTH), sum3);
    }
    int at = field * LANES + lane;
    sum0.add(fromArray(SPECIES, sums, at)).intoArray(sums, at);
    sum1.add(fromArray(SPECIES, sums, at + WIDTH)).intoArray(sums, at + WIDTH);
    sum2.add(fromArray(SPECIES, sums, at + 2 * WIDTH)).intoArray(sums, at + 2 * WIDTH);
    sum3.add(fromArray(SPECIES, sums, at + 3 * WIDTH)).intoArray(sums, at + 3 * WIDTH);
  }
}
