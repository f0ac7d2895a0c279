package dev.selvage.internal.grid;

import dev.selvage.EmulatorException;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.linear.SignedCholesky;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteSubset;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The runs' matrix K on a grid, as the full grid's F with a border X. Let Y be 0 for the gaps, and
 * the strays' own matrix. Then K α = y is [F X; Xᵀ Y] [α; β] = [y; y′], where y′ is 0 for the gaps
 * and y for the strays: a gap's equation holds its α at 0, and a stray's β is its α. All else
 * follows from the Schur complement S = Y − XᵀPX.
 */
final class GridMatrix {
  final RunGrid grid;
  final RunSites runs;
  final FullGrid full;
  final GridBorder border;
  final SignedCholesky schur;

  /** The variance that was added to each site. */
  final double added;

  final SiteSubset strays;

  private final double[][] ofStrays;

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
    ofStrays = ofStrays();
    double[][] complement = border.products(threads);
    for (int k = 0; k < border.size; k++) {
      complement[k] =
          unexplained(
              k < border.gaps ? new double[strays.size()] : ofStrays[k - border.gaps],
              complement[k]);
    }
    Jittered<SignedCholesky> factored =
        Jittered.of(
            strays.largestLeft(),
            (jitter, least) -> SignedCholesky.of(complement, border.gaps, jitter, least));
    schur = factored.factor();
    IntStream.range(0, strays.size()).forEach(k -> ofStrays[k][k] += factored.jitter());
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

  /**
   * K⁻¹ y, in parts.
   *
   * @param whitened B (y − X β), whose weights in the full grid are the cells' α
   * @param resolved yᵀ K⁻¹ y
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Solution(double[][] whitened, double[] ofStrays, double resolved) {}

  /** A second pass mends the first's rounding. */
  Solution solve(double[] vector) {
    double[][] whitened = full.whiten(grid.cells.spread(vector));
    double resolved = Stream.of(whitened).mapToDouble(row -> Dense.dot(row, row)).sum();
    double[] weights = Padded.vector(strays.size());
    for (int pass = 0; pass < 2 && border.size > 0; pass++) {
      double[] atStrays = new double[strays.size()];
      new Padded().multiply(ofStrays, weights, atStrays);
      Arrays.setAll(atStrays, k -> vector[strays.chosen[k]] - atStrays[k]);
      double[] left = schur.whiten(unexplained(atStrays, border.entries(whitened)));
      resolved += pass == 0 ? schur.product(left, left) : 0;
      double[] step = schur.weightsOf(left);
      double[][] excess = border.whitened(step);
      IntStream.range(0, whitened.length).forEach(i -> Dense.add(whitened[i], -1, excess[i]));
      IntStream.range(0, strays.size()).forEach(k -> weights[k] += step[border.gaps + k]);
    }
    return new Solution(whitened, weights, resolved);
  }

  /** Returns α over the sites, padded to tiles. */
  double[] weightsOf(Solution solution) {
    double[] weights = grid.cells.collect(full.weightsOf(solution.whitened()));
    IntStream.range(0, strays.size())
        .forEach(k -> weights[strays.chosen[k]] = solution.ofStrays()[k]);
    return weights;
  }
}
