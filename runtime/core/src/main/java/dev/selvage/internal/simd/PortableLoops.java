package dev.selvage.internal.simd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The inner loops in plain Java, with no fused multiply-add, which some processors emulate. */
final class PortableLoops implements Loops {
  @Override
  public String name() {
    return "portable";
  }

  @Override
  public boolean isVector() {
    return false;
  }

  @Override
  public void apply(Elementary function, double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] =
          switch (function) {
            case EXP -> Math.exp(values[i]);
            case SIN -> Math.sin(values[i]);
            case COS -> Math.cos(values[i]);
            case LOG -> Math.log(values[i]);
            case EXPM1 -> Math.expm1(values[i]);
          };
    }
  }

  @Override
  public void rootDifferences(double[] values, int from, double origin) {
    double root = Math.max(Math.sqrt(origin), Double.MIN_NORMAL);
    for (int at = from; at < from + LANES; at++) {
      values[at] = (values[at] - origin) / (Math.sqrt(values[at]) + root);
    }
  }

  @Override
  public void decay(
      Pairs pairs,
      Decay how,
      double[] exponent,
      double @Nullable [] polynomial,
      double @Nullable [] factor,
      double[] target,
      int offset) {
    int length = pairs.length();
    if (how.field() != Decay.NONE) {
      gaussianExponent(pairs, how.field(), how.field() + 1, exponent);
    }
    for (int at = 0; at < length; at++) {
      exponent[at] = Math.exp(-exponent[at]);
    }
    if (polynomial != null) {
      multiply(exponent, polynomial, exponent, length);
    }
    if (how.sign() != 0) {
      addOuter(pairs, how.rowField(), how.columnField(), how.sign(), exponent, exponent);
    }
    if (factor != null) {
      multiply(exponent, factor, exponent, length);
    }
    System.arraycopy(exponent, 0, target, offset, length);
  }

  @Override
  public void gaussianExponent(Pairs pairs, int from, int to, double[] exponent) {
    double[] rows = pairs.rows;
    double[] columns = pairs.columns;
    for (int row = 0; row < pairs.rowCount; row++) {
      int site = pairs.siteOf(row);
      int tile = pairs.columnsOf(row);
      for (int lane = 0; lane < LANES; lane += 4) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int field = from; field < to; field++) {
          double value = rows[site + field];
          int at = tile + field * LANES + lane;
          double d0 = columns[at] - value;
          double d1 = columns[at + 1] - value;
          double d2 = columns[at + 2] - value;
          double d3 = columns[at + 3] - value;
          sum0 += d0 * d0;
          sum1 += d1 * d1;
          sum2 += d2 * d2;
          sum3 += d3 * d3;
        }
        int at = row * LANES + lane;
        exponent[at] = sum0;
        exponent[at + 1] = sum1;
        exponent[at + 2] = sum2;
        exponent[at + 3] = sum3;
      }
    }
  }

  @Override
  public void maternTerms(
      Pairs pairs,
      int from,
      int to,
      KernelShape shape,
      boolean fresh,
      double[] exponent,
      double[] polynomial) {
    for (int row = 0; row < pairs.rowCount; row++) {
      int site = pairs.siteOf(row);
      int tile = pairs.columnsOf(row);
      for (int lane = 0; lane < LANES; lane++) {
        double sum = fresh ? 0 : exponent[row * LANES + lane];
        double product = fresh ? 1 : polynomial[row * LANES + lane];
        for (int field = from; field < to; field++) {
          double d =
              Math.abs(pairs.columns[tile + field * LANES + lane] - pairs.rows[site + field]);
          sum += d;
          product *= 1 + d * (shape.linear + shape.quadratic * d);
        }
        exponent[row * LANES + lane] = sum;
        polynomial[row * LANES + lane] = Math.min(product, KernelShape.LARGEST_POLYNOMIAL);
      }
    }
  }

  @Override
  public void addOuter(
      Pairs pairs, int rowField, int columnField, double sign, double[] source, double[] target) {
    for (int row = 0; row < pairs.rowCount; row++) {
      double factor = sign * pairs.rows[pairs.siteOf(row) + rowField];
      for (int lane = 0; lane < LANES; lane++) {
        int at = row * LANES + lane;
        target[at] =
            source[at] + factor * pairs.columns[pairs.columnsOf(row) + columnField * LANES + lane];
      }
    }
  }

  @Override
  public void distanceSlopes(
      Pairs pairs,
      Pairs tangents,
      int from,
      int to,
      KernelShape shape,
      double[] weights,
      double[] sums) {
    for (int field = from; field < to; field++) {
      int column = pairs.columnsOf(0) + field * LANES;
      for (int row = 0; row < pairs.rowCount; row++) {
        double value = pairs.rows[pairs.siteOf(row) + field];
        double tangent = tangents.rows[pairs.siteOf(row) + field];
        for (int lane = 0; lane < LANES; lane++) {
          sums[field * LANES + lane] +=
              weights[row * LANES + lane]
                  * shape.slope(pairs.columns[column + lane] - value)
                  * (tangents.columns[column + lane] - tangent);
        }
      }
    }
  }

  @Override
  public void outerSlopes(
      Pairs pairs,
      int rowField,
      int columnField,
      double sign,
      double[] weights,
      double[] ofRows,
      double[] ofColumns,
      int offset) {
    int column = pairs.columnsOf(0) + columnField * LANES;
    for (int row = 0; row < pairs.rowCount; row++) {
      double value = pairs.rows[pairs.siteOf(row) + rowField];
      for (int lane = 0; lane < LANES; lane++) {
        double weight = sign * weights[row * LANES + lane];
        ofRows[row * LANES + lane] += weight * pairs.columns[column + lane];
        ofColumns[offset + lane] += weight * value;
      }
    }
  }

  @Override
  public void coordinateSlopes(
      Pairs pairs, int from, int to, KernelShape shape, double[] weights, double[] sums) {
    for (int field = from; field < to; field++) {
      for (int row = 0; row < pairs.rowCount; row++) {
        double value = pairs.rows[pairs.siteOf(row) + field];
        int column = pairs.columnsOf(row) + field * LANES;
        for (int lane = 0; lane < LANES; lane++) {
          sums[field * LANES + lane] +=
              weights[row * LANES + lane] * shape.slope(pairs.columns[column + lane] - value);
        }
      }
    }
  }

  @Override
  public void featureSlopes(
      Pairs pairs,
      int field,
      boolean ofRow,
      double sign,
      double[] weights,
      double[] sums,
      int offset) {
    for (int pair = 0; pair < pairs.length(); pair++) {
      sums[offset + pair % LANES] +=
          sign * weights[pair] * (ofRow ? pairs.ofRow(pair, field) : pairs.ofColumn(pair, field));
    }
  }

  @Override
  public void spread(double[] values, int offset, int rows, double[] tile) {
    for (int row = 0; row < rows; row++) {
      Arrays.fill(tile, row * LANES, (row + 1) * LANES, values[offset + row]);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] target, int length) {
    for (int i = 0; i < length; i++) {
      target[i] = a[i] * b[i];
    }
  }

  @Override
  public void add(double[] a, double sign, double[] b, double[] target, int length) {
    for (int i = 0; i < length; i++) {
      target[i] = a[i] + sign * b[i];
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
    for (int r = 0; r < PANEL; r++) {
      for (int lane = 0; lane < LANES; lane += 4) {
        int at = (targetRow + r) * LANES + lane;
        double sum0 = target[at];
        double sum1 = target[at + 1];
        double sum2 = target[at + 2];
        double sum3 = target[at + 3];
        for (int k = 0; k < depth; k++) {
          double factor = panel[(column + k) * PANEL + r];
          int source = (row + k) * LANES + lane;
          sum0 -= factor * tile[source];
          sum1 -= factor * tile[source + 1];
          sum2 -= factor * tile[source + 2];
          sum3 -= factor * tile[source + 3];
        }
        target[at] = sum0;
        target[at + 1] = sum1;
        target[at + 2] = sum2;
        target[at + 3] = sum3;
      }
    }
  }

  @Override
  public void solveDiagonal(double[] panel, int column, double[] tile, int row) {
    for (int r = 0; r < PANEL; r++) {
      for (int lane = 0; lane < LANES; lane++) {
        double value = tile[(row + r) * LANES + lane];
        for (int k = 0; k < r; k++) {
          value -= panel[(column + k) * PANEL + r] * tile[(row + k) * LANES + lane];
        }
        tile[(row + r) * LANES + lane] = value * panel[(column + r) * PANEL + r];
      }
    }
  }

  @Override
  public void sumSquares(double[] tile, int rows, double[] sums) {
    Arrays.fill(sums, 0, LANES, 0);
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < LANES; lane++) {
        sums[lane] += tile[row * LANES + lane] * tile[row * LANES + lane];
      }
    }
  }

  @Override
  public double dot(double[] a, double[] b, int length, double[] space) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int i = 0; i < length; i += 4) {
      sum0 += a[i] * b[i];
      sum1 += a[i + 1] * b[i + 1];
      sum2 += a[i + 2] * b[i + 2];
      sum3 += a[i + 3] * b[i + 3];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  @Override
  public void solve(double[][] panels, int rows, double[] vector, double[] space) {
    Substitution.forward(panels, rows, vector);
  }

  @Override
  public int tilesPerSolve(int rows) {
    return MOST_TILES;
  }

  /**
   * The JIT vectorises only long loops over whole arrays, so wide solves work on a copy with an
   * array for each row. The operations come in the same order either way, and give the same bits.
   */
  @Override
  public void solve(double[][] panels, int rows, double[][] tiles, int count) {
    if (count < 4) {
      Loops.super.solve(panels, rows, tiles, count);
      return;
    }
    double[][] wide = new double[rows][count * LANES];
    for (int row = 0; row < rows; row += PANEL) {
      double[] panel = panels[row / PANEL];
      for (int r = row; r < row + PANEL; r++) {
        for (int t = 0; t < count; t++) {
          System.arraycopy(tiles[t], r * LANES, wide[r], t * LANES, LANES);
        }
      }
      for (int k = 0; k < row; k += PANEL) {
        for (int r = 0; r < PANEL; r++) {
          subtractFourRows(panel, k * PANEL + r, wide, k, wide[row + r]);
        }
      }
      for (int t = 0; t < count; t++) {
        for (int r = row; r < row + PANEL; r++) {
          System.arraycopy(wide[r], t * LANES, tiles[t], r * LANES, LANES);
        }
        solveDiagonal(panel, row, tiles[t], row);
        for (int r = row; r < row + PANEL; r++) {
          System.arraycopy(tiles[t], r * LANES, wide[r], t * LANES, LANES);
        }
      }
    }
  }

  private static void subtractFourRows(
      double[] panel, int at, double[][] wide, int k, double[] target) {
    double a0 = panel[at];
    double a1 = panel[at + PANEL];
    double a2 = panel[at + 2 * PANEL];
    double a3 = panel[at + 3 * PANEL];
    double[] row0 = wide[k];
    double[] row1 = wide[k + 1];
    double[] row2 = wide[k + 2];
    double[] row3 = wide[k + 3];
    for (int i = 0; i < target.length; i++) {
      target[i] = target[i] - a0 * row0[i] - a1 * row1[i] - a2 * row2[i] - a3 * row3[i];
    }
  }
}
