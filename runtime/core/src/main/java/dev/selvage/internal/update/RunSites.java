package dev.selvage.internal.update;

import dev.selvage.Hyperparameters;
import dev.selvage.MultiEmulator;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.definition.Metric;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A table's sites under one generated class, with all that its matrix is made from. */
public final class RunSites {
  public final RunTable table;
  public final Sites sites;
  public final Metric metric;

  /** Each column of results less the boundaries' means, in prior standard deviations. */
  public final double[][] residuals;

  /** What the boundaries leave of each site's prior variance. */
  public final double[] left;

  /** The sites, one after another. */
  public final double[] rows;

  /** Each site's nugget and its squared stated error, in prior variances. */
  final double[] nuggets;

  final double[] stated;

  private final double[][] extended;

  public RunSites(Generated generated, RunTable table) {
    this.table = table;
    metric = generated.metric();
    double[] means = new double[table.inputs.length * table.outputs];
    double[] variances = new double[means.length];
    extended = generated.extension().spaceFor(table.inputs);
    generated.extension().predict(table.inputs, 0, table.inputs.length, means, variances, extended);
    residuals = table.residuals(metric, means);
    sites = new Sites(generated, extended[0]);
    rows =
        sites.asRows(
            IntStream.range(0, table.size).mapToObj(this::point).toArray(double[][]::new),
            site -> table.outputOf(site, 0));
    Hyperparameters given = metric.hyperparameters;
    left =
        ofEach(
            site ->
                variances[table.placeOf(site, 0)]
                    / (given.variance(table.outputOf(site, 0)) * metric.noise.withRoughness));
    nuggets = ofEach(site -> given.nugget() * table.nuggetShare(site));
    stated = ofEach(site -> table.statedNoise(site, given));
  }

  private RunSites(RunSites all, int[] some, double[][] points) {
    table = all.table.only(IntStream.of(some).map(all.table::runOf).toArray());
    sites = all.sites;
    metric = all.metric;
    extended = points;
    rows = sites.asRows(points, site -> 0);
    residuals = new double[0][];
    left = new double[0];
    nuggets = left;
    stated = left;
  }

  /**
   * Returns some sites, each the only one of its run, moved to other extended points. No boundary
   * is solved there, so they serve for correlations alone.
   */
  public RunSites movedTo(int[] some, double[][] points) {
    return new RunSites(this, some, points);
  }

  private double[] ofEach(IntToDoubleFunction value) {
    return IntStream.range(0, table.size).mapToDouble(value).toArray();
  }

  /** Returns the variance that a site shares with no other run: its noise and its roughness. */
  public double ownVariance(int site) {
    return metric.noise.roughness() * left[site] + nuggets[site] + stated[site];
  }

  /**
   * Returns the covariance of the same between two sites, which is 0 unless they are of one run.
   */
  public double ownCovariance(int site, int other) {
    if (table.runOf(site) != table.runOf(other)) {
      return 0;
    }
    double[] x = table.inputs[table.runOf(site)];
    int output = table.outputOf(site, 0);
    int otherOutput = table.outputOf(other, 0);
    double rough =
        ((MultiEmulator) sites.generated.emulator()).covariance(x, output, x, otherOutput)
            * (metric.noise.roughness() / metric.noise.withRoughness)
            / metric.scale(output, otherOutput);
    return rough + nuggets[site] * metric.outputCorrelations[output][otherOutput];
  }

  /** Returns a site's point, with its extension. */
  public double[] point(int site) {
    return extended[table.runOf(site)];
  }

  /** Returns one of the generated class's features at a site. */
  public double feature(int site, int feature) {
    return rows[site * sites.stride + sites.featureField(feature)];
  }

  /** Returns a site's fields. */
  public double[] fields(int site) {
    return Arrays.copyOfRange(rows, site * sites.stride, (site + 1) * sites.stride);
  }
}
