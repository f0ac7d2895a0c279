package dev.selvage.internal.linear;

import java.util.stream.IntStream;

/** Arithmetic on plain arrays, for work that is small beside a factorisation. */
public final class Dense {
  private Dense() {}

  public static double[][] identity(int size) {
    return matrix(size, size, (row, column) -> row == column ? 1 : 0);
  }

  /** An entry of a matrix. */
  public interface Entry {
    double at(int row, int column);
  }

  public static double[][] matrix(int rows, int columns, Entry entry) {
    double[][] matrix = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        matrix[row][column] = entry.at(row, column);
      }
    }
    return matrix;
  }

  /** Returns a · b over the length of a. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of some values to the target. */
  public static void add(double[] target, double factor, double[] values) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * values[i];
    }
  }

  public static double[] times(double factor, double[] values) {
    double[] product = new double[values.length];
    add(product, factor, values);
    return product;
  }

  /** Returns the sum of one or more vectors, each times its weight. */
  public static double[] combination(double[] weights, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    for (int k = 0; k < vectors.length; k++) {
      add(sum, weights[k], vectors[k]);
    }
    return sum;
  }

  /** Returns the index of the first largest value. */
  public static int largest(double[] values) {
    return IntStream.range(0, values.length)
        .reduce(0, (best, i) -> values[i] > values[best] ? i : best);
  }
}
