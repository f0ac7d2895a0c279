package dev.selvage.internal.grid;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.PointwiseUpdate;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteWeights;
import dev.selvage.internal.update.TrainingNotes;
import dev.selvage.support.Pool;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The exact update by runs that form a {@link RunGrid}. */
public final class GridUpdate extends PointwiseUpdate {
  final GridMatrix matrix;

  /** The pivot's point, extended. */
  final double[] pivot;

  /** The transposes of each W, of U, of V and of 1/D, with their rows padded to tiles. */
  final double[][][] weights;

  final double[][] rowVectors;
  final double[][] columnVectors;
  final double[][] inverse;

  /** For each column of residuals: B times it, and K⁻¹ times it. */
  private final double[][] whitened;

  private final double[][] bySite;

  private final Pool<GridPoint> spaces = new Pool<>(() -> new GridPoint(this));

  public GridUpdate(RunGrid grid, RunSites runs, int threads) {
    super(runs);
    matrix = new GridMatrix(grid, runs, threads);
    pivot =
        runs.sites.generated.extension()
            .of(new double[][] {runs.table.inputs[runs.table.runOf(grid.pivot)]})[0];
    whitened = Stream.of(runs.residuals).map(matrix::whiten).toArray(double[][]::new);
    bySite = Stream.of(whitened).map(matrix::weightsOf).toArray(double[][]::new);
    TrainingNotes.requireFinite(bySite);
    weights =
        Stream.of(bySite)
            .map(own -> padded(Products.transposed(grid.spread(own))))
            .toArray(double[][][]::new);
    rowVectors = padded(matrix.ofRows.transposed);
    columnVectors = padded(matrix.ofColumns.transposed);
    inverse = padded(Products.transposed(matrix.inverse));
  }

  private static double[][] padded(double[][] rows) {
    return Stream.of(rows)
        .map(row -> Arrays.copyOf(row, Loops.tilesFor(row.length) * LANES))
        .toArray(double[][]::new);
  }

  @Override
  public Route route() {
    return Route.GRID;
  }

  @Override
  public double jitter() {
    return matrix.jitter;
  }

  @Override
  public List<String> notes(Runs given) {
    return TrainingNotes.of(runs, bySite, matrix.jitter, given);
  }

  @Override
  public Function<int[], LeftOut> leavingOut(int threads) {
    return matrix.leavingOut(whitened, threads);
  }

  @Override
  protected Adjuster adjuster() {
    return new GridPoint(this);
  }

  /** Two points resolve Σ p p′ q q′/D. */
  @Override
  protected double[][] resolved(double[][] points, int output, double[][] others, int otherOutput) {
    GridPoint space = spaces.take();
    List<GridPoint.Spectra> own = Stream.of(points).map(space::spectra).toList();
    List<GridPoint.Spectra> theirs = Stream.of(others).map(space::spectra).toList();
    spaces.giveBack(space);
    return own.stream().map(point -> resolved(point, theirs)).toArray(double[][]::new);
  }

  private double[] resolved(GridPoint.Spectra point, List<GridPoint.Spectra> others) {
    double[] p = point.ofRow();
    double[] q = point.ofColumn();
    double[][] sums =
        Products.of(
            others.stream().map(GridPoint.Spectra::ofRow).toArray(double[][]::new),
            Dense.matrix(p.length, q.length, (i, j) -> p[i] * q[j] * matrix.inverse[i][j]));
    return IntStream.range(0, sums.length)
        .mapToDouble(
            k ->
                Dense.dot(sums[k], others.get(k).ofColumn())
                    - Dense.dot(point.lost(), others.get(k).lost()))
        .toArray();
  }

  /** A gradient passes over every site, as on the dense route, and only the solve is the grid's. */
  @Override
  protected SiteWeights siteWeights() {
    double[] columns = runs.sites.asColumns(runs.rows);
    Registers registers = new Registers(runs.sites);
    return new SiteWeights() {
      private double[] solved = new double[bySite[0].length];

      @Override
      public double turnTo(double[] site, boolean withVariance) {
        if (!withVariance) {
          return 0;
        }
        registers.fill(site, columns, solved);
        double[] spectrum = matrix.whiten(solved);
        solved = matrix.weightsOf(spectrum);
        return Dense.dot(spectrum, spectrum);
      }

      @Override
      public double[] columns() {
        return columns;
      }

      @Override
      public double[] ofMean(int column) {
        return bySite[column];
      }

      @Override
      public double[] ofVariance() {
        return solved;
      }
    };
  }
}
