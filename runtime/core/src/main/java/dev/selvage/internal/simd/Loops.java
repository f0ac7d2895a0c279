package dev.selvage.internal.simd;

import org.jspecify.annotations.Nullable;

/**
 * The inner loops. Each has a twin on the Vector API and a portable one.
 *
 * <p>A tile is a row-major array with {@link #LANES} columns. A panel is {@link #PANEL} rows of a
 * matrix, stored column by column.
 */
public interface Loops {
  int LANES = 32;
  int PANEL = 4;

  /** So many columns of a tile's height of panels stay in the cache while every tile uses them. */
  int DEPTH = 1024;

  Loops ACTIVE = LoopChoice.choose();

  /** Returns the name of the path: "portable", or "vector-" and the width in bits. */
  String name();

  /** Returns whether functions run faster on a range of values than one by one. */
  boolean isVector();

  /** Returns how many tiles hold so many columns. */
  static int tilesFor(int columns) {
    return (columns + LANES - 1) / LANES;
  }

  /** The functions that can be applied to a range of values. */
  enum Elementary {
    EXP,
    SIN,
    COS,
    LOG,
    EXPM1
  }

  /**
   * Applies a function to a range, a multiple of {@link #LANES} long. An extreme argument may give
   * NaN, and the caller then works that point by itself.
   */
  void apply(Elementary function, double[] values, int from, int to);

  /** Replaces {@link #LANES} values a by √a − √origin, in the form that does not cancel. */
  void rootDifferences(double[] values, int from, double origin);

  /**
   * Writes (exp(−exponent) × polynomial + outer product) × factor for each pair, from an offset of
   * the target on. No exponent is negative or NaN, and their array is scratch.
   */
  void decay(
      Pairs pairs,
      Decay how,
      double[] exponent,
      double @Nullable [] polynomial,
      double @Nullable [] factor,
      double[] target,
      int offset);

  /** Sets each entry to the squared distance of its row and column, over some fields. */
  void gaussianExponent(Pairs pairs, int from, int to, double[] exponent);

  /**
   * For each field, with d the distance of row and column along it, adds d to the exponent and
   * multiplies the polynomial by the shape's at d, which may overflow: {@link #decay} allows for
   * that. A fresh pair of arrays starts at 0 and 1.
   */
  void maternTerms(
      Pairs pairs,
      int from,
      int to,
      KernelShape shape,
      boolean fresh,
      double[] exponent,
      double[] polynomial);

  /** Sets target = source + sign × (a field of the row) × (a field of the column). */
  void addOuter(
      Pairs pairs, int rowField, int columnField, double sign, double[] source, double[] target);

  /**
   * For each field, adds the sum down each column of weight × −∂ log r/∂d × e to that field's row
   * of sums, where d and e are the column's field less the row's, in the pairs and in their
   * tangents. The rows share their column tile.
   */
  void distanceSlopes(
      Pairs pairs,
      Pairs tangents,
      int from,
      int to,
      KernelShape shape,
      double[] weights,
      double[] sums);

  /**
   * The reverse of {@link #addOuter}: adds sign × weight × the column's field to each entry of a
   * tile, and the sums down each column of sign × weight × the row's field to a row of sums at an
   * offset. The rows share their column tile.
   */
  void outerSlopes(
      Pairs pairs,
      int rowField,
      int columnField,
      double sign,
      double[] weights,
      double[] ofRows,
      double[] ofColumns,
      int offset);

  /**
   * For each field, adds the sum down each column of weight × −∂ log r/∂d to that field's row of
   * sums, where d is the column's field less the row's.
   */
  void coordinateSlopes(
      Pairs pairs, int from, int to, KernelShape shape, double[] weights, double[] sums);

  /**
   * Adds the sums down each column of sign × weight × a field, of the row or of the column, to a
   * row of sums at an offset.
   */
  void featureSlopes(
      Pairs pairs,
      int field,
      boolean ofRow,
      double sign,
      double[] weights,
      double[] sums,
      int offset);

  /** Fills each of a tile's first rows with one of some values, from an offset on. */
  void spread(double[] values, int offset, int rows, double[] tile);

  /** Sets target = a × b for the first entries. */
  void multiply(double[] a, double[] b, double[] target, int length);

  /** Sets target = a + sign × b for the first entries. */
  void add(double[] a, double sign, double[] b, double[] target, int length);

  /**
   * Subtracts, from {@link #PANEL} rows of the target, some columns of a panel times as many rows
   * of a tile.
   */
  void subtractProduct(
      double[] panel,
      int column,
      double[] tile,
      int row,
      int depth,
      double[] target,
      int targetRow);

  /**
   * Solves a panel's own triangle, which starts at a column and has reciprocals on its diagonal, in
   * some rows of a tile.
   */
  void solveDiagonal(double[] panel, int column, double[] tile, int row);

  /** Sets each of {@link #LANES} sums to the sum of squares down a column of a tile. */
  void sumSquares(double[] tile, int rows, double[] sums);

  /**
   * Returns a · b over the first entries, a multiple of {@link #LANES}, with some space of that
   * length.
   */
  double dot(double[] a, double[] b, int length, double[] space);

  /**
   * Replaces a vector by L⁻¹ times it, for L in panels, with space of the length {@link
   * #solveSpace}.
   */
  void solve(double[][] panels, int rows, double[] vector, double[] space);

  static int solveSpace(int rows) {
    return PANEL * (rows + 2 * LANES);
  }

  /** The most tiles that share one pass over a factor. */
  int MOST_TILES = 8;

  /** Returns how many tiles are best solved together, against a factor of so many rows. */
  int tilesPerSolve(int rows);

  /** Replaces the first rows of some tiles by L⁻¹ times them, for L in panels. */
  default void solve(double[][] panels, int rows, double[][] tiles, int count) {
    for (int top = 0; top < rows; top += LANES) {
      solveRows(panels, 0, top, Math.min(rows, top + LANES), tiles, count);
    }
  }

  /**
   * Takes a forward substitution through a few more rows. The tiles begin at the row {@code
   * origin}, and count as 0 above it.
   */
  default void solveRows(
      double[][] panels, int origin, int top, int bottom, double[][] tiles, int count) {
    for (int left = origin; left <= top; left += DEPTH) {
      for (int t = 0; t < count; t++) {
        double[] tile = tiles[t];
        for (int row = top; row < bottom; row += PANEL) {
          double[] panel = panels[row / PANEL];
          subtractProduct(
              panel, left, tile, left - origin, Math.min(DEPTH, row - left), tile, row - origin);
          if (row < left + DEPTH) {
            solveDiagonal(panel, row, tile, row - origin);
          }
        }
      }
    }
  }
}
