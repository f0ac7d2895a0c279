package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.PANEL;
import static dev.selvage.internal.simd.VectorLoops.SPECIES;
import static dev.selvage.internal.simd.VectorLoops.WIDTH;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * Forward substitution of one vector, which is bound by memory. Four panels stream at once, against
 * a copy of the solution that repeats each entry for a panel's rows.
 */
final class VectorSubstitution {
  private static final int PANELS = 4;

  private VectorSubstitution() {}

  static void forward(double[][] panels, int rows, double[] vector, double[] space) {
    int sums = rows * PANEL;
    for (int top = 0; top < rows; top += PANELS * PANEL) {
      int last = Math.min(rows, top + PANELS * PANEL) / PANEL - 1;
      int first = top / PANEL;
      products(
          panels[first],
          panels[Math.min(first + 1, last)],
          panels[Math.min(first + 2, last)],
          panels[last],
          top * PANEL,
          space,
          sums);
      for (int panel = first; panel <= last; panel++) {
        int row = panel * PANEL;
        int own = sums + (panel - first) * 2 * WIDTH;
        for (int r = 0; r < PANEL; r++) {
          double sum = 0;
          for (int lane = 0; lane < 2 * WIDTH; lane += PANEL) {
            sum += space[own + lane + r];
          }
          vector[row + r] -= sum;
        }
        Substitution.finishPanel(panels[panel], top, row, vector);
        for (int at = row * PANEL; at < (row + PANEL) * PANEL; at++) {
          space[at] = vector[at / PANEL];
        }
      }
    }
  }

  /** Leaves two vectors of sums for each panel, whose lanes take the panel's rows in turn. */
  private static void products(
      double[] panel0,
      double[] panel1,
      double[] panel2,
      double[] panel3,
      int length,
      double[] space,
      int sums) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector sum00 = zero;
    DoubleVector sum01 = zero;
    DoubleVector sum10 = zero;
    DoubleVector sum11 = zero;
    DoubleVector sum20 = zero;
    DoubleVector sum21 = zero;
    DoubleVector sum30 = zero;
    DoubleVector sum31 = zero;

    for (int at = 0; at < length; at += 2 * WIDTH) {
      DoubleVector known0 = fromArray(SPECIES, space, at);
      DoubleVector known1 = fromArray(SPECIES, space, at + WIDTH);
      sum00 = fromArray(SPECIES, panel0, at).fma(known0, sum00);
      sum01 = fromArray(SPECIES, panel0, at + WIDTH).fma(known1, sum01);
      sum10 = fromArray(SPECIES, panel1, at).fma(known0, sum10);
      sum11 = fromArray(SPECIES, panel1, at + WIDTH).fma(known1, sum11);
      sum20 = fromArray(SPECIES, panel2, at).fma(known0, sum20);
      sum21 = fromArray(SPECIES, panel2, at + WIDTH).fma(known1, sum21);
      sum30 = fromArray(SPECIES, panel3, at).fma(known0, sum30);
      sum31 = fromArray(SPECIES, panel3, at + WIDTH).fma(known1, sum31);
    }
    sum00.intoArray(space, sums);
    sum01.intoArray(space, sums + WIDTH);
    sum10.intoArray(space, sums + 2 * WIDTH);
    sum11.intoArray(space, sums + 3 * WIDTH);
    sum20.intoArray(space, sums + 4 * WIDTH);
    sum21.intoArray(space, sums + 5 * WIDTH);
    sum30.intoArray(space, sums + 6 * WIDTH);
    sum31.intoArray(space, sums + 7 * WIDTH);
  }
}
