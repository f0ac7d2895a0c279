package dev.selvage.internal.grid;

import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.linear.Products;
import dev.selvage.internal.update.PointwiseUpdate;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteWeights;
import dev.selvage.internal.update.TrainingNotes;
import dev.selvage.support.Pool;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The exact update by runs that form a {@link RunGrid}. */
public final class GridUpdate extends PointwiseUpdate {
  final GridMatrix matrix;

  /** For each column of residuals, K⁻¹ times it: as the transpose of W, and at the strays. */
  final double[][][] ofCells;

  final double[][] ofStrays;

  /** The transpose of 1/D. All these are padded to tiles. */
  final double[][] inverse;

  private final double[][] bySite;

  private final Pool<GridPoint> spaces = new Pool<>(() -> new GridPoint(this));

  public GridUpdate(RunGrid grid, RunSites runs, int threads) {
    super(runs);
    matrix = new GridMatrix(grid, runs, threads);
    bySite =
        Stream.of(runs.residuals)
            .map(matrix::whiten)
            .map(matrix::weightsOf)
            .toArray(double[][]::new);
    TrainingNotes.requireFinite(bySite);
    ofCells =
        Stream.of(bySite)
            .map(own -> Padded.rows(Products.transposed(grid.cells.spread(own))))
            .toArray(double[][][]::new);
    inverse = Padded.rows(Products.transposed(matrix.full.inverse));
    ofStrays =
        Padded.rows(
            Dense.matrix(
                bySite.length,
                matrix.strays.size(),
                (k, stray) -> bySite[k][matrix.strays.chosen[stray]]));
  }

  @Override
  public Route route() {
    return Route.GRID;
  }

  @Override
  public double jitter() {
    return matrix.full.jitter;
  }

  @Override
  public List<String> notes(Runs given) {
    return TrainingNotes.of(runs, bySite, matrix.full.jitter, given);
  }

  @Override
  public Function<int[], LeftOut> leavingOut(int threads) {
    return new GridLeaveOut(matrix, List.of(bySite));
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
            Dense.matrix(p.length, q.length, (i, j) -> p[i] * q[j] * matrix.full.inverse[i][j]));
    return IntStream.range(0, sums.length)
        .mapToDouble(
            k ->
                Dense.dot(sums[k], others.get(k).ofColumn())
                    + matrix.schur.product(point.ofBorder(), others.get(k).ofBorder()))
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
        double[] whitened = matrix.whiten(solved);
        solved = matrix.weightsOf(whitened);
        return Dense.dot(whitened, whitened);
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
