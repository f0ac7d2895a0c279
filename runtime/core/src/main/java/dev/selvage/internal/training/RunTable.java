package dev.selvage.internal.training;

import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.RowNoise;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The results that enter the runs' matrix, a row for each site.
 *
 * <p>A run here may be the mean of some replicates. When the outputs share weights, a site is a
 * run, and there is a column for each output. Otherwise a site is one output of a run, and there is
 * one column.
 */
public final class RunTable {
  public final int size;
  public final int columns;
  public final int outputs;

  /** A row for every run, whether or not it has a site. */
  public final double[][] inputs;

  private final List<Row> rows;

  /** Each site's place in a batch over the runs. */
  private final int[] places;

  /** A run, with the factor on the nugget at its point. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(double[] results, RowNoise noise, double factor) {}

  private RunTable(
      double[][] inputs, List<Row> rows, int outputs, int columns, IntPredicate usesPlace) {
    this.inputs = inputs;
    this.rows = rows;
    this.outputs = outputs;
    this.columns = columns;
    places =
        IntStream.range(0, inputs.length * outputs)
            .filter(at -> at % columns == 0 && usesPlace.test(at))
            .toArray();
    size = places.length;
  }

  /** Returns the results that a selection uses. */
  public static RunTable of(RunSelection selection) {
    Metric metric = selection.generated().metric();
    Runs runs = selection.pooled().rows();
    double[][] inputs = runs.inputs();
    double[][] results = runs.outputs();
    return new RunTable(
        inputs,
        IntStream.range(0, inputs.length)
            .mapToObj(
                run ->
                    new Row(
                        results[run],
                        JoinedRuns.noise(runs).get(run),
                        metric.noise.factorAt(inputs[run])))
            .toList(),
        metric.outputs,
        metric.structure.sharesWeights() ? metric.outputs : 1,
        at -> !selection.setAside().get(at));
  }

  /** Returns the table of some runs, in the order given. */
  public RunTable only(int[] runs) {
    return new RunTable(
        Arrays.stream(runs).mapToObj(run -> inputs[run]).toArray(double[][]::new),
        Arrays.stream(runs).mapToObj(rows::get).toList(),
        outputs,
        columns,
        at -> Arrays.binarySearch(places, runs[at / outputs] * outputs + at % outputs) >= 0);
  }

  /** Returns the same table, with its noise varying as another's does. */
  public RunTable under(RunNoise other) {
    return new RunTable(
        inputs,
        IntStream.range(0, inputs.length)
            .mapToObj(
                run ->
                    new Row(
                        rows.get(run).results, rows.get(run).noise, other.factorAt(inputs[run])))
            .toList(),
        outputs,
        columns,
        at -> Arrays.binarySearch(places, at) >= 0);
  }

  /** Returns the sites at each distinct point. */
  public List<int[]> sitesByPoint(Metric metric) {
    return sitesBy(Replicates.firstAtSamePoint(metric, inputs));
  }

  /** Returns the sites of each group, given the group of each run. */
  public List<int[]> sitesBy(int[] groupOfRun) {
    Map<Integer, List<Integer>> groups =
        IntStream.range(0, size)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    site -> groupOfRun[runOf(site)], TreeMap::new, Collectors.toList()));
    return groups.values().stream()
        .map(sites -> sites.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }

  /** Returns each column of results less the boundaries' means, in prior standard deviations. */
  public double[][] residuals(Generated generated) {
    double[] means = new double[inputs.length * outputs];
    generated.predict(inputs, 0, inputs.length, means, null);
    return residuals(generated.metric(), means);
  }

  double[][] residuals(Metric metric, double[] means) {
    return Dense.matrix(
        columns,
        size,
        (column, site) ->
            (result(site, column) - means[placeOf(site, column)])
                / metric.deviations[outputOf(site, column)]);
  }

  /** Returns each of a class's features at each site. */
  public double[][] features(Generated generated) {
    double[] ofSite = new double[generated.metric().structure.covariance().features()];
    double[][] features = new double[ofSite.length][size];
    for (int site = 0; site < size; site++) {
      generated.features(inputs[runOf(site)], outputOf(site, 0), ofSite);
      for (int feature = 0; feature < ofSite.length; feature++) {
        features[feature][site] = ofSite[feature];
      }
    }
    return features;
  }

  public int runOf(int site) {
    return places[site] / outputs;
  }

  public int outputOf(int site, int column) {
    return places[site] % outputs + column;
  }

  /** Returns where a result lies in a batch over the runs. */
  public int placeOf(int site, int column) {
    return places[site] + column;
  }

  public double result(int site, int column) {
    return rows.get(runOf(site)).results[outputOf(site, column)];
  }

  /** Returns the number of replicates whose mean a site is. */
  public int count(int site) {
    return rows.get(runOf(site)).noise.count();
  }

  /** Returns their sum of squares about that mean. */
  public double scatter(int site, int column) {
    return rows.get(runOf(site)).noise.scatter(outputOf(site, column));
  }

  /** Returns the degrees of freedom that a column's replicates have about their means. */
  public int replicates() {
    return IntStream.range(0, size).map(site -> count(site) - 1).sum();
  }

  /** Returns their sum of squares, in variances of the noise if the nugget were 1. */
  public double scatter(int column, Hyperparameters given) {
    return IntStream.range(0, size)
        .filter(site -> count(site) > 1)
        .mapToDouble(
            site ->
                scatter(site, column)
                    / (rows.get(runOf(site)).factor * given.variance(outputOf(site, column))))
        .sum();
  }

  /** Returns the multiple of the nugget that a site's noise is, apart from any stated error. */
  public double nuggetShare(int site) {
    return rows.get(runOf(site)).factor / count(site);
  }

  /** Returns a site's squared stated error, in prior variances. Only one column can have any. */
  public double statedNoise(int site, Hyperparameters given) {
    double error = rows.get(runOf(site)).noise.error(outputOf(site, 0));
    return error * error / given.variance(outputOf(site, 0));
  }

  public boolean hasErrors() {
    return rows.stream().anyMatch(row -> row.noise.hasErrors());
  }

  /** Returns the variance of a result's noise. */
  public double noise(int site, int column, Hyperparameters given) {
    return given.variance(outputOf(site, column))
        * (given.nugget() * nuggetShare(site) + statedNoise(site, given));
  }

  /** Returns the inputs of each site. */
  public double[][] points() {
    return IntStream.range(0, size).mapToObj(site -> inputs[runOf(site)]).toArray(double[][]::new);
  }
}
