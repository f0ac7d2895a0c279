package dev.selvage.internal.training;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.covariance.Adjoints;
import dev.selvage.internal.covariance.CorrelationDerivatives;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.Inverse;
import dev.selvage.internal.simd.Loops;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The derivatives of Σ W ⊙ K by what goes into the runs' matrix K, at fixed W = Σ u uᵀ − K⁻¹. A log
 * likelihood changes with K in just this way.
 */
public final class MatrixSlopes {
  /** The rows are dealt into this many parts, whatever the threads, so that the sums never vary. */
  private static final int PARTS = 16;

  public final CorrelationDerivatives correlations;

  /** By the variance that is added to each site alone. */
  public final double[] diagonal;

  private double nugget;
  private double roughness;

  private MatrixSlopes(RunMatrix matrix) {
    correlations = new CorrelationDerivatives(matrix.sites.metric, matrix.table.size);
    diagonal = new double[matrix.table.size];
  }

  public static MatrixSlopes of(
      RunMatrix matrix, Inverse inverse, List<double[]> vectors, boolean withWarps, int threads) {
    Adjoints.Tangents tangents = withWarps ? tangents(matrix) : null;
    int size = matrix.table.size;
    int tiles = Loops.tilesFor(size);
    double[][] vectorTiles =
        Dense.matrix(
            tiles,
            vectors.size() * LANES,
            (tile, at) ->
                tile * LANES + at % LANES < size
                    ? vectors.get(at / LANES)[tile * LANES + at % LANES]
                    : 0);
    List<MatrixSlopes> parts =
        Stream.generate(() -> new MatrixSlopes(matrix))
            .limit(Math.min(PARTS, Math.max(1, tiles / 2)))
            .toList();
    Parallel.run(
        parts.size(),
        1,
        threads,
        () -> {
          Pass pass = new Pass(matrix, inverse, vectorTiles, new Adjoints(matrix.sites, tangents));
          return (part, end) -> {
            for (int tile = part; tile < tiles; tile += parts.size()) {
              pass.rows(tile, parts.get(part));
            }
          };
        });
    MatrixSlopes total = parts.get(0);
    for (MatrixSlopes part : parts.subList(1, parts.size())) {
      total.correlations.add(part.correlations);
      Dense.add(total.diagonal, 1, part.diagonal);
      total.nugget += part.nugget;
      total.roughness += part.roughness;
    }
    return total;
  }

  private static Adjoints.Tangents tangents(RunMatrix matrix) {
    double[] rows = matrix.sites.warpTangents(matrix.table.points());
    return new Adjoints.Tangents(rows, matrix.sites.asColumns(rows));
  }

  public double byNugget() {
    return nugget;
  }

  public double byRoughness() {
    return roughness;
  }

  /** One thread's space for the blocks on and below the diagonal. */
  private static final class Pass {
    private final RunMatrix matrix;
    private final RunTable table;
    private final double[][] vectorTiles;
    private final int vectors;
    private final Inverse.Band band;
    private final Adjoints adjoints;
    private final double[][] vectorPanels;
    private final double[] weights = new double[LANES * LANES];

    Pass(RunMatrix matrix, Inverse inverse, double[][] vectorTiles, Adjoints adjoints) {
      this.matrix = matrix;
      this.vectorTiles = vectorTiles;
      table = matrix.table;
      vectors = vectorTiles[0].length / LANES;
      band = inverse.new Band();
      this.adjoints = adjoints;
      vectorPanels = new double[LANES / PANEL][vectors * PANEL];
    }

    void rows(int rowTile, MatrixSlopes sums) {
      int first = rowTile * LANES;
      int count = Math.min(LANES, table.size - first);
      band.choose(rowTile);
      double[] negated = DoubleStream.of(vectorTiles[rowTile]).map(value -> -value).toArray();
      for (int panel = 0; panel < vectorPanels.length; panel++) {
        Cholesky.copyPanel(negated, vectors, panel * PANEL, PANEL, vectorPanels[panel]);
      }
      for (int tile = 0; tile <= rowTile; tile++) {
        Arrays.fill(weights, 0);
        band.subtractBlock(tile, weights);
        for (int panel = 0; panel < vectorPanels.length; panel++) {
          Loops.ACTIVE.subtractProduct(
              vectorPanels[panel], 0, vectorTiles[tile], 0, vectors, weights, panel * PANEL);
        }
        if (tile < rowTile) {
          // This block stands for its mirror image too.
          Loops.ACTIVE.add(weights, 1, weights, weights, weights.length);
        }
        double[] correlations = adjoints.forward(matrix.rows, first, count, matrix.columns, tile);
        withinRuns(first, count, tile * LANES, correlations, sums);
        adjoints.reverse(weights, tile, sums.correlations);
      }
      adjoints.finishRows(first, sums.correlations);
    }

    /** Noise and roughness join only the sites of one run, which are neighbours. */
    private void withinRuns(
        int firstRow, int count, int firstColumn, double[] correlations, MatrixSlopes sums) {
      Metric metric = matrix.sites.metric;
      int reach = table.outputs / table.columns;
      for (int row = firstRow; row < firstRow + count; row++) {
        int end = Math.min(Math.min(firstColumn + LANES, table.size), row + reach);
        for (int column = Math.max(firstColumn, row - reach + 1); column < end; column++) {
          if (table.runOf(row) == table.runOf(column)) {
            int at = (row - firstRow) * LANES + column - firstColumn;
            int output = table.outputOf(row, 0);
            int other = table.outputOf(column, 0);
            double share = weights[at] * table.nuggetShare(row);
            sums.nugget += share * metric.outputCorrelations[output][other];
            sums.correlations.outputCorrelations[output][other] +=
                share * metric.hyperparameters.nugget();
            sums.diagonal[row] += row == column ? weights[at] : 0;
            sums.roughness += weights[at] * correlations[at];
            weights[at] *= metric.noise.withRoughness;
          }
        }
      }
    }
  }
}
