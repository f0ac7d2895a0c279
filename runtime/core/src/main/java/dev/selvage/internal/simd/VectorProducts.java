package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;
import static dev.selvage.internal.simd.VectorLoops.SPECIES;
import static dev.selvage.internal.simd.VectorLoops.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * A panel times a tile, with the sums held in registers. Nearly all of a variance's time is here.
 */
final class VectorProducts {
  private VectorProducts() {}

  static void subtract(
      double[] panel, int a, double[] tile, int b, int depth, double[] target, int c) {
    if (4 * WIDTH == LANES) {
      fourByFour(panel, a, tile, b, depth, target, c);
    } else {
      for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
        fourByTwo(panel, a, tile, b + lane, depth, target, c + lane);
      }
    }
  }

  /** For processors with 32 vector registers. */
  private static void fourByFour(
      double[] panel, int a, double[] tile, int b, int depth, double[] target, int c) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector sum00 = zero;
    DoubleVector sum01 = zero;
    DoubleVector sum02 = zero;
    DoubleVector sum03 = zero;
    DoubleVector sum10 = zero;
    DoubleVector sum11 = zero;
    DoubleVector sum12 = zero;
    DoubleVector sum13 = zero;
    DoubleVector sum20 = zero;
    DoubleVector sum21 = zero;
    DoubleVector sum22 = zero;
    DoubleVector sum23 = zero;
    DoubleVector sum30 = zero;
    DoubleVector sum31 = zero;
    DoubleVector sum32 = zero;
    DoubleVector sum33 = zero;
    for (int k = 0; k < depth; k++) {
      DoubleVector v0 = fromArray(SPECIES, tile, b + k * LANES);
      DoubleVector v1 = fromArray(SPECIES, tile, b + k * LANES + WIDTH);
      DoubleVector v2 = fromArray(SPECIES, tile, b + k * LANES + 2 * WIDTH);
      DoubleVector v3 = fromArray(SPECIES, tile, b + k * LANES + 3 * WIDTH);
      DoubleVector a0 = broadcast(SPECIES, panel[a + k * PANEL]);
      sum00 = v0.fma(a0, sum00);
      sum01 = v1.fma(a0, sum01);
      sum02 = v2.fma(a0, sum02);
      sum03 = v3.fma(a0, sum03);
      DoubleVector a1 = broadcast(SPECIES, panel[a + k * PANEL + 1]);
      sum10 = v0.fma(a1, sum10);
      sum11 = v1.fma(a1, sum11);
      sum12 = v2.fma(a1, sum12);
      sum13 = v3.fma(a1, sum13);
      DoubleVector a2 = broadcast(SPECIES, panel[a + k * PANEL + 2]);
      sum20 = v0.fma(a2, sum20);
      sum21 = v1.fma(a2, sum21);
      sum22 = v2.fma(a2, sum22);
      sum23 = v3.fma(a2, sum23);
      DoubleVector a3 = broadcast(SPECIES, panel[a + k * PANEL + 3]);
      sum30 = v0.fma(a3, sum30);
      sum31 = v1.fma(a3, sum31);
      sum32 = v2.fma(a3, sum32);
      sum33 = v3.fma(a3, sum33);
    }
    fromArray(SPECIES, target, c).sub(sum00).intoArray(target, c);
    fromArray(SPECIES, target, c + WIDTH).sub(sum01).intoArray(target, c + WIDTH);
    fromArray(SPECIES, target, c + 2 * WIDTH).sub(sum02).intoArray(target, c + 2 * WIDTH);
    fromArray(SPECIES, target, c + 3 * WIDTH).sub(sum03).intoArray(target, c + 3 * WIDTH);
    fromArray(SPECIES, target, c + LANES).sub(sum10).intoArray(target, c + LANES);
    fromArray(SPECIES, target, c + LANES + WIDTH).sub(sum11).intoArray(target, c + LANES + WIDTH);
    fromArray(SPECIES, target, c + LANES + 2 * WIDTH)
        .sub(sum12)
        .intoArray(target, c + LANES + 2 * WIDTH);
    fromArray(SPECIES, target, c + LANES + 3 * WIDTH)
        .sub(sum13)
        .intoArray(target, c + LANES + 3 * WIDTH);
    fromArray(SPECIES, target, c + 2 * LANES).sub(sum20).intoArray(target, c + 2 * LANES);
    fromArray(SPECIES, target, c + 2 * LANES + WIDTH)
        .sub(sum21)
        .intoArray(target, c + 2 * LANES + WIDTH);
    fromArray(SPECIES, target, c + 2 * LANES + 2 * WIDTH)
        .sub(sum22)
        .intoArray(target, c + 2 * LANES + 2 * WIDTH);
    fromArray(SPECIES, target, c + 2 * LANES + 3 * WIDTH)
        .sub(sum23)
        .intoArray(target, c + 2 * LANES + 3 * WIDTH);
    fromArray(SPECIES, target, c + 3 * LANES).sub(sum30).intoArray(target, c + 3 * LANES);
    fromArray(SPECIES, target, c + 3 * LANES + WIDTH)
        .sub(sum31)
        .intoArray(target, c + 3 * LANES + WIDTH);
    fromArray(SPECIES, target, c + 3 * LANES + 2 * WIDTH)
        .sub(sum32)
        .intoArray(target, c + 3 * LANES + 2 * WIDTH);
    fromArray(SPECIES, target, c + 3 * LANES + 3 * WIDTH)
        .sub(sum33)
        .intoArray(target, c + 3 * LANES + 3 * WIDTH);
  }

  /** For processors with 16 vector registers. */
  private static void fourByTwo(
      double[] panel, int a, double[] tile, int b, int depth, double[] target, int c) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector sum00 = zero;
    DoubleVector sum01 = zero;
    DoubleVector sum10 = zero;
    DoubleVector sum11 = zero;
    DoubleVector sum20 = zero;
    DoubleVector sum21 = zero;
    DoubleVector sum30 = zero;
    DoubleVector sum31 = zero;
    for (int k = 0; k < depth; k++) {
      DoubleVector v0 = fromArray(SPECIES, tile, b + k * LANES);
      DoubleVector v1 = fromArray(SPECIES, tile, b + k * LANES + WIDTH);
      DoubleVector a0 = broadcast(SPECIES, panel[a + k * PANEL]);
      sum00 = v0.fma(a0, sum00);
      sum01 = v1.fma(a0, sum01);
      DoubleVector a1 = broadcast(SPECIES, panel[a + k * PANEL + 1]);
      sum10 = v0.fma(a1, sum10);
      sum11 = v1.fma(a1, sum11);
      DoubleVector a2 = broadcast(SPECIES, panel[a + k * PANEL + 2]);
      sum20 = v0.fma(a2, sum20);
      sum21 = v1.fma(a2, sum21);
      DoubleVector a3 = broadcast(SPECIES, panel[a + k * PANEL + 3]);
      sum30 = v0.fma(a3, sum30);
      sum31 = v1.fma(a3, sum31);
    }
    fromArray(SPECIES, target, c).sub(sum00).intoArray(target, c);
    fromArray(SPECIES, target, c + WIDTH).sub(sum01).intoArray(target, c + WIDTH);
    fromArray(SPECIES, target, c + LANES).sub(sum10).intoArray(target, c + LANES);
    fromArray(SPECIES, target, c + LANES + WIDTH).sub(sum11).intoArray(target, c + LANES + WIDTH);
    fromArray(SPECIES, target, c + 2 * LANES).sub(sum20).intoArray(target, c + 2 * LANES);
    fromArray(SPECIES, target, c + 2 * LANES + WIDTH)
        .sub(sum21)
        .intoArray(target, c + 2 * LANES + WIDTH);
    fromArray(SPECIES, target, c + 3 * LANES).sub(sum30).intoArray(target, c + 3 * LANES);
    fromArray(SPECIES, target, c + 3 * LANES + WIDTH)
        .sub(sum31)
        .intoArray(target, c + 3 * LANES + WIDTH);
  }
}
