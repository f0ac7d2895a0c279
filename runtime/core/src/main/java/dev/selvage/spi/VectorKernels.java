package dev.selvage.spi;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on the Vector API. No vector is passed to a method of ours, where a failure to
 * inline would box it.
 */
final class VectorKernels implements Kernels {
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
  public void exp(double[] values, int from, int to) {
    VectorFunctions.exp(values, from, to);
  }

  @Override
  public void gaussianExponent(Pairs pairs, int from, int to, double[] exponent) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    for (int row = 0; row < pairs.rowCount; row++) {
      int site = pairs.offsetOf(row);
      for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int field = from; field < to; field++) {
          DoubleVector value = broadcast(SPECIES, rows[site + field]);
          int at = field * LANES + lane;
          DoubleVector d0 = fromArray(SPECIES, columns, at).sub(value);
          DoubleVector d1 = fromArray(SPECIES, columns, at + WIDTH).sub(value);
          DoubleVector d2 = fromArray(SPECIES, columns, at + 2 * WIDTH).sub(value);
          DoubleVector d3 = fromArray(SPECIES, columns, at + 3 * WIDTH).sub(value);
          sum0 = d0.fma(d0, sum0);
          sum1 = d1.fma(d1, sum1);
          sum2 = d2.fma(d2, sum2);
          sum3 = d3.fma(d3, sum3);
        }
        int at = row * LANES + lane;
        sum0.neg().intoArray(exponent, at);
        sum1.neg().intoArray(exponent, at + WIDTH);
        sum2.neg().intoArray(exponent, at + 2 * WIDTH);
        sum3.neg().intoArray(exponent, at + 3 * WIDTH);
      }
    }
  }

  @Override
  public void maternTerms(
      Pairs pairs,
      int from,
      int to,
      double linear,
      double quadratic,
      double[] exponent,
      double[] polynomial) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector first = broadcast(SPECIES, linear);
    DoubleVector second = broadcast(SPECIES, quadratic);
    DoubleVector largest = broadcast(SPECIES, Tile.LARGEST_POLYNOMIAL);
    for (int row = 0; row < pairs.rowCount; row++) {
      int site = pairs.offsetOf(row);
      for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
        int at = row * LANES + lane;
        DoubleVector sum0 = fromArray(SPECIES, exponent, at);
        DoubleVector sum1 = fromArray(SPECIES, exponent, at + WIDTH);
        DoubleVector product0 = fromArray(SPECIES, polynomial, at);
        DoubleVector product1 = fromArray(SPECIES, polynomial, at + WIDTH);
        for (int field = from; field < to; field++) {
          DoubleVector value = broadcast(SPECIES, rows[site + field]);
          DoubleVector d0 = fromArray(SPECIES, columns, field * LANES + lane).sub(value).abs();
          DoubleVector d1 =
              fromArray(SPECIES, columns, field * LANES + lane + WIDTH).sub(value).abs();
          sum0 = sum0.sub(d0);
          sum1 = sum1.sub(d1);
          product0 = product0.mul(d0.fma(d0.fma(second, first), one));
          product1 = product1.mul(d1.fma(d1.fma(second, first), one));
        }
        sum0.intoArray(exponent, at);
        sum1.intoArray(exponent, at + WIDTH);
        product0.min(largest).intoArray(polynomial, at);
        product1.min(largest).intoArray(polynomial, at + WIDTH);
      }
    }
  }

  @Override
  public void addOuter(
      Pairs pairs, int rowField, int columnField, double sign, double[] source, double[] target) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    for (int row = 0; row < pairs.rowCount; row++) {
      DoubleVector factor = broadcast(SPECIES, sign * rows[pairs.offsetOf(row) + rowField]);
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        int at = row * LANES + lane;
        fromArray(SPECIES, columns, columnField * LANES + lane)
            .fma(factor, fromArray(SPECIES, source, at))
            .intoArray(target, at);
      }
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
  public void solveDiagonal(double[] panel, double[] tile, int row) {
    int corner = row * PANEL;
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
}
