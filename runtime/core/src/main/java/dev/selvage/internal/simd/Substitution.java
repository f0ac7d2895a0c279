package dev.selvage.internal.simd;

import static dev.selvage.internal.simd.Loops.PANEL;

/** Forward substitution of one vector, in plain arithmetic that is the same on every path. */
public final class Substitution {
  private Substitution() {}

  /** Replaces a vector by L⁻¹ times it, for L in panels. */
  public static void forward(double[][] panels, int rows, double[] vector) {
    for (int row = 0; row < rows; row += PANEL) {
      finishPanel(panels[row / PANEL], 0, row, vector);
    }
  }

  /** Solves for a panel's rows, from which the columns before some have been taken already. */
  static void finishPanel(double[] panel, int from, int row, double[] vector) {
    double sum0 = vector[row];
    double sum1 = vector[row + 1];
    double sum2 = vector[row + 2];
    double sum3 = vector[row + 3];
    for (int k = from; k < row; k++) {
      double known = vector[k];
      sum0 -= panel[k * PANEL] * known;
      sum1 -= panel[k * PANEL + 1] * known;
      sum2 -= panel[k * PANEL + 2] * known;
      sum3 -= panel[k * PANEL + 3] * known;
    }
    int corner = row * PANEL;
    sum0 *= panel[corner];
    sum1 = (sum1 - panel[corner + 1] * sum0) * panel[corner + 5];
    sum2 = (sum2 - panel[corner + 2] * sum0 - panel[corner + 6] * sum1) * panel[corner + 10];
    sum3 =
        (sum3 - panel[corner + 3] * sum0 - panel[corner + 7] * sum1 - panel[corner + 11] * sum2)
            * panel[corner + 15];
    vector[row] = sum0;
    vector[row + 1] = sum1;
    vector[row + 2] = sum2;
    vector[row + 3] = sum3;
  }
}
