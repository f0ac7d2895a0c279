package dev.selvage.internal.neighbours;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.update.PointwiseUpdate;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteWeights;
import java.util.function.IntPredicate;

/** One thread's space for the update of a site by its neighbours. */
final class Neighbourhood implements PointwiseUpdate.Adjuster, SiteWeights {
  /** How many neighbours a prediction has. */
  static final int SITES = 160;

  final LocalMatrix matrix;
  private final RunSites runs;
  private final NeighbourIndex.Search search;
  private final Encoder encoder;

  /** The site's correlations and each column of residuals, times L⁻¹ or, for weights, K⁻¹. */
  private final double[] correlations;

  private final double[][] residuals;

  Neighbourhood(NeighbourIndex index) {
    runs = index.runs;
    search = index.new Search(SITES);
    matrix = new LocalMatrix(runs, search.sites.length);
    encoder = Encoder.ofSite(runs.sites);
    correlations = matrix.vector();
    residuals = new double[runs.table.columns][correlations.length];
  }

  @Override
  public double adjust(double[] extended, int output, double[] shifts, boolean withVariance) {
    return adjust(encoder.site(extended, output), run -> true, shifts);
  }

  /** The same for an encoded site, by some of the runs. */
  double adjust(double[] site, IntPredicate allowed, double[] shifts) {
    double resolved = whiten(site, allowed);
    for (int column = 0; column < residuals.length; column++) {
      shifts[column] = matrix.dot(correlations, residuals[column]);
    }
    return resolved;
  }

  private double whiten(double[] site, IntPredicate allowed) {
    matrix.factor(search.sites, search.around(site, allowed));
    matrix.whitenCorrelations(site, correlations);
    for (int column = 0; column < residuals.length; column++) {
      matrix.whitenEntries(runs.residuals[column], residuals[column]);
    }
    return matrix.dot(correlations, correlations);
  }

  @Override
  public double turnTo(double[] site, boolean withVariance) {
    double resolved = whiten(site, run -> true);
    matrix.solveTransposed(correlations);
    for (double[] column : residuals) {
      matrix.solveTransposed(column);
    }
    return resolved;
  }

  @Override
  public double[] columns() {
    return matrix.subset.columns;
  }

  @Override
  public double[] ofMean(int column) {
    return residuals[column];
  }

  @Override
  public double[] ofVariance() {
    return correlations;
  }
}
