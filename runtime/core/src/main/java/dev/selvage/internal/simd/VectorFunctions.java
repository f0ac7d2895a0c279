package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.VectorLoops.SPECIES;
import static dev.selvage.internal.simd.VectorLoops.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;

/**
 * Elementary functions from multiply-adds, good to about two units in the last place. The Vector
 * API's own give other bits before and after the JIT compiles them, and are emulated on some
 * platforms.
 */
final class VectorFunctions {
  /** Adding this rounds a small number to a whole one, and leaves that in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LN2_HIGH = 0x1.62e42fefa39efp-1;
  private static final double LN2_LOW = 0x1.abc9e3b39803fp-56;
  private static final double HALF_PI_HIGH = 0x1.921fb54442d18p0;
  private static final double HALF_PI_MIDDLE = 0x1.1a62633145c07p-54;
  private static final double HALF_PI_LOW = -0x1.f1976b7ed8fbcp-110;

  /** An exponent whose power of two has all its bits zero. */
  private static final long VANISHING = Double.doubleToLongBits(-709);

  /** As whole numbers, positive doubles keep their order, and their minimum is one instruction. */
  private static final long LARGEST = Double.doubleToLongBits(KernelShape.LARGEST_POLYNOMIAL);

  private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));

  // The coefficients of e^r. Even and odd ones are summed apart, so that two chains are in flight.
  private static final double EXP_2 = 0.5000000000000001;
  private static final double EXP_3 = 0.16666666666666669;
  private static final double EXP_4 = 0.041666666666624164;
  private static final double EXP_5 = 0.008333333333330065;
  private static final double EXP_6 = 0.0013888888917196719;
  private static final double EXP_7 = 0.00019841269863040545;
  private static final double EXP_8 = 2.4801521322368692e-05;
  private static final double EXP_9 = 2.7557268480310024e-06;
  private static final double EXP_10 = 2.7620075879983367e-07;
  private static final double EXP_11 = 2.5100375832561234e-08;

  private static final int ROW_SHIFT = Integer.numberOfTrailingZeros(LANES);

  private VectorFunctions() {}

  /** e^x = 2^k e^r with |r| ≤ ln 2 / 2, and (e^r − 1 − r)/r² by its Chebyshev fit of degree 9. */
  static void exp(double[] values, int from, int to, boolean lessOne) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, values, i);
      DoubleVector shifted = x.fma(1 / LN2_HIGH, ROUNDER + 1023);
      DoubleVector k = shifted.sub(ROUNDER + 1023);
      DoubleVector r = k.fma(broadcast(SPECIES, -LN2_HIGH), x);
      r = k.fma(broadcast(SPECIES, -LN2_LOW), r);
      DoubleVector square = r.mul(r);
      DoubleVector even = square.fma(EXP_10, EXP_8);
      DoubleVector odd = square.fma(EXP_11, EXP_9);
      even = even.fma(square, broadcast(SPECIES, EXP_6));
      odd = odd.fma(square, broadcast(SPECIES, EXP_7));
      even = even.fma(square, broadcast(SPECIES, EXP_4));
      odd = odd.fma(square, broadcast(SPECIES, EXP_5));
      even = even.fma(square, broadcast(SPECIES, EXP_2));
      odd = odd.fma(square, broadcast(SPECIES, EXP_3));
      DoubleVector excess = odd.fma(r, even).fma(square, r);
      LongVector exponent = shifted.reinterpretAsLongs();
      if (lessOne) {
        DoubleVector power = exponent.lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
        excess
            .fma(power, power.sub(1))
            .blend(-1.0, x.compare(VectorOperators.LT, -40.0))
            .blend(Double.NaN, x.compare(VectorOperators.GT, 709.0))
            .intoArray(values, i);
      } else {
        // 2^k in two halves, each of which is normal even where the result is not.
        LongVector both = exponent.add(1023);
        LongVector half = both.lanewise(VectorOperators.LSHR, 1);
        DoubleVector power = half.lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
        excess
            .fma(power, power)
            .mul(both.sub(half).lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles())
            .blend(0.0, x.compare(VectorOperators.LT, -746.0))
            .blend(Double.POSITIVE_INFINITY, x.compare(VectorOperators.GT, 710.0))
            .intoArray(values, i);
      }
    }
  }

  /**
   * The same exponential, with 0 for a result below 1e-307. ln 2 needs no low part: a distance's
   * own rounding is larger.
   */
  static void decay(
      Pairs pairs,
      Decay how,
      double[] exponent,
      double @Nullable [] polynomial,
      double @Nullable [] factor,
      double[] target,
      int offset) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    int field = how.field();
    int rowField = how.rowField();
    int columnField = how.columnField() * LANES;
    double sign = how.sign();
    int length = pairs.length();
    for (int at = 0; at < length; at += 2 * WIDTH) {
      int site = pairs.siteOf(at >> ROW_SHIFT);
      int tile = pairs.columnsOf(at >> ROW_SHIFT) + (at & (LANES - 1));
      DoubleVector x0;
      DoubleVector x1;
      if (field == Decay.NONE) {
        x0 = fromArray(SPECIES, exponent, at);
        x1 = fromArray(SPECIES, exponent, at + WIDTH);
      } else {
        DoubleVector value = broadcast(SPECIES, rows[site + field]);
        x0 = fromArray(SPECIES, columns, tile + field * LANES).sub(value);
        x1 = fromArray(SPECIES, columns, tile + field * LANES + WIDTH).sub(value);
        x0 = x0.mul(x0);
        x1 = x1.mul(x1);
      }
      // As whole numbers, the bits of negative doubles rise with their size.
      x0 = x0.reinterpretAsLongs().or(Long.MIN_VALUE).min(VANISHING).reinterpretAsDoubles();
      x1 = x1.reinterpretAsLongs().or(Long.MIN_VALUE).min(VANISHING).reinterpretAsDoubles();
      DoubleVector shifted0 = x0.fma(1 / LN2_HIGH, ROUNDER + 1023);
      DoubleVector shifted1 = x1.fma(1 / LN2_HIGH, ROUNDER + 1023);
      DoubleVector r0 = shifted0.sub(ROUNDER + 1023).fma(broadcast(SPECIES, -LN2_HIGH), x0);
      DoubleVector r1 = shifted1.sub(ROUNDER + 1023).fma(broadcast(SPECIES, -LN2_HIGH), x1);
      DoubleVector square0 = r0.mul(r0);
      DoubleVector square1 = r1.mul(r1);
      DoubleVector even0 = square0.fma(EXP_10, EXP_8);
      DoubleVector even1 = square1.fma(EXP_10, EXP_8);
      DoubleVector odd0 = square0.fma(EXP_11, EXP_9);
      DoubleVector odd1 = square1.fma(EXP_11, EXP_9);
      even0 = even0.fma(square0, broadcast(SPECIES, EXP_6));
      even1 = even1.fma(square1, broadcast(SPECIES, EXP_6));
      odd0 = odd0.fma(square0, broadcast(SPECIES, EXP_7));
      odd1 = odd1.fma(square1, broadcast(SPECIES, EXP_7));
      even0 = even0.fma(square0, broadcast(SPECIES, EXP_4));
      even1 = even1.fma(square1, broadcast(SPECIES, EXP_4));
      odd0 = odd0.fma(square0, broadcast(SPECIES, EXP_5));
      odd1 = odd1.fma(square1, broadcast(SPECIES, EXP_5));
      even0 = even0.fma(square0, broadcast(SPECIES, EXP_2));
      even1 = even1.fma(square1, broadcast(SPECIES, EXP_2));
      odd0 = odd0.fma(square0, broadcast(SPECIES, EXP_3));
      odd1 = odd1.fma(square1, broadcast(SPECIES, EXP_3));
      DoubleVector power0 =
          shifted0.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      DoubleVector power1 =
          shifted1.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      x0 = odd0.fma(r0, even0).fma(square0, r0).fma(power0, power0);
      x1 = odd1.fma(r1, even1).fma(square1, r1).fma(power1, power1);
      if (polynomial != null) {
        x0 =
            fromArray(SPECIES, polynomial, at)
                .reinterpretAsLongs()
                .min(LARGEST)
                .reinterpretAsDoubles()
                .mul(x0);
        x1 =
            fromArray(SPECIES, polynomial, at + WIDTH)
                .reinterpretAsLongs()
                .min(LARGEST)
                .reinterpretAsDoubles()
                .mul(x1);
      }
      if (sign != 0) {
        DoubleVector feature = broadcast(SPECIES, sign * rows[site + rowField]);
        x0 = fromArray(SPECIES, columns, tile + columnField).fma(feature, x0);
        x1 = fromArray(SPECIES, columns, tile + columnField + WIDTH).fma(feature, x1);
      }
      if (factor != null) {
        x0 = x0.mul(fromArray(SPECIES, factor, at));
        x1 = x1.mul(fromArray(SPECIES, factor, at + WIDTH));
      }
      x0.intoArray(target, offset + at);
      x1.intoArray(target, offset + at + WIDTH);
    }
  }

  /** sin(x + turns π/2), from the sine or cosine of r = x − k π/2 with |r| ≤ π/4. */
  static void sine(double[] values, int from, int to, long turns) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, values, i);
      DoubleVector shifted = x.fma(1 / HALF_PI_HIGH, ROUNDER);
      DoubleVector k = shifted.sub(ROUNDER);
      DoubleVector r = k.fma(broadcast(SPECIES, -HALF_PI_HIGH), x);
      r = k.fma(broadcast(SPECIES, -HALF_PI_MIDDLE), r);
      r = k.fma(broadcast(SPECIES, -HALF_PI_LOW), r);
      DoubleVector square = r.mul(r);
      DoubleVector sine = square.fma(1.0 / 355687428096000L, -1.0 / 1307674368000L);
      DoubleVector cosine = square.fma(1.0 / 20922789888000L, -1.0 / 87178291200L);
      sine = sine.fma(square, broadcast(SPECIES, 1.0 / 6227020800L));
      cosine = cosine.fma(square, broadcast(SPECIES, 1.0 / 479001600));
      sine = sine.fma(square, broadcast(SPECIES, -1.0 / 39916800));
      cosine = cosine.fma(square, broadcast(SPECIES, -1.0 / 3628800));
      sine = sine.fma(square, broadcast(SPECIES, 1.0 / 362880));
      cosine = cosine.fma(square, broadcast(SPECIES, 1.0 / 40320));
      sine = sine.fma(square, broadcast(SPECIES, -1.0 / 5040));
      cosine = cosine.fma(square, broadcast(SPECIES, -1.0 / 720));
      sine = sine.fma(square, broadcast(SPECIES, 1.0 / 120));
      cosine = cosine.fma(square, broadcast(SPECIES, 1.0 / 24));
      sine = sine.fma(square, broadcast(SPECIES, -1.0 / 6));
      cosine = cosine.fma(square, broadcast(SPECIES, -0.5));

      // Rounding loses the sign of −0, which atan2 and division can tell.
      LongVector sineBits =
          sine.mul(square)
              .fma(r, r)
              .blend(x, x.compare(VectorOperators.EQ, 0.0))
              .reinterpretAsLongs();
      LongVector cosineBits = cosine.fma(square, broadcast(SPECIES, 1.0)).reinterpretAsLongs();
      // The quadrant's low bit picks the cosine, and its next bit the sign.
      LongVector quadrant = shifted.reinterpretAsLongs().add(turns);
      LongVector picked =
          sineBits
              .lanewise(VectorOperators.XOR, cosineBits)
              .and(quadrant.and(1).neg())
              .lanewise(VectorOperators.XOR, sineBits);
      picked
          .lanewise(VectorOperators.XOR, quadrant.and(2).lanewise(VectorOperators.LSHL, 62))
          .reinterpretAsDoubles()
          .blend(Double.NaN, x.abs().compare(VectorOperators.GT, 1e9))
          .intoArray(values, i);
    }
  }

  /** log x = k ln 2 + 2 artanh s, where x = 2^k (1 + f), s = f / (2 + f) and |s| ≤ 0.172. */
  static void log(double[] values, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, values, i);
      LongVector offset = x.reinterpretAsLongs().add((1023L << 52) - ROOT_HALF);
      DoubleVector k =
          offset
              .lanewise(VectorOperators.LSHR, 52)
              .add(Double.doubleToRawLongBits(ROUNDER))
              .reinterpretAsDoubles()
              .sub(ROUNDER + 1023);
      DoubleVector f = offset.and((1L << 52) - 1).add(ROOT_HALF).reinterpretAsDoubles().sub(1);
      DoubleVector s = f.div(f.add(2));
      DoubleVector square = s.mul(s);
      DoubleVector series = square.fma(2.0 / 21, 2.0 / 19);
      series = series.fma(square, broadcast(SPECIES, 2.0 / 17));
      series = series.fma(square, broadcast(SPECIES, 2.0 / 15));
      series = series.fma(square, broadcast(SPECIES, 2.0 / 13));
      series = series.fma(square, broadcast(SPECIES, 2.0 / 11));
      series = series.fma(square, broadcast(SPECIES, 2.0 / 9));
      series = series.fma(square, broadcast(SPECIES, 2.0 / 7));
      series = series.fma(square, broadcast(SPECIES, 2.0 / 5));
      series = series.fma(square, broadcast(SPECIES, 2.0 / 3));

      DoubleVector small = series.fma(square, f.neg()).fma(s, f);
      // x − x is NaN unless x is finite.
      k.fma(broadcast(SPECIES, LN2_HIGH), k.fma(broadcast(SPECIES, LN2_LOW), small))
          .add(x.sub(x))
          .blend(Double.NaN, x.compare(VectorOperators.LT, Double.MIN_NORMAL))
          .intoArray(values, i);
    }
  }
}
