package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.VectorLoops.SPECIES;
import static dev.selvage.internal.simd.VectorLoops.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.stream.DoubleStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The exponent and the polynomial of a product of Matérn kernels, so that one exponential serves
 * them all.
 */
final class VectorMatern {
  private static final double[] ZEROS = new double[2 * LANES];
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(2 * LANES).toArray();

  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);

  private VectorMatern() {}

  static void terms(
      Pairs pairs,
      int from,
      int to,
      KernelShape shape,
      boolean fresh,
      double[] exponent,
      double[] polynomial) {
    int row = 0;
    for (;
        4 * WIDTH == LANES && fresh && pairs.sharesColumns() && row + 4 <= pairs.rowCount;
        row += 4) {
      for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
        fourByTwo(pairs, row, lane, from, to, shape, exponent, polynomial);
      }
    }
    for (; row < pairs.rowCount; row++) {
      for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
        oneRow(pairs, row, lane, from, to, shape, fresh, exponent, polynomial);
      }
    }
  }

  /**
   * For processors with 32 vector registers. The API's abs loads its mask each time, so this keeps
   * one. It is as long as the JIT will inline.
   */
  private static void fourByTwo(
      Pairs pairs,
      int row,
      int lane,
      int from,
      int to,
      KernelShape shape,
      double[] exponent,
      double[] polynomial) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    int tile = pairs.columnsOf(row) + lane;
    int site0 = pairs.siteOf(row);
    int site1 = pairs.siteOf(row + 1);
    int site2 = pairs.siteOf(row + 2);
    int site3 = pairs.siteOf(row + 3);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector first = broadcast(SPECIES, shape.linear);
    DoubleVector second = broadcast(SPECIES, shape.quadratic);
    LongVector size = LongVector.broadcast(LONGS, Long.MAX_VALUE);
    DoubleVector sum00 = zero;
    DoubleVector product00 = one;
    DoubleVector sum01 = zero;
    DoubleVector product01 = one;
    DoubleVector sum10 = zero;
    DoubleVector product10 = one;
    DoubleVector sum11 = zero;
    DoubleVector product11 = one;
    DoubleVector sum20 = zero;
    DoubleVector product20 = one;
    DoubleVector sum21 = zero;
    DoubleVector product21 = one;
    DoubleVector sum30 = zero;
    DoubleVector product30 = one;
    DoubleVector sum31 = zero;
    DoubleVector product31 = one;
    for (int field = from; field < to; field++) {
      DoubleVector column0 = fromArray(SPECIES, columns, tile + field * LANES);
      DoubleVector column1 = fromArray(SPECIES, columns, tile + field * LANES + WIDTH);
      DoubleVector value0 = broadcast(SPECIES, rows[site0 + field]);
      DoubleVector d00 = column0.sub(value0).reinterpretAsLongs().and(size).reinterpretAsDoubles();
      sum00 = sum00.add(d00);
      product00 = product00.fma(d00.fma(second, first).mul(d00), product00);
      DoubleVector d01 = column1.sub(value0).reinterpretAsLongs().and(size).reinterpretAsDoubles();
      sum01 = sum01.add(d01);
      product01 = product01.fma(d01.fma(second, first).mul(d01), product01);
      DoubleVector value1 = broadcast(SPECIES, rows[site1 + field]);
      DoubleVector d10 = column0.sub(value1).reinterpretAsLongs().and(size).reinterpretAsDoubles();
      sum10 = sum10.add(d10);
      product10 = product10.fma(d10.fma(second, first).mul(d10), product10);
      DoubleVector d11 = column1.sub(value1).reinterpretAsLongs().and(size).reinterpretAsDoubles();
      sum11 = sum11.add(d11);
      product11 = product11.fma(d11.fma(second, first).mul(d11), product11);
      DoubleVector value2 = broadcast(SPECIES, rows[site2 + field]);
      DoubleVector d20 = column0.sub(value2).reinterpretAsLongs().and(size).reinterpretAsDoubles();
      sum20 = sum20.add(d20);
      product20 = product20.fma(d20.fma(second, first).mul(d20), product20);
      DoubleVector d21 = column1.sub(value2).reinterpretAsLongs().and(size).reinterpretAsDoubles();
      sum21 = sum21.add(d21);
      product21 = product21.fma(d21.fma(second, first).mul(d21), product21);
      DoubleVector value3 = broadcast(SPECIES, rows[site3 + field]);
      DoubleVector d30 = column0.sub(value3).reinterpretAsLongs().and(size).reinterpretAsDoubles();
      sum30 = sum30.add(d30);
      product30 = product30.fma(d30.fma(second, first).mul(d30), product30);
      DoubleVector d31 = column1.sub(value3).reinterpretAsLongs().and(size).reinterpretAsDoubles();
      sum31 = sum31.add(d31);
      product31 = product31.fma(d31.fma(second, first).mul(d31), product31);
    }
    int at = row * LANES + lane;
    sum00.intoArray(exponent, at);
    product00.intoArray(polynomial, at);
    sum01.intoArray(exponent, at + WIDTH);
    product01.intoArray(polynomial, at + WIDTH);
    sum10.intoArray(exponent, at + LANES);
    product10.intoArray(polynomial, at + LANES);
    sum11.intoArray(exponent, at + LANES + WIDTH);
    product11.intoArray(polynomial, at + LANES + WIDTH);
    sum20.intoArray(exponent, at + 2 * LANES);
    product20.intoArray(polynomial, at + 2 * LANES);
    sum21.intoArray(exponent, at + 2 * LANES + WIDTH);
    product21.intoArray(polynomial, at + 2 * LANES + WIDTH);
    sum30.intoArray(exponent, at + 3 * LANES);
    product30.intoArray(polynomial, at + 3 * LANES);
    sum31.intoArray(exponent, at + 3 * LANES + WIDTH);
    product31.intoArray(polynomial, at + 3 * LANES + WIDTH);
  }

  /** Four vectors, to have four products in flight. */
  private static void oneRow(
      Pairs pairs,
      int row,
      int lane,
      int from,
      int to,
      KernelShape shape,
      boolean fresh,
      double[] exponent,
      double[] polynomial) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    int tile = pairs.columnsOf(row) + lane;
    int site0 = pairs.siteOf(row);
    int at = row * LANES + lane;
    DoubleVector first = broadcast(SPECIES, shape.linear);
    DoubleVector second = broadcast(SPECIES, shape.quadratic);
    double[] sums = fresh ? ZEROS : exponent;
    double[] products = fresh ? ONES : polynomial;
    int start = fresh ? 0 : at;
    DoubleVector sum00 = fromArray(SPECIES, sums, start);
    DoubleVector product00 = fromArray(SPECIES, products, start);
    DoubleVector sum01 = fromArray(SPECIES, sums, start + WIDTH);
    DoubleVector product01 = fromArray(SPECIES, products, start + WIDTH);
    DoubleVector sum02 = fromArray(SPECIES, sums, start + 2 * WIDTH);
    DoubleVector product02 = fromArray(SPECIES, products, start + 2 * WIDTH);
    DoubleVector sum03 = fromArray(SPECIES, sums, start + 3 * WIDTH);
    DoubleVector product03 = fromArray(SPECIES, products, start + 3 * WIDTH);
    for (int field = from; field < to; field++) {
      DoubleVector column0 = fromArray(SPECIES, columns, tile + field * LANES);
      DoubleVector column1 = fromArray(SPECIES, columns, tile + field * LANES + WIDTH);
      DoubleVector column2 = fromArray(SPECIES, columns, tile + field * LANES + 2 * WIDTH);
      DoubleVector column3 = fromArray(SPECIES, columns, tile + field * LANES + 3 * WIDTH);
      DoubleVector value0 = broadcast(SPECIES, rows[site0 + field]);
      DoubleVector d00 = column0.sub(value0).abs();
      sum00 = sum00.add(d00);
      product00 = product00.fma(d00.fma(second, first).mul(d00), product00);
      DoubleVector d01 = column1.sub(value0).abs();
      sum01 = sum01.add(d01);
      product01 = product01.fma(d01.fma(second, first).mul(d01), product01);
      DoubleVector d02 = column2.sub(value0).abs();
      sum02 = sum02.add(d02);
      product02 = product02.fma(d02.fma(second, first).mul(d02), product02);
      DoubleVector d03 = column3.sub(value0).abs();
      sum03 = sum03.add(d03);
      product03 = product03.fma(d03.fma(second, first).mul(d03), product03);
    }
    sum00.intoArray(exponent, at);
    product00.intoArray(polynomial, at);
    sum01.intoArray(exponent, at + WIDTH);
    product01.intoArray(polynomial, at + WIDTH);
    sum02.intoArray(exponent, at + 2 * WIDTH);
    product02.intoArray(polynomial, at + 2 * WIDTH);
    sum03.intoArray(exponent, at + 3 * WIDTH);
    product03.intoArray(polynomial, at + 3 * WIDTH);
  }
}
