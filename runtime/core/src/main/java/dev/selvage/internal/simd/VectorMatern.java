package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.VectorLoops.SPECIES;
import static dev.selvage.internal.simd.VectorLoops.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.stream.DoubleStream;
import jdk.incubator.vector.DoubleVector;

/**
 * The exponent and the polynomial of a product of Matérn kernels, so that one exponential serves
 * them all.
 */
final class VectorMatern {
  /** As whole numbers, positive doubles keep their order, and their minimum is one instruction. */
  private static final long LARGEST = Double.doubleToLongBits(KernelShape.LARGEST_POLYNOMIAL);

  private static final double[] ZEROS = new double[2 * LANES];
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(2 * LANES).toArray();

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
    for (; 4 * WIDTH == LANES && pairs.sharesColumns() && row + 2 <= pairs.rowCount; row += 2) {
      twoByFour(pairs, row, 0, from, to, shape, fresh, exponent, polynomial);
    }
    for (; row < pairs.rowCount; row++) {
      for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
        oneRow(pairs, row, lane, from, to, shape, fresh, exponent, polynomial);
      }
    }
  }

  /** For processors with 32 vector registers. */
  private static void twoByFour(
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
    int site1 = pairs.siteOf(row + 1);
    int at = row * LANES + lane;
    DoubleVector one = broadcast(SPECIES, 1.0);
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
    DoubleVector sum10 = fromArray(SPECIES, sums, start + LANES);
    DoubleVector product10 = fromArray(SPECIES, products, start + LANES);
    DoubleVector sum11 = fromArray(SPECIES, sums, start + LANES + WIDTH);
    DoubleVector product11 = fromArray(SPECIES, products, start + LANES + WIDTH);
    DoubleVector sum12 = fromArray(SPECIES, sums, start + LANES + 2 * WIDTH);
    DoubleVector product12 = fromArray(SPECIES, products, start + LANES + 2 * WIDTH);
    DoubleVector sum13 = fromArray(SPECIES, sums, start + LANES + 3 * WIDTH);
    DoubleVector product13 = fromArray(SPECIES, products, start + LANES + 3 * WIDTH);
    for (int field = from; field < to; field++) {
      DoubleVector column0 = fromArray(SPECIES, columns, tile + field * LANES);
      DoubleVector column1 = fromArray(SPECIES, columns, tile + field * LANES + WIDTH);
      DoubleVector column2 = fromArray(SPECIES, columns, tile + field * LANES + 2 * WIDTH);
      DoubleVector column3 = fromArray(SPECIES, columns, tile + field * LANES + 3 * WIDTH);
      DoubleVector value0 = broadcast(SPECIES, rows[site0 + field]);
      DoubleVector d00 = column0.sub(value0).abs();
      sum00 = sum00.add(d00);
      product00 = product00.mul(d00.fma(d00.fma(second, first), one));
      DoubleVector d01 = column1.sub(value0).abs();
      sum01 = sum01.add(d01);
      product01 = product01.mul(d01.fma(d01.fma(second, first), one));
      DoubleVector d02 = column2.sub(value0).abs();
      sum02 = sum02.add(d02);
      product02 = product02.mul(d02.fma(d02.fma(second, first), one));
      DoubleVector d03 = column3.sub(value0).abs();
      sum03 = sum03.add(d03);
      product03 = product03.mul(d03.fma(d03.fma(second, first), one));
      DoubleVector value1 = broadcast(SPECIES, rows[site1 + field]);
      DoubleVector d10 = column0.sub(value1).abs();
      sum10 = sum10.add(d10);
      product10 = product10.mul(d10.fma(d10.fma(second, first), one));
      DoubleVector d11 = column1.sub(value1).abs();
      sum11 = sum11.add(d11);
      product11 = product11.mul(d11.fma(d11.fma(second, first), one));
      DoubleVector d12 = column2.sub(value1).abs();
      sum12 = sum12.add(d12);
      product12 = product12.mul(d12.fma(d12.fma(second, first), one));
      DoubleVector d13 = column3.sub(value1).abs();
      sum13 = sum13.add(d13);
      product13 = product13.mul(d13.fma(d13.fma(second, first), one));
    }
    sum00.intoArray(exponent, at);
    product00.reinterpretAsLongs().min(LARGEST).reinterpretAsDoubles().intoArray(polynomial, at);
    sum01.intoArray(exponent, at + WIDTH);
    product01
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + WIDTH);
    sum02.intoArray(exponent, at + 2 * WIDTH);
    product02
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + 2 * WIDTH);
    sum03.intoArray(exponent, at + 3 * WIDTH);
    product03
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + 3 * WIDTH);
    sum10.intoArray(exponent, at + LANES);
    product10
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + LANES);
    sum11.intoArray(exponent, at + LANES + WIDTH);
    product11
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + LANES + WIDTH);
    sum12.intoArray(exponent, at + LANES + 2 * WIDTH);
    product12
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + LANES + 2 * WIDTH);
    sum13.intoArray(exponent, at + LANES + 3 * WIDTH);
    product13
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + LANES + 3 * WIDTH);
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
    DoubleVector one = broadcast(SPECIES, 1.0);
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
      product00 = product00.mul(d00.fma(d00.fma(second, first), one));
      DoubleVector d01 = column1.sub(value0).abs();
      sum01 = sum01.add(d01);
      product01 = product01.mul(d01.fma(d01.fma(second, first), one));
      DoubleVector d02 = column2.sub(value0).abs();
      sum02 = sum02.add(d02);
      product02 = product02.mul(d02.fma(d02.fma(second, first), one));
      DoubleVector d03 = column3.sub(value0).abs();
      sum03 = sum03.add(d03);
      product03 = product03.mul(d03.fma(d03.fma(second, first), one));
    }
    sum00.intoArray(exponent, at);
    product00.reinterpretAsLongs().min(LARGEST).reinterpretAsDoubles().intoArray(polynomial, at);
    sum01.intoArray(exponent, at + WIDTH);
    product01
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + WIDTH);
    sum02.intoArray(exponent, at + 2 * WIDTH);
    product02
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + 2 * WIDTH);
    sum03.intoArray(exponent, at + 3 * WIDTH);
    product03
        .reinterpretAsLongs()
        .min(LARGEST)
        .reinterpretAsDoubles()
        .intoArray(polynomial, at + 3 * WIDTH);
  }
}
