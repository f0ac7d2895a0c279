package dev.selvage.spi;

import static dev.selvage.spi.VectorKernels.SPECIES;
import static dev.selvage.spi.VectorKernels.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Elementary functions from multiply-adds. The Vector API's own give other bits before and after
 * the JIT compiles them, and are emulated on some platforms.
 */
final class VectorFunctions {
  /** Adding this rounds a small number to a whole one, and leaves that in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LN2_HIGH = 0x1.62e42fefa39efp-1;
  private static final double LN2_LOW = 0x1.abc9e3b39803fp-56;

  private VectorFunctions() {}

  /** e^x = 2^k e^r with |r| ≤ ln 2 / 2, by Taylor's series. Subnormal results become 0. */
  static void exp(double[] values, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, values, i);
      DoubleVector shifted = x.fma(1 / LN2_HIGH, ROUNDER + 1023);
      DoubleVector k = shifted.sub(ROUNDER + 1023);
      DoubleVector r = k.fma(broadcast(SPECIES, -LN2_HIGH), x);
      r = k.fma(broadcast(SPECIES, -LN2_LOW), r);
      DoubleVector series = r.fma(1.0 / 6227020800L, 1.0 / 479001600);
      series = series.fma(r, broadcast(SPECIES, 1.0 / 39916800));
      series = series.fma(r, broadcast(SPECIES, 1.0 / 3628800));
      series = series.fma(r, broadcast(SPECIES, 1.0 / 362880));
      series = series.fma(r, broadcast(SPECIES, 1.0 / 40320));
      series = series.fma(r, broadcast(SPECIES, 1.0 / 5040));
      series = series.fma(r, broadcast(SPECIES, 1.0 / 720));
      series = series.fma(r, broadcast(SPECIES, 1.0 / 120));
      series = series.fma(r, broadcast(SPECIES, 1.0 / 24));
      series = series.fma(r, broadcast(SPECIES, 1.0 / 6));
      series = series.fma(r, broadcast(SPECIES, 0.5));
      series = series.fma(r, broadcast(SPECIES, 1.0));
      series = series.fma(r, broadcast(SPECIES, 1.0));
      DoubleVector power =
          shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      series
          .mul(power)
          .blend(0.0, x.compare(VectorOperators.LT, -708.0))
          .blend(Double.POSITIVE_INFINITY, x.compare(VectorOperators.GT, 709.4))
          .intoArray(values, i);
    }
  }
}
