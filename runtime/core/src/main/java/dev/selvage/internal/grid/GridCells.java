package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.update.Numbering;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table's sites lie among rows and columns, such as runs and times. A cell with no site is
 * a gap, and a site with no cell is a stray.
 */
public final class GridCells {
  /** A variance costs the square of the number of gaps and strays. */
  public static final int MOST_IRREGULAR = 1024;

  /** Each row that has strays costs a variance a pass over the grid. */
  private static final int MOST_STRAY_ROWS = 256;

  static final int NONE = -1;

  final int rows;
  final int columns;

  /** The row and the column of each site, or none for a stray. */
  final int[] rowOf;

  final int[] columnOf;

  /** The site in each cell, or none. */
  final int[][] sites;

  final int[] strays;

  private final Numbering ofRows;
  private final Numbering ofColumns;

  private GridCells(Numbering ofRows, Numbering ofColumns, int[] placed) {
    this.ofRows = ofRows;
    this.ofColumns = ofColumns;
    Numbering rowsPlaced = ofRows.only(placed);
    Numbering columnsPlaced = ofColumns.only(placed);
    rows = rowsPlaced.count();
    columns = columnsPlaced.count();
    rowOf = none(ofRows.numbers().length);
    columnOf = none(rowOf.length);
    sites = Stream.generate(() -> none(columns)).limit(rows).toArray(int[][]::new);
    for (int k = 0; k < placed.length; k++) {
      int site = placed[k];
      rowOf[site] = rowsPlaced.numbers()[k];
      columnOf[site] = columnsPlaced.numbers()[k];
      sites[rowOf[site]][columnOf[site]] = site;
    }
    strays = IntStream.range(0, rowOf.length).filter(site -> rowOf[site] == NONE).toArray();
  }

  private static int[] none(int length) {
    int[] places = new int[length];
    Arrays.fill(places, NONE);
    return places;
  }

  /**
   * Returns the cells, if few are irregular. The sites of a line that is mostly gaps are strays.
   */
  static Optional<GridCells> of(Numbering ofRows, Numbering ofColumns) {
    IntPredicate inFullLines = inAFullLine(ofRows).and(inAFullLine(ofColumns));
    return of(ofRows, ofColumns, IntStream.of(ofRows.and(ofColumns).firsts()).filter(inFullLines));
  }

  private static IntPredicate inAFullLine(Numbering lines) {
    int[] sizes = lines.sizes();
    double usual = lines.numbers().length / lines.effectiveCount();
    return site -> 2 * sizes[lines.numbers()[site]] >= usual;
  }

  private static Optional<GridCells> of(Numbering ofRows, Numbering ofColumns, IntStream sites) {
    int[] placed = sites.toArray();
    int size = ofRows.numbers().length;
    long gaps = (long) ofRows.only(placed).count() * ofColumns.only(placed).count() - placed.length;
    return gaps + size - placed.length > Math.min(MOST_IRREGULAR, size / 4)
        ? Optional.empty()
        : Optional.of(new GridCells(ofRows, ofColumns, placed))
            .filter(cells -> cells.strayLines(false).count() <= MOST_STRAY_ROWS);
  }

  /** Returns the cells with all other sites as strays, if few are then irregular. */
  Optional<GridCells> keeping(IntPredicate kept) {
    return of(ofRows, ofColumns, placed().filter(kept));
  }

  /** Returns the cells of the table that has only some of the sites. */
  GridCells only(int[] kept) {
    return new GridCells(
        ofRows.only(kept),
        ofColumns.only(kept),
        IntStream.range(0, kept.length).filter(k -> rowOf[kept[k]] != NONE).toArray());
  }

  IntStream placed() {
    return IntStream.range(0, rowOf.length).filter(site -> rowOf[site] != NONE);
  }

  /** Groups the strays that agree on the inputs of a column, or of a row. */
  Numbering strayLines(boolean ofColumn) {
    return (ofColumn ? ofColumns : ofRows).only(strays);
  }

  /** Returns each site's column, or its row. The strays' own follow the grid's. */
  Numbering linesWithStrays(boolean ofColumn) {
    int[] lines = (ofColumn ? columnOf : rowOf).clone();
    int first = ofColumn ? columns : rows;
    Numbering own = strayLines(ofColumn);
    IntStream.range(0, strays.length).forEach(k -> lines[strays[k]] = first + own.numbers()[k]);
    return new Numbering(lines, first + own.count());
  }

  /** Returns the number of gaps and strays. */
  int irregular() {
    return rows * columns - rowOf.length + 2 * strays.length;
  }

  /** Returns the row and the column of each gap. */
  int[][] gaps() {
    return IntStream.range(0, rows * columns)
        .filter(cell -> sites[cell / columns][cell % columns] == NONE)
        .mapToObj(cell -> new int[] {cell / columns, cell % columns})
        .toArray(int[][]::new);
  }

  int longerSide() {
    return Math.max(rows, columns);
  }

  int[] column(int column) {
    return Stream.of(sites).mapToInt(row -> row[column]).toArray();
  }

  /** Returns a vector over the sites as a matrix, with 0 in the gaps. */
  double[][] spread(double[] bySite) {
    double[][] matrix = new double[rows][columns];
    for (int site = 0; site < rowOf.length; site++) {
      if (rowOf[site] != NONE) {
        matrix[rowOf[site]][columnOf[site]] = bySite[site];
      }
    }
    return matrix;
  }

  /** The reverse, with 0 for the strays, and padded to tiles. */
  double[] collect(double[][] matrix) {
    double[] bySite = Padded.vector(rowOf.length);
    for (int site = 0; site < rowOf.length; site++) {
      bySite[site] = rowOf[site] == NONE ? 0 : matrix[rowOf[site]][columnOf[site]];
    }
    return bySite;
  }
}
