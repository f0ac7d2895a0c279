package dev.selvage.spi;

/** The sites that a tile pairs: a few stored one after another, against a column tile of others. */
final class Pairs {
  /** How many fields a site has. */
  final int stride;

  double[] rows = {};
  int firstRow;
  int rowCount;

  /** A tile with a row for each field and a column for each site. */
  double[] columns = {};

  Pairs(int stride) {
    this.stride = stride;
  }

  int offsetOf(int row) {
    return (firstRow + row) * stride;
  }
}
