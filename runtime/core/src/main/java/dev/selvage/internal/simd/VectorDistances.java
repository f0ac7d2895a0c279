package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.VectorLoops.SPECIES;
import static dev.selvage.internal.simd.VectorLoops.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * Distances between a tile's sites, from differences: dot products would cancel when θ is short.
 */
final class VectorDistances {
  private VectorDistances() {}

  static void gaussianExponent(Pairs pairs, int from, int to, double[] exponent) {
    int row = 0;
    // Arrays are not aligned to vectors, so loads are slow: let each serve four rows.
    for (; pairs.sharesColumns() && row + 4 <= pairs.rowCount; row += 4) {
      if (4 * WIDTH == LANES) {
        fourByFour(pairs, row, 0, from, to, exponent);
      } else {
        for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
          fourByTwo(pairs, row, lane, from, to, exponent);
        }
      }
    }
    for (; row < pairs.rowCount; row++) {
      for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
        oneRow(pairs, row, lane, from, to, exponent);
      }
    }
  }

  /** For processors with 32 vector registers. */
  private static void fourByFour(
      Pairs pairs, int row, int lane, int from, int to, double[] exponent) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    int tile = pairs.columnsOf(row) + lane;
    int site0 = pairs.siteOf(row);
    int site1 = pairs.siteOf(row + 1);
    int site2 = pairs.siteOf(row + 2);
    int site3 = pairs.siteOf(row + 3);
    DoubleVector sum00 = DoubleVector.zero(SPECIES);
    DoubleVector sum01 = DoubleVector.zero(SPECIES);
    DoubleVector sum02 = DoubleVector.zero(SPECIES);
    DoubleVector sum03 = DoubleVector.zero(SPECIES);
    DoubleVector sum10 = DoubleVector.zero(SPECIES);
    DoubleVector sum11 = DoubleVector.zero(SPECIES);
    DoubleVector sum12 = DoubleVector.zero(SPECIES);
    DoubleVector sum13 = DoubleVector.zero(SPECIES);
    DoubleVector sum20 = DoubleVector.zero(SPECIES);
    DoubleVector sum21 = DoubleVector.zero(SPECIES);
    DoubleVector sum22 = DoubleVector.zero(SPECIES);
    DoubleVector sum23 = DoubleVector.zero(SPECIES);
    DoubleVector sum30 = DoubleVector.zero(SPECIES);
    DoubleVector sum31 = DoubleVector.zero(SPECIES);
    DoubleVector sum32 = DoubleVector.zero(SPECIES);
    DoubleVector sum33 = DoubleVector.zero(SPECIES);
    for (int field = from; field < to; field++) {
      DoubleVector column0 = fromArray(SPECIES, columns, tile + field * LANES);
      DoubleVector column1 = fromArray(SPECIES, columns, tile + field * LANES + WIDTH);
      DoubleVector column2 = fromArray(SPECIES, columns, tile + field * LANES + 2 * WIDTH);
      DoubleVector column3 = fromArray(SPECIES, columns, tile + field * LANES + 3 * WIDTH);
      DoubleVector value0 = broadcast(SPECIES, rows[site0 + field]);
      DoubleVector d00 = column0.sub(value0);
      sum00 = d00.fma(d00, sum00);
      DoubleVector d01 = column1.sub(value0);
      sum01 = d01.fma(d01, sum01);
      DoubleVector d02 = column2.sub(value0);
      sum02 = d02.fma(d02, sum02);
      DoubleVector d03 = column3.sub(value0);
      sum03 = d03.fma(d03, sum03);
      DoubleVector value1 = broadcast(SPECIES, rows[site1 + field]);
      DoubleVector d10 = column0.sub(value1);
      sum10 = d10.fma(d10, sum10);
      DoubleVector d11 = column1.sub(value1);
      sum11 = d11.fma(d11, sum11);
      DoubleVector d12 = column2.sub(value1);
      sum12 = d12.fma(d12, sum12);
      DoubleVector d13 = column3.sub(value1);
      sum13 = d13.fma(d13, sum13);
      DoubleVector value2 = broadcast(SPECIES, rows[site2 + field]);
      DoubleVector d20 = column0.sub(value2);
      sum20 = d20.fma(d20, sum20);
      DoubleVector d21 = column1.sub(value2);
      sum21 = d21.fma(d21, sum21);
      DoubleVector d22 = column2.sub(value2);
      sum22 = d22.fma(d22, sum22);
      DoubleVector d23 = column3.sub(value2);
      sum23 = d23.fma(d23, sum23);
      DoubleVector value3 = broadcast(SPECIES, rows[site3 + field]);
      DoubleVector d30 = column0.sub(value3);
      sum30 = d30.fma(d30, sum30);
      DoubleVector d31 = column1.sub(value3);
      sum31 = d31.fma(d31, sum31);
      DoubleVector d32 = column2.sub(value3);
      sum32 = d32.fma(d32, sum32);
      DoubleVector d33 = column3.sub(value3);
      sum33 = d33.fma(d33, sum33);
    }
    int at = row * LANES + lane;
    sum00.intoArray(exponent, at);
    sum01.intoArray(exponent, at + WIDTH);
    sum02.intoArray(exponent, at + 2 * WIDTH);
    sum03.intoArray(exponent, at + 3 * WIDTH);
    sum10.intoArray(exponent, at + LANES);
    sum11.intoArray(exponent, at + LANES + WIDTH);
    sum12.intoArray(exponent, at + LANES + 2 * WIDTH);
    sum13.intoArray(exponent, at + LANES + 3 * WIDTH);
    sum20.intoArray(exponent, at + 2 * LANES);
    sum21.intoArray(exponent, at + 2 * LANES + WIDTH);
    sum22.intoArray(exponent, at + 2 * LANES + 2 * WIDTH);
    sum23.intoArray(exponent, at + 2 * LANES + 3 * WIDTH);
    sum30.intoArray(exponent, at + 3 * LANES);
    sum31.intoArray(exponent, at + 3 * LANES + WIDTH);
    sum32.intoArray(exponent, at + 3 * LANES + 2 * WIDTH);
    sum33.intoArray(exponent, at + 3 * LANES + 3 * WIDTH);
  }

  /** For processors with 16 vector registers. */
  private static void fourByTwo(
      Pairs pairs, int row, int lane, int from, int to, double[] exponent) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    int tile = pairs.columnsOf(row) + lane;
    int site0 = pairs.siteOf(row);
    int site1 = pairs.siteOf(row + 1);
    int site2 = pairs.siteOf(row + 2);
    int site3 = pairs.siteOf(row + 3);
    DoubleVector sum00 = DoubleVector.zero(SPECIES);
    DoubleVector sum01 = DoubleVector.zero(SPECIES);
    DoubleVector sum10 = DoubleVector.zero(SPECIES);
    DoubleVector sum11 = DoubleVector.zero(SPECIES);
    DoubleVector sum20 = DoubleVector.zero(SPECIES);
    DoubleVector sum21 = DoubleVector.zero(SPECIES);
    DoubleVector sum30 = DoubleVector.zero(SPECIES);
    DoubleVector sum31 = DoubleVector.zero(SPECIES);
    for (int field = from; field < to; field++) {
      DoubleVector column0 = fromArray(SPECIES, columns, tile + field * LANES);
      DoubleVector column1 = fromArray(SPECIES, columns, tile + field * LANES + WIDTH);
      DoubleVector value0 = broadcast(SPECIES, rows[site0 + field]);
      DoubleVector d00 = column0.sub(value0);
      sum00 = d00.fma(d00, sum00);
      DoubleVector d01 = column1.sub(value0);
      sum01 = d01.fma(d01, sum01);
      DoubleVector value1 = broadcast(SPECIES, rows[site1 + field]);
      DoubleVector d10 = column0.sub(value1);
      sum10 = d10.fma(d10, sum10);
      DoubleVector d11 = column1.sub(value1);
      sum11 = d11.fma(d11, sum11);
      DoubleVector value2 = broadcast(SPECIES, rows[site2 + field]);
      DoubleVector d20 = column0.sub(value2);
      sum20 = d20.fma(d20, sum20);
      DoubleVector d21 = column1.sub(value2);
      sum21 = d21.fma(d21, sum21);
      DoubleVector value3 = broadcast(SPECIES, rows[site3 + field]);
      DoubleVector d30 = column0.sub(value3);
      sum30 = d30.fma(d30, sum30);
      DoubleVector d31 = column1.sub(value3);
      sum31 = d31.fma(d31, sum31);
    }
    int at = row * LANES + lane;
    sum00.intoArray(exponent, at);
    sum01.intoArray(exponent, at + WIDTH);
    sum10.intoArray(exponent, at + LANES);
    sum11.intoArray(exponent, at + LANES + WIDTH);
    sum20.intoArray(exponent, at + 2 * LANES);
    sum21.intoArray(exponent, at + 2 * LANES + WIDTH);
    sum30.intoArray(exponent, at + 3 * LANES);
    sum31.intoArray(exponent, at + 3 * LANES + WIDTH);
  }

  /** Four vectors, to have four sums in flight. */
  private static void oneRow(Pairs pairs, int row, int lane, int from, int to, double[] exponent) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    int tile = pairs.columnsOf(row) + lane;
    int site0 = pairs.siteOf(row);
    DoubleVector sum00 = DoubleVector.zero(SPECIES);
    DoubleVector sum01 = DoubleVector.zero(SPECIES);
    DoubleVector sum02 = DoubleVector.zero(SPECIES);
    DoubleVector sum03 = DoubleVector.zero(SPECIES);
    for (int field = from; field < to; field++) {
      DoubleVector column0 = fromArray(SPECIES, columns, tile + field * LANES);
      DoubleVector column1 = fromArray(SPECIES, columns, tile + field * LANES + WIDTH);
      DoubleVector column2 = fromArray(SPECIES, columns, tile + field * LANES + 2 * WIDTH);
      DoubleVector column3 = fromArray(SPECIES, columns, tile + field * LANES + 3 * WIDTH);
      DoubleVector value0 = broadcast(SPECIES, rows[site0 + field]);
      DoubleVector d00 = column0.sub(value0);
      sum00 = d00.fma(d00, sum00);
      DoubleVector d01 = column1.sub(value0);
      sum01 = d01.fma(d01, sum01);
      DoubleVector d02 = column2.sub(value0);
      sum02 = d02.fma(d02, sum02);
      DoubleVector d03 = column3.sub(value0);
      sum03 = d03.fma(d03, sum03);
    }
    int at = row * LANES + lane;
    sum00.intoArray(exponent, at);
    sum01.intoArray(exponent, at + WIDTH);
    sum02.intoArray(exponent, at + 2 * WIDTH);
    sum03.intoArray(exponent, at + 3 * WIDTH);
  }
}
