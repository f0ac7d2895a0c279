package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.VectorLoops.SPECIES;
import static dev.selvage.internal.simd.VectorLoops.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * The derivatives of a tile's operations. Sums stay in their lanes: the order of a sum across lanes
 * changes when the JIT compiles it.
 */
final class VectorSlopes {
  private VectorSlopes() {}

  static void gaussian(Pairs pairs, Pairs tangents, int field, double[] weights, double[] sums) {
    double[] rows = pairs.rows;
    double[] rowTangents = tangents.rows;
    for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
      int column = pairs.columnsOf(0) + field * LANES + lane;
      DoubleVector value0 = fromArray(SPECIES, pairs.columns, column);
      DoubleVector value1 = fromArray(SPECIES, pairs.columns, column + WIDTH);
      DoubleVector tangent0 = fromArray(SPECIES, tangents.columns, column);
      DoubleVector tangent1 = fromArray(SPECIES, tangents.columns, column + WIDTH);
      DoubleVector sum0 = DoubleVector.zero(SPECIES);
      DoubleVector sum1 = DoubleVector.zero(SPECIES);
      for (int row = 0; row < pairs.rowCount; row++) {
        DoubleVector value = broadcast(SPECIES, rows[pairs.siteOf(row) + field]);
        DoubleVector tangent = broadcast(SPECIES, rowTangents[pairs.siteOf(row) + field]);
        int at = row * LANES + lane;
        sum0 =
            value0.sub(value).mul(tangent0.sub(tangent)).fma(fromArray(SPECIES, weights, at), sum0);
        sum1 =
            value1
                .sub(value)
                .mul(tangent1.sub(tangent))
                .fma(fromArray(SPECIES, weights, at + WIDTH), sum1);
      }
      int at = field * LANES + lane;
      sum0.add(sum0).add(fromArray(SPECIES, sums, at)).intoArray(sums, at);
      sum1.add(sum1).add(fromArray(SPECIES, sums, at + WIDTH)).intoArray(sums, at + WIDTH);
    }
  }

  /**
   * Each slope is d (a + q|d|) / (b + |d| (1 + q|d|)). The exponential kernel's is the sign of d,
   * for which b is next to nothing.
   */
  static void matern(
      Pairs pairs, Pairs tangents, int field, KernelShape shape, double[] weights, double[] sums) {
    double[] rows = pairs.rows;
    double[] rowTangents = tangents.rows;
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector q = broadcast(SPECIES, shape.quadratic);
    DoubleVector a = broadcast(SPECIES, 1 - 2 * shape.quadratic);
    DoubleVector b = broadcast(SPECIES, Math.max(shape.linear, Double.MIN_NORMAL));
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      int column = pairs.columnsOf(0) + field * LANES + lane;
      DoubleVector value = fromArray(SPECIES, pairs.columns, column);
      DoubleVector tangent = fromArray(SPECIES, tangents.columns, column);
      DoubleVector sum = fromArray(SPECIES, sums, field * LANES + lane);
      for (int row = 0; row < pairs.rowCount; row++) {
        DoubleVector d = value.sub(broadcast(SPECIES, rows[pairs.siteOf(row) + field]));
        DoubleVector size = d.abs();
        DoubleVector slope = d.mul(size.fma(q, a)).div(size.fma(size.fma(q, one), b));
        sum =
            slope
                .mul(tangent.sub(broadcast(SPECIES, rowTangents[pairs.siteOf(row) + field])))
                .fma(fromArray(SPECIES, weights, row * LANES + lane), sum);
      }
      sum.intoArray(sums, field * LANES + lane);
    }
  }

  static void outer(
      Pairs pairs,
      int rowField,
      int columnField,
      double sign,
      double[] weights,
      double[] ofRows,
      double[] ofColumns,
      int offset) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector column =
          fromArray(SPECIES, pairs.columns, pairs.columnsOf(0) + columnField * LANES + lane)
              .mul(sign);
      DoubleVector sum = fromArray(SPECIES, ofColumns, offset + lane);
      for (int row = 0; row < pairs.rowCount; row++) {
        int at = row * LANES + lane;
        DoubleVector weight = fromArray(SPECIES, weights, at);
        weight.fma(column, fromArray(SPECIES, ofRows, at)).intoArray(ofRows, at);
        sum = weight.fma(broadcast(SPECIES, sign * pairs.rows[pairs.siteOf(row) + rowField]), sum);
      }
      sum.intoArray(ofColumns, offset + lane);
    }
  }
}
