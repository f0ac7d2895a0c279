package dev.selvage.internal.dense;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.Route;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Inverse;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.Arrangement;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.PairPass;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import dev.selvage.internal.update.SiteSubset;
import dev.selvage.support.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The runs' matrix K, factored whole: their correlations given the boundaries, with their noise and
 * roughness, and the least jitter that lets it be factored.
 */
public final class RunMatrix implements RunFactor {
  final RunTable table;
  final Sites sites;
  final Cholesky factor;
  final double jitter;

  /** The sites, one after another and as tiles. */
  final double[] rows;

  final double[] columns;

  private final SiteSubset all;

  /** What is added to each entry of the diagonal, apart from any jitter. */
  private final double floor;

  public RunMatrix(RunSites runs, int threads) {
    this(runs, threads, runs.metric.noise.leastRoughness(runs.table.size));
  }

  RunMatrix(RunSites runs, int threads, double floor) {
    this.floor = floor;
    table = runs.table;
    sites = runs.sites;
    Heap.require(
        bytesKept(table.size, sites.stride) + 16.0 * table.size * Batch.CHUNK,
        "training on "
            + table.size
            + (table.columns == table.outputs ? " runs" : " results of runs"),
        "fit on another route than the dense one");
    all = SiteSubset.all(runs);
    rows = all.rows;
    columns = all.columns;
    Jittered<Cholesky> found =
        Jittered.of(
            all.largestLeft(),
            (added, leastPivot) ->
                Cholesky.of(
                    table.size,
                    () -> all.matrix(new Registers(sites), added + floor),
                    leastPivot,
                    threads));
    factor = found.factor();
    jitter = found.jitter();
  }

  /** Returns the dense route's arrangement of a table. */
  public static Arrangement arrangement(RunTable table) {
    return new Whole(table);
  }

  private record Whole(RunTable scored) implements Arrangement {
    @Override
    public Route route() {
      return Route.DENSE;
    }

    @Override
    public RunFactor factor(Generated generated, int threads) {
      return new RunMatrix(new RunSites(generated, scored), threads);
    }
  }

  /** Returns the heap that the factor and the sites take, when each site has so many fields. */
  public static double bytesKept(int size, int fields) {
    return 4.0 * size * size + 24.0 * size * fields;
  }

  @Override
  public RunSites runs() {
    return all.runs;
  }

  @Override
  public double logDeterminant() {
    return factor.logDeterminant();
  }

  @Override
  public double[] whiten(double[] vector) {
    return factor.whiten(vector);
  }

  /** Returns L⁻¹ times each column of residuals. */
  double[][] whitenedResiduals() {
    return Arrays.stream(all.runs.residuals).map(factor::whiten).toArray(double[][]::new);
  }

  @Override
  public double[] weightsOf(double[] whitened) {
    double[] solved = whitened.clone();
    factor.solveTransposed(solved);
    return solved;
  }

  @Override
  public double added() {
    return floor + jitter;
  }

  @Override
  public double[] precisions(int threads) {
    return Arrays.copyOf(new Inverse(factor, threads).diagonal(), runs().table.size);
  }

  @Override
  public Function<int[], LeftOut> leavingOut(double[][] whitened, int threads) {
    Inverse inverse = new Inverse(factor, threads);
    return group -> inverse.leaveOut(group, whitened);
  }

  /** With u the vectors' weights, W = Σ u uᵀ − K⁻¹. */
  @Override
  public MatrixSlopes slopes(List<Solved> vectors, boolean withWarps, int threads) {
    Inverse inverse = new Inverse(factor, threads);
    double[] tangents = PairPass.tangents(all.runs, withWarps);
    int tiles = Loops.tilesFor(table.size);
    double[][] vectorTiles =
        Dense.matrix(
            tiles,
            vectors.size() * LANES,
            (tile, at) ->
                tile * LANES + at % LANES < table.size
                    ? vectors.get(at / LANES).weights()[tile * LANES + at % LANES]
                    : 0);
    return MatrixSlopes.sum(
        all.runs,
        tiles,
        threads,
        () -> {
          PairPass pass = new PairPass(all, tangents, true);
          Blocks blocks = new Blocks(inverse, vectorTiles);
          return (sums, tile) -> pass.addRows(tile, blocks, sums);
        });
  }

  /** One thread's space for W, whose blocks come row by row. */
  private static final class Blocks implements PairPass.Weights {
    private final Inverse.Band band;
    private final double[][] vectorTiles;
    private final int vectors;
    private final double[][] panels;

    Blocks(Inverse inverse, double[][] vectorTiles) {
      this.vectorTiles = vectorTiles;
      band = inverse.new Band();
      vectors = vectorTiles[0].length / LANES;
      panels = new double[LANES / PANEL][vectors * PANEL];
    }

    @Override
    public void fill(int rowTile, int tile, double[] block) {
      if (tile == 0) {
        band.choose(rowTile);
        double[] negated = Dense.times(-1, vectorTiles[rowTile]);
        for (int panel = 0; panel < panels.length; panel++) {
          Cholesky.copyPanel(negated, vectors, panel * PANEL, PANEL, panels[panel]);
        }
      }
      Arrays.fill(block, 0);
      band.subtractBlock(tile, block);
      for (int panel = 0; panel < panels.length; panel++) {
        Loops.ACTIVE.subtractProduct(
            panels[panel], 0, vectorTiles[tile], 0, vectors, block, panel * PANEL);
      }
    }
  }
}
