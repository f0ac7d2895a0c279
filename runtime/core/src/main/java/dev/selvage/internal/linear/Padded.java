package dev.selvage.internal.linear;

import dev.selvage.internal.simd.Loops;
import java.util.Arrays;
import java.util.stream.Stream;

/** One thread's space for products of vectors that are padded with zeros to whole tiles. */
public final class Padded {
  private final double[] space = new double[Loops.LANES];

  public static double[] vector(int length) {
    return new double[Loops.tilesFor(length) * Loops.LANES];
  }

  public static double[] copy(double[] vector) {
    return Arrays.copyOf(vector, Loops.tilesFor(vector.length) * Loops.LANES);
  }

  public static double[][] rows(double[][] matrix) {
    return Stream.of(matrix).map(Padded::copy).toArray(double[][]::new);
  }

  /** The second vector may be the longer. */
  public double dot(double[] a, double[] b) {
    return Loops.ACTIVE.dot(a, b, a.length, space);
  }

  /** Writes a matrix times a vector. */
  public void multiply(double[][] rows, double[] vector, double[] target) {
    for (int k = 0; k < rows.length; k++) {
      target[k] = dot(rows[k], vector);
    }
  }
}
