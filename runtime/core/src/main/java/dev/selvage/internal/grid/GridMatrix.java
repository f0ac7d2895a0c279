package dev.selvage.internal.grid;

import dev.selvage.EmulatorException;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.linear.SignedCholesky;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteSubset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The runs' matrix K on a grid, as the full grid's F with a border X. Let Y be 0 for the gaps, and
 * the strays' own matrix. Then K α = y is [F X; Xᵀ Y] [α; β] = [y; y′], where y′ is 0 for the gaps
 * and y for the strays: a gap's equation holds its α at 0, and a stray's β is its α. All else
 * follows from the Schur complement S = Y − XᵀPX.
 */
final class GridMatrix implements RunFactor {
  final RunGrid grid;
  final RunSites runs;
  final FullGrid full;
  final GridBorder border;
  final SignedCholesky schur;

  final SiteSubset strays;

  private final double added;

  GridMatrix(RunGrid grid, RunSites runs, int threads) {
    GridNoise noise = new GridNoise(grid.cells, runs);
    if (!grid.cells.placed().allMatch(noise::separates)) {
      throw new EmulatorException(
          "the noise does not separate along the grid of the runs; fit on another route");
    }
    this.grid = grid;
    this.runs = runs;
    full = new FullGrid(grid, runs, noise, threads);
    added = noise.floor + full.jitter;
    border = new GridBorder(full, grid.cells, runs);
    strays = SiteSubset.of(runs, grid.cells.strays);
    double[][] ofStrays = ofStrays();
    double[][] complement = border.products(threads);
    for (int k = 0; k < border.size; k++) {
      complement[k] =
          unexplained(
              k < border.gaps ? new double[strays.size()] : ofStrays[k - border.gaps],
              complement[k]);
    }
    schur =
        Jittered.of(
                strays.largestLeft(),
                (jitter, least) -> SignedCholesky.of(complement, border.gaps, jitter, least))
            .factor();
  }

  private double[][] ofStrays() {
    Registers registers = new Registers(runs.sites);
    double[][] matrix = new double[strays.size()][];
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] = Padded.vector(matrix.length);
      registers.fill(runs.fields(strays.chosen[k]), strays.columns, matrix[k]);
      matrix[k][k] += runs.ownVariance(strays.chosen[k]) + added;
    }
    return matrix;
  }

  /** Returns y′ − XᵀP y, given y at the strays and the second term. */
  double[] unexplained(double[] atStrays, double[] explained) {
    double[] left = new double[border.size];
    Arrays.setAll(left, k -> (k < border.gaps ? 0 : atStrays[k - border.gaps]) - explained[k]);
    return left;
  }

  /** Subtracts B X times some weights from B times the cells. */
  private double[][] less(double[][] whitened, double[] weights) {
    double[][] excess = border.whitened(weights);
    IntStream.range(0, whitened.length).forEach(i -> Dense.add(whitened[i], -1, excess[i]));
    return whitened;
  }

  /** Gives the gaps the values that make B times the cells shortest. */
  private double[][] withGapsFree(double[][] whitened) {
    if (border.gaps == 0) {
      return whitened;
    }
    double[] left = schur.whiten(unexplained(new double[strays.size()], border.entries(whitened)));
    Arrays.fill(left, border.gaps, left.length, 0);
    return less(whitened, schur.weightsOf(left));
  }

  /** Returns the cells' part, and then the strays'. A second pass mends the first's rounding. */
  @Override
  public double[] whiten(double[] vector) {
    double[][] ofCells = withGapsFree(withGapsFree(full.whiten(grid.cells.spread(vector))));
    double[] atStrays = IntStream.of(strays.chosen).mapToDouble(site -> vector[site]).toArray();
    return DoubleStream.concat(
            Stream.of(ofCells).flatMapToDouble(DoubleStream::of),
            atStrays.length == 0
                ? DoubleStream.empty()
                : Arrays.stream(
                    schur.whiten(unexplained(atStrays, border.entries(ofCells))),
                    border.gaps,
                    border.size))
        .toArray();
  }

  @Override
  public double[] weightsOf(double[] whitened) {
    GridCells cells = grid.cells;
    double[][] ofCells =
        Dense.matrix(cells.rows, cells.columns, (i, j) -> whitened[i * cells.columns + j]);
    double[] ofBorder = Padded.vector(border.size);
    if (strays.size() > 0) {
      System.arraycopy(whitened, cells.rows * cells.columns, ofBorder, border.gaps, strays.size());
      ofBorder = schur.weightsOf(ofBorder);
      ofCells = withGapsFree(less(ofCells, ofBorder));
    }
    return bySite(
        new Term(
            full.weightsOf(ofCells), Arrays.copyOfRange(ofBorder, border.gaps, border.size), 1));
  }

  /** A term ±z zᵀ of a matrix over all the cells and strays. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Term(double[][] ofCells, double[] ofStrays, double sign) {}

  /** Returns its z over the sites, padded to tiles. */
  double[] bySite(Term term) {
    double[] values = grid.cells.collect(term.ofCells());
    IntStream.range(0, strays.size()).forEach(k -> values[strays.chosen[k]] = term.ofStrays()[k]);
    return values;
  }

  /** Returns, as each is wanted, the terms of P − K⁻¹. */
  private Stream<Term> corrections() {
    return IntStream.range(0, border.size)
        .mapToObj(
            k -> {
              double[] unit = Padded.vector(border.size);
              unit[k] = 1;
              double[] weights = schur.weightsOf(unit);
              return new Term(
                  full.weightsOf(border.whitened(weights)),
                  Dense.times(-1, Arrays.copyOfRange(weights, border.gaps, border.size)),
                  k < border.gaps ? 1 : -1);
            });
  }

  @Override
  public RunSites runs() {
    return runs;
  }

  @Override
  public double logDeterminant() {
    return full.logDeterminant() + schur.logDeterminant();
  }

  @Override
  public double added() {
    return added;
  }

  @Override
  public double[] precisions(int threads) {
    double[] precisions = Arrays.copyOf(grid.cells.collect(full.precisions()), runs.table.size);
    corrections()
        .forEach(
            term -> {
              double[] z = bySite(term);
              Arrays.setAll(precisions, site -> precisions[site] - term.sign() * z[site] * z[site]);
            });
    return precisions;
  }

  @Override
  public Function<int[], LeftOut> leavingOut(double[][] whitened, int threads) {
    return new GridLeaveOut(this, Stream.of(whitened).map(this::weightsOf).toList());
  }

  @Override
  public MatrixSlopes slopes(List<Solved> vectors, boolean withWarps, int threads) {
    GridSlopes slopes = new GridSlopes(this);
    for (Solved vector : vectors) {
      double[] weights = vector.weights();
      slopes.add(
          new Term(
              grid.cells.spread(weights),
              IntStream.of(strays.chosen).mapToDouble(site -> weights[site]).toArray(),
              1));
    }
    corrections().forEach(slopes::add);
    return slopes.total(withWarps);
  }
}
