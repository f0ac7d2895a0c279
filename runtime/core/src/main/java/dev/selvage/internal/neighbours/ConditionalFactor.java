package dev.selvage.internal.neighbours;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.PairPass;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import dev.selvage.support.Parallel;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The factor of some {@link Conditionals}. A scored site's row of B is the last row u of L⁻¹ for
 * its own small matrix: u·y is the error of its prediction, in standard deviations.
 */
final class ConditionalFactor implements RunFactor {
  private final RunSites runs;
  private final int[][] sets;
  private final int largest;
  private final double[][] rows;
  private final double[] added;

  ConditionalFactor(RunSites runs, int[][] sets, int threads) {
    this.runs = runs;
    this.sets = sets;
    largest = Stream.of(sets).mapToInt(set -> set.length).max().orElse(1);
    rows = new double[sets.length][];
    added = new double[sets.length];
    Parallel.run(
        sets.length,
        LANES,
        threads,
        () -> {
          LocalMatrix matrix = new LocalMatrix(runs, largest);
          return (from, to) -> {
            for (int site = from; site < to; site++) {
              matrix.factor(sets[site], sets[site].length);
              rows[site] = matrix.vector();
              rows[site][sets[site].length - 1] = 1;
              matrix.solveTransposed(rows[site]);
              added[site] = matrix.added();
            }
          };
        });
  }

  @Override
  public RunSites runs() {
    return runs;
  }

  /** Returns the standard deviation of a scored site, given its neighbours. */
  private double deviation(int site) {
    return 1 / rows[site][sets[site].length - 1];
  }

  @Override
  public double logDeterminant() {
    return 2 * IntStream.range(0, sets.length).mapToDouble(site -> Math.log(deviation(site))).sum();
  }

  @Override
  public double[] whiten(double[] vector) {
    double[] whitened = new double[sets.length];
    for (int site = 0; site < sets.length; site++) {
      for (int k = 0; k < sets[site].length; k++) {
        whitened[site] += rows[site][k] * vector[sets[site][k]];
      }
    }
    return whitened;
  }

  @Override
  public double[] weightsOf(double[] whitened) {
    double[] weights = new double[runs.table.size];
    for (int site = 0; site < sets.length; site++) {
      for (int k = 0; k < sets[site].length; k++) {
        weights[sets[site][k]] += rows[site][k] * whitened[site];
      }
    }
    return weights;
  }

  @Override
  public double added() {
    return DoubleStream.of(added).average().orElse(0);
  }

  @Override
  public double[] precisions(int threads) {
    return IntStream.range(0, sets.length)
        .mapToDouble(site -> Math.pow(deviation(site), -2))
        .toArray();
  }

  /** No site has its own family among its neighbours, so each is left out already. */
  @Override
  public Function<int[], LeftOut> leavingOut(double[][] whitened, int threads) {
    return group ->
        new LeftOut(
            Stream.of(whitened)
                .map(
                    own ->
                        IntStream.of(group)
                            .mapToDouble(site -> own[site] * deviation(site))
                            .toArray())
                .toList(),
            IntStream.of(group).mapToObj(site -> Math.pow(deviation(site), 2)).toList());
  }

  @Override
  public LeftOut leavingEachOut(double[] whitened, int threads) {
    return leavingOut(new double[][] {whitened}, threads)
        .apply(IntStream.range(0, sets.length).toArray());
  }

  /**
   * A site's term is its small matrix's less that of its neighbours alone, and the two inverses
   * differ by u uᵀ. So with z = u·y, W = u vᵀ + v uᵀ, where v = Σ (z K⁻¹y − z² u/2) − u/2.
   */
  @Override
  public MatrixSlopes slopes(List<Solved> vectors, boolean withWarps, int threads) {
    double[] tangents = PairPass.tangents(runs, withWarps);
    return MatrixSlopes.sum(
        runs,
        sets.length,
        threads,
        () -> {
          LocalMatrix matrix = new LocalMatrix(runs, largest);
          PairPass pass = new PairPass(matrix.subset, tangents, true);
          return (sums, site) -> {
            matrix.factor(sets[site], sets[site].length);
            pass.addAll(symmetricProduct(rows[site], partner(matrix, vectors)), sums);
          };
        });
  }

  /** Returns v, for the site whose matrix this is. It is summed before L⁻ᵀ, where u is a unit. */
  private static double[] partner(LocalMatrix matrix, List<Solved> vectors) {
    int last = matrix.subset.size() - 1;
    double[] partner = matrix.vector();
    double[] whitened = matrix.vector();
    for (Solved vector : vectors) {
      matrix.whitenEntries(vector.values(), whitened);
      Dense.add(partner, whitened[last], whitened);
    }
    partner[last] = (partner[last] - 1) / 2;
    matrix.solveTransposed(partner);
    return partner;
  }

  private static PairPass.Weights symmetricProduct(double[] u, double[] v) {
    return (rowTile, tile, block) -> {
      for (int row = 0; row < LANES; row++) {
        double ofU = u[rowTile * LANES + row];
        double ofV = v[rowTile * LANES + row];
        for (int lane = 0; lane < LANES; lane++) {
          block[row * LANES + lane] = ofU * v[tile * LANES + lane] + ofV * u[tile * LANES + lane];
        }
      }
    };
  }
}
