package dev.selvage.spi;

/**
 * The inner loops. Each has a twin on the Vector API and a portable one.
 *
 * <p>A tile is a row-major array with {@link #LANES} columns. A panel is {@link #PANEL} rows of a
 * matrix, stored column by column.
 */
interface Kernels {
  int LANES = 32;
  int PANEL = 4;
  Kernels ACTIVE = KernelChoice.choose();

  String name();

  /** The functions that can be applied to a range of values. */
  enum Elementary {
    EXP,
    SIN,
    COS,
    LOG
  }

  /**
   * Applies a function to a range, a multiple of {@link #LANES} long. An extreme argument may give
   * NaN, and the caller then works that point by itself.
   */
  void apply(Elementary function, double[] values, int from, int to);

  /** Replaces each of the first values s, none of them negative or NaN, by exp(−s). */
  void decay(double[] exponents, int length);

  /** Sets each entry to the squared distance of its row and column, over some fields. */
  void gaussianExponent(Pairs pairs, int from, int to, double[] exponent);

  /**
   * For each field, with d the distance of row and column along it, adds d to the exponent and
   * multiplies the polynomial by 1 + linear d + quadratic d², short of overflow.
   */
  void maternTerms(
      Pairs pairs,
      int from,
      int to,
      double linear,
      double quadratic,
      double[] exponent,
      double[] polynomial);

  /** Sets target = source + sign × (a field of the row) × (a field of the column). */
  void addOuter(
      Pairs pairs, int rowField, int columnField, double sign, double[] source, double[] target);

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

  /** Solves a panel's own triangle, whose diagonal holds reciprocals, in its rows of a tile. */
  void solveDiagonal(double[] panel, double[] tile, int row);

  /** Sets each of {@link #LANES} sums to the sum of squares down a column of a tile. */
  void sumSquares(double[] tile, int rows, double[] sums);

  /** Replaces the first rows of some tiles by L⁻¹ times them, for L in panels. */
  default void solve(double[][] panels, int rows, double[][] tiles, int count) {
    // A block of L this size stays in the cache while every tile uses it.
    int height = 32;
    int width = 1024;
    for (int top = 0; top < rows; top += height) {
      int bottom = Math.min(rows, top + height);
      for (int left = 0; left <= top; left += width) {
        for (int t = 0; t < count; t++) {
          double[] tile = tiles[t];
          for (int row = top; row < bottom; row += PANEL) {
            double[] panel = panels[row / PANEL];
            subtractProduct(panel, left, tile, left, Math.min(width, row - left), tile, row);
            if (row < left + width) {
              solveDiagonal(panel, tile, row);
            }
          }
        }
      }
    }
  }
}
