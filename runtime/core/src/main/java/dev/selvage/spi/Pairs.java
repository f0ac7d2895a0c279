package dev.selvage.spi;

/**
 * The sites that a tile pairs. Each of its rows has one site, stored field after field, against a
 * column tile, which has a row for each field and a column for each site. Either the rows share the
 * column tile, or they share the site.
 */
final class Pairs {
  /** How many fields a site has. */
  final int stride;

  double[] rows = {};
  double[] columns = {};
  int rowCount;
  private int firstRow;
  private int firstColumns;
  private int rowStep;
  private int columnsStep;

  Pairs(int stride) {
    this.stride = stride;
  }

  /** Pairs some sites with one column tile. */
  void ofSites(double[] sites, int firstSite, int count, double[] tiles, int tile) {
    set(sites, firstSite, count, tiles, tile);
    rowStep = stride;
    columnsStep = 0;
  }

  /** Pairs one site with some column tiles. */
  void ofTiles(double[] site, double[] tiles, int firstTile, int count) {
    set(site, 0, count, tiles, firstTile);
    rowStep = 0;
    columnsStep = stride * Kernels.LANES;
  }

  boolean sharesColumns() {
    return columnsStep == 0;
  }

  int siteOf(int row) {
    return firstRow + row * rowStep;
  }

  int columnsOf(int row) {
    return firstColumns + row * columnsStep;
  }

  private void set(double[] sites, int firstSite, int count, double[] tiles, int firstTile) {
    rows = sites;
    columns = tiles;
    rowCount = count;
    firstRow = firstSite * stride;
    firstColumns = firstTile * stride * Kernels.LANES;
  }
}
