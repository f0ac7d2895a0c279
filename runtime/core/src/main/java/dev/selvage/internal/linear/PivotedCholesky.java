package dev.selvage.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A Cholesky factor that grows by one column at a time, at pivots of the caller's choice. It suits
 * a covariance matrix that may be singular, or of which few columns are needed.
 */
public final class PivotedCholesky {
  private final double[] remaining;
  private final List<double[]> columns = new ArrayList<>();

  public PivotedCholesky(double[] variances) {
    remaining = variances.clone();
  }

  /** Returns a variance given the pivots so far. */
  public double remaining(int index) {
    return remaining[index];
  }

  /** Returns where most variance remains. */
  public int leastKnown() {
    return Dense.largest(remaining);
  }

  /**
   * Returns the pivot at a fraction of the way through the remaining variances that are above a
   * floor.
   */
  public int drawn(double fraction, double floor) {
    double left = fraction * Arrays.stream(remaining).filter(variance -> variance > floor).sum();
    for (int index = 0; index < remaining.length; index++) {
      left -= remaining[index] > floor ? remaining[index] : 0;
      if (left < 0) {
        return index;
      }
    }
    return leastKnown();
  }

  /** Returns the factor's columns so far. */
  public List<double[]> columns() {
    return Collections.unmodifiableList(columns);
  }

  /**
   * Conditions on a pivot that is observed with some noise, and returns the factor's new column.
   *
   * @param covariances the matrix's column at the pivot
   */
  public double[] condition(int pivot, double[] covariances, double noise) {
    double inverseRoot = 1 / Math.sqrt(remaining[pivot] + noise);
    double[] column = covariances.clone();
    for (double[] earlier : columns) {
      Dense.add(column, -earlier[pivot], earlier);
    }
    // The matrix's own diagonal may have been rounded another way.
    column[pivot] = remaining[pivot];
    for (int i = 0; i < column.length; i++) {
      // Rounding must not let a pivot explain more variance than is left.
      double most = Math.sqrt(Math.max(0, remaining[i]));
      column[i] = Math.max(-most, Math.min(most, column[i] * inverseRoot));
      remaining[i] -= column[i] * column[i];
    }
    columns.add(column);
    return column;
  }
}
