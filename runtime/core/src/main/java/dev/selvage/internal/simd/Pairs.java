package dev.selvage.internal.simd;

/**
 * The sites that a tile pairs. Each of its rows has one site, stored field after field, against a
 * column tile, which has a row for each field and a column for each site. Either the rows share the
 * column tile, or they share the site.
 */
public final class Pairs {
  /** How many fields a site has. */
  final int stride;

  double[] rows = {};
  double[] columns = {};
  int rowCount;
  private int firstRow;
  private int firstColumns;
  private int rowStep;
  private int columnsStep;

  public Pairs(int stride) {
    this.stride = stride;
  }

  /** Pairs some sites with one column tile. */
  public void ofSites(double[] sites, int firstSite, int count, double[] tiles, int tile) {
    set(sites, firstSite, count, tiles, tile);
    rowStep = stride;
    columnsStep = 0;
  }

  /** Pairs one site with some column tiles. */
  public void ofTiles(double[] site, double[] tiles, int firstTile, int count) {
    set(site, 0, count, tiles, firstTile);
    rowStep = 0;
    columnsStep = stride * Loops.LANES;
  }

  /** Returns how many pairs there are. */
  public int length() {
    return rowCount * Loops.LANES;
  }

  /** Returns a field of the row's site in a pair. */
  public double ofRow(int pair, int field) {
    return rows[siteOf(pair / Loops.LANES) + field];
  }

  /** Returns a field of the column's site in a pair. */
  public double ofColumn(int pair, int field) {
    return columns[columnsOf(pair / Loops.LANES) + field * Loops.LANES + pair % Loops.LANES];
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
    firstColumns = firstTile * stride * Loops.LANES;
  }
}
