package dev.selvage.internal.grid;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.Route;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.PivotedCholesky;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.Arrangement;
import dev.selvage.internal.update.Numbering;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import dev.selvage.internal.update.SiteSubset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table as rows by columns, such as runs by times, whose correlation is a row's part times a
 * column's. Both parts are read off one whole row and one whole column, which cross at the pivot.
 */
public final class RunGrid implements Arrangement {
  /** Each empty cell costs as much as a solve. */
  public static final int MOST_EMPTY = 256;

  static final int EMPTY = -1;

  /** Values that agree to this share of their size differ by rounding. */
  private static final double ROUNDING = 1e-12;

  /** A pivot with less than this share of the largest variance lies as good as on a boundary. */
  private static final double LEAST_PIVOT = 1e-4;

  /** A column with less than this share of its variance left adds nothing new. */
  private static final double DETERMINED = 1e-4;

  final int rows;
  final int columns;
  final int[] rowOf;
  final int[] columnOf;

  /** The site in each cell. */
  final int[][] cells;

  /** For each coordinate of an extended point, whether it belongs to the columns. */
  final boolean[] isOfColumns;

  final int pivot;
  private final RunTable table;

  private RunGrid(RunSites runs, Numbering ofRows, Numbering ofColumns) {
    table = runs.table;
    rows = ofRows.count();
    columns = ofColumns.count();
    rowOf = ofRows.numbers();
    columnOf = ofColumns.numbers();
    cells = new int[rows][columns];
    Stream.of(cells).forEach(row -> Arrays.fill(row, EMPTY));
    int[] inRow = new int[rows];
    int[] inColumn = new int[columns];
    for (int site = 0; site < table.size; site++) {
      cells[rowOf[site]][columnOf[site]] = site;
      inRow[rowOf[site]]++;
      inColumn[columnOf[site]]++;
    }
    double least = LEAST_PIVOT * DoubleStream.of(runs.left).max().orElse(0);
    pivot =
        IntStream.range(0, table.size)
            .filter(site -> inRow[rowOf[site]] == columns && inColumn[columnOf[site]] == rows)
            .filter(site -> runs.left[site] > least)
            .reduce((best, site) -> runs.left[site] > runs.left[best] ? site : best)
            .orElse(EMPTY);
    isOfColumns = new boolean[runs.metric.axes.size()];
  }

  /** Returns the grid whose columns differ in some inputs, if the runs' matrix separates on it. */
  static Optional<RunGrid> of(
      RunSites runs, Set<Integer> across, Numbering ofRows, Numbering ofColumns) {
    int size = runs.table.size;
    long empty = (long) ofRows.count() * ofColumns.count() - size;
    if (empty > Math.min(MOST_EMPTY, size / 4)
        || ofRows.and(ofColumns).count() < size
        || isTiedByABoundary(runs.metric, across)) {
      return Optional.empty();
    }
    RunGrid grid = new RunGrid(runs, ofRows, ofColumns);
    return Optional.of(grid)
        .filter(
            own ->
                own.pivot != EMPTY
                    && own.separatesNoise(runs)
                    && own.assignCoordinates(runs, across));
  }

  private static boolean isTiedByABoundary(Metric metric, Set<Integer> across) {
    return across.stream().anyMatch(metric.straightening::moves)
        || Structure.absorbed(metric.structure).stream()
            .map(boundary -> metric.straightening.pins(boundary.name()).keySet())
            .anyMatch(pins -> !across.containsAll(pins) && !Collections.disjoint(across, pins));
  }

  /** Gives each coordinate its side, and returns false if a moving or a derived one has both. */
  private boolean assignCoordinates(RunSites runs, Set<Integer> across) {
    Metric metric = runs.metric;
    double[][] points =
        Stream.of(runs.sites.generated.extension().of(table.points()))
            .map(metric.straightening::coordinates)
            .toArray(double[][]::new);
    for (int k = 0; k < isOfColumns.length; k++) {
      boolean ofRows = follows(points, k, this::inPivotColumn);
      isOfColumns[k] = k < metric.inputs ? across.contains(k) : !ofRows;
      if (!(isOfColumns[k] ? follows(points, k, this::inPivotRow) : ofRows)) {
        return false;
      }
    }
    return true;
  }

  private static boolean follows(double[][] points, int coordinate, IntUnaryOperator leader) {
    double size = Stream.of(points).mapToDouble(x -> Math.abs(x[coordinate])).max().orElse(0);
    return IntStream.range(0, points.length)
        .allMatch(
            site ->
                Math.abs(points[site][coordinate] - points[leader.applyAsInt(site)][coordinate])
                    <= ROUNDING * size);
  }

  /** Returns whether each site's own variance is a row's factor times a column's, to rounding. */
  boolean separatesNoise(RunSites runs) {
    double floor = floor(runs);
    IntToDoubleFunction own = site -> runs.ownVariance(site) + floor;
    double atPivot = own.applyAsDouble(pivot);
    return IntStream.range(0, table.size)
        .allMatch(
            site -> {
              double variance = own.applyAsDouble(site);
              double product =
                  own.applyAsDouble(inPivotColumn(site))
                      * (own.applyAsDouble(inPivotRow(site)) / atPivot);
              return atPivot == 0
                  ? variance == 0
                  : variance > 0 && Math.abs(variance - product) <= 2 * floor + ROUNDING * variance;
            });
  }

  /** As {@link RunNoise#leastRoughness}. */
  double floor(RunSites runs) {
    return runs.metric.noise.leastRoughness(table.size);
  }

  private int inPivotColumn(int site) {
    return cells[rowOf[site]][columnOf[pivot]];
  }

  private int inPivotRow(int site) {
    return cells[rowOf[pivot]][columnOf[site]];
  }

  int[] pivotColumn() {
    return Stream.of(cells).mapToInt(row -> row[columnOf[pivot]]).toArray();
  }

  int[] pivotRow() {
    return cells[rowOf[pivot]];
  }

  /** Returns a vector over the sites as a matrix, with 0 in the empty cells. */
  double[][] spread(double[] bySite) {
    double[][] matrix = new double[rows][columns];
    for (int site = 0; site < table.size; site++) {
      matrix[rowOf[site]][columnOf[site]] = bySite[site];
    }
    return matrix;
  }

  /** The reverse, padded to tiles. */
  double[] collect(double[][] matrix) {
    double[] bySite = new double[Loops.tilesFor(table.size) * LANES];
    for (int site = 0; site < table.size; site++) {
      bySite[site] = matrix[rowOf[site]][columnOf[site]];
    }
    return bySite;
  }

  public int longerSide() {
    return Math.max(rows, columns);
  }

  @Override
  public Route route() {
    return Route.GRID;
  }

  @Override
  public RunTable scored() {
    return table;
  }

  /** Keeps the columns that the others do not all but determine. */
  @Override
  public Optional<Arrangement> thinned(Generated generated) {
    RunSites runs = new RunSites(generated, table);

    BitSet keptColumns = telling(runs, pivotRow(), columnOf[pivot]);
    int[] kept =
        IntStream.range(0, table.size)
            .filter(site -> keptColumns.get(columnOf[site]))
            .map(table::runOf)
            .toArray();
    return 2 * kept.length > table.size
        ? Optional.empty()
        : GridSearch.in(new RunSites(generated, table.only(kept))).map(Arrangement.class::cast);
  }

  private static BitSet telling(RunSites runs, int[] line, int first) {
    SiteSubset sites = SiteSubset.of(runs, line);
    Registers registers = new Registers(runs.sites);
    PivotedCholesky factor =
        new PivotedCholesky(IntStream.of(line).mapToDouble(site -> runs.left[site]).toArray());
    double[] correlations = new double[Loops.tilesFor(line.length) * LANES];
    BitSet kept = new BitSet();
    for (int next = first;
        factor.remaining(next) > DETERMINED * runs.left[line[first]] && !kept.get(next);
        next = factor.leastKnown()) {
      kept.set(next);
      registers.fill(runs.fields(line[next]), sites.columns, correlations);
      factor.condition(next, Arrays.copyOf(correlations, line.length), 0);
    }
    return kept;
  }

  @Override
  public RunFactor factor(Generated generated, int threads) {
    return new GridMatrix(this, new RunSites(generated, table), threads);
  }
}
