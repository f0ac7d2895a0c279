package dev.selvage.internal.grid;

import dev.selvage.EmulatorException;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.linear.SmallCholesky;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteSubset;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The runs' matrix on a grid. When that is full, its inverse is P = (U ⊗ V) D⁻¹ (U ⊗ V)ᵀ, with D =
 * λμ + ν. Empty cells M are then taken out exactly: K⁻¹ = P − P_M (P_MM)⁻¹ P_Mᵀ.
 */
final class GridMatrix implements RunFactor {
  /** An eigenvalue this far below the largest is rounding error. */
  private static final double ROUNDING = 1e-16;

  final RunGrid grid;
  final GridSide ofRows;
  final GridSide ofColumns;
  final double jitter;

  /** 1/D. */
  final double[][] inverse;

  /** The row and the column of each empty cell, and the factor of P_MM. */
  final int[][] empty;

  final SmallCholesky ofEmpty;

  private final RunSites runs;
  private final double[][] inverseRoots;

  GridMatrix(RunGrid grid, RunSites runs, int threads) {
    if (!grid.separatesNoise(runs)) {
      throw new EmulatorException(
          "the noise does not separate along the grid of the runs; fit on another route");
    }
    this.grid = grid;
    this.runs = runs;
    Heap.require(
        100.0 * grid.longerSide() * grid.longerSide(),
        "a grid of " + grid.rows + " by " + grid.columns,
        "fit on the route of neighbours");
    double floor = grid.floor(runs);
    double noise = runs.ownVariance(grid.pivot) + floor;
    IntToDoubleFunction share = site -> noise == 0 ? 1 : (runs.ownVariance(site) + floor) / noise;
    List<GridSide> sides =
        Parallel.map(
            2,
            threads,
            side ->
                side == 0
                    ? new GridSide(SiteSubset.of(runs, grid.pivotColumn()), 1, share)
                    : new GridSide(
                        SiteSubset.of(runs, grid.pivotRow()), pivotVariance(grid, runs), share));
    ofRows = sides.get(0);
    ofColumns = sides.get(1);
    jitter =
        Math.max(
            0,
            ROUNDING * ofRows.largestValue() * ofColumns.largestValue()
                - (ofRows.leastValue() * ofColumns.leastValue() + noise));
    inverse =
        Dense.matrix(
            grid.rows,
            grid.columns,
            (i, j) -> 1 / (ofRows.values[i] * ofColumns.values[j] + noise + jitter));
    inverseRoots = Dense.matrix(grid.rows, grid.columns, (i, j) -> Math.sqrt(inverse[i][j]));
    empty =
        IntStream.range(0, grid.rows * grid.columns)
            .filter(cell -> grid.cells[cell / grid.columns][cell % grid.columns] == RunGrid.EMPTY)
            .mapToObj(cell -> new int[] {cell / grid.columns, cell % grid.columns})
            .toArray(int[][]::new);
    ofEmpty =
        SmallCholesky.of(
                Parallel.map(
                        empty.length,
                        threads,
                        k -> atEmpty(inverseColumn(empty[k][0], empty[k][1])))
                    .toArray(double[][]::new))
            .orElseThrow(Jittered::failure);
  }

  /** Returns it as the lines' own correlations have it, so that it cancels exactly. */
  private static double pivotVariance(RunGrid grid, RunSites runs) {
    SiteSubset pivot = SiteSubset.of(runs, new int[] {grid.pivot});
    return new Registers(runs.sites).correlations(pivot.rows, 0, 1, pivot.columns, 0)[0];
  }

  /** Returns the column of P for a cell. */
  double[][] inverseColumn(int row, int column) {
    double[] u = ofRows.vectors[row];
    double[] v = ofColumns.vectors[column];
    return fromSpectrum(
        Dense.matrix(grid.rows, grid.columns, (i, j) -> u[i] * v[j] * inverseRoots[i][j]));
  }

  /** Returns B times the cells, where BᵀB = P. */
  private double[][] toSpectrum(double[][] cells) {
    return scaled(Products.of(ofRows.transposed, cells, ofColumns.vectors));
  }

  /** Returns Bᵀ times a spectrum. */
  private double[][] fromSpectrum(double[][] spectrum) {
    return Products.of(ofRows.vectors, scaled(spectrum), ofColumns.transposed);
  }

  private double[][] scaled(double[][] spectrum) {
    double[][] scaled = new double[grid.rows][grid.columns];
    for (int i = 0; i < grid.rows; i++) {
      for (int j = 0; j < grid.columns; j++) {
        scaled[i][j] = spectrum[i][j] * inverseRoots[i][j];
      }
    }
    return scaled;
  }

  private double[] atEmpty(double[][] cells) {
    return Stream.of(empty).mapToDouble(cell -> cells[cell[0]][cell[1]]).toArray();
  }

  private double[][] inEmpty(double[] values) {
    double[][] cells = new double[grid.rows][grid.columns];
    for (int k = 0; k < empty.length; k++) {
      cells[empty[k][0]][empty[k][1]] = values[k];
    }
    return cells;
  }

  /** Returns, as each is wanted, the vectors z for which K⁻¹ = P − Σ z zᵀ. */
  Stream<double[][]> corrections() {
    return empty.length == 0
        ? Stream.empty()
        : Stream.of(ofEmpty.inverseFactor()).map(row -> fromSpectrum(toSpectrum(inEmpty(row))));
  }

  /** Returns the diagonal of P. */
  double[][] fullPrecisions() {
    return Products.of(ofRows.squares(), inverse, Products.transposed(ofColumns.squares()));
  }

  @Override
  public RunSites runs() {
    return runs;
  }

  @Override
  public double logDeterminant() {
    return grid.columns * ofRows.logShares
        + grid.rows * ofColumns.logShares
        - Stream.of(inverse).flatMapToDouble(DoubleStream::of).map(Math::log).sum()
        + ofEmpty.logDeterminant();
  }

  /**
   * Empty cells take the values that make it shortest. A second pass mends the first's rounding.
   */
  @Override
  public double[] whiten(double[] vector) {
    double[][] spectrum = toSpectrum(grid.spread(vector));
    for (int pass = 0; pass < 2 && empty.length > 0; pass++) {
      double[][] excess = toSpectrum(inEmpty(ofEmpty.solve(atEmpty(fromSpectrum(spectrum)))));
      IntStream.range(0, grid.rows).forEach(i -> Dense.add(spectrum[i], -1, excess[i]));
    }
    return Stream.of(spectrum).flatMapToDouble(DoubleStream::of).toArray();
  }

  @Override
  public double[] weightsOf(double[] whitened) {
    return grid.collect(
        fromSpectrum(
            Dense.matrix(grid.rows, grid.columns, (i, j) -> whitened[i * grid.columns + j])));
  }

  @Override
  public double added() {
    return grid.floor(runs) + jitter;
  }

  @Override
  public double[] precisions(int threads) {
    double[] precisions = grid.collect(fullPrecisions());
    corrections()
        .map(grid::collect)
        .forEach(z -> Arrays.setAll(precisions, site -> precisions[site] - z[site] * z[site]));
    return precisions;
  }

  @Override
  public Function<int[], LeftOut> leavingOut(double[][] whitened, int threads) {
    return new GridLeaveOut(this, Stream.of(whitened).map(this::weightsOf).toList());
  }

  @Override
  public MatrixSlopes slopes(List<Solved> vectors, boolean withWarps, int threads) {
    return GridSlopes.of(this, vectors, withWarps);
  }
}
