package dev.selvage.internal.update;

import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Hidden;
import dev.selvage.internal.noise.RowNoise;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  private final double[][] results;
  private final RowNoise[] noise;

  /** The factor on the nugget at each run's point. */
  private final double[] factors;

  /** Each site's place in a batch over the runs. */
  private final int[] places;

  private RunTable(
      double[][] inputs,
      double[][] results,
      RowNoise[] noise,
      double[] factors,
      int outputs,
      int columns,
      IntPredicate usesPlace) {
    this.inputs = inputs;
    this.results = results;
    this.noise = noise;
    this.factors = factors;
    this.outputs = outputs;
    this.columns = columns;
    places =
        IntStream.range(0, inputs.length * outputs)
            .filter(at -> at % columns == 0 && usesPlace.test(at))
            .toArray();
    size = places.length;
  }

  /** Returns the results of some runs, without those whose places in a batch are set aside. */
  public static RunTable of(Metric metric, Runs runs, BitSet setAside) {
    double[][] inputs = RunRows.inputs(runs);
    return new RunTable(
        inputs,
        RunRows.outputs(runs),
        Hidden.ROW_NOISE.of(runs).toArray(RowNoise[]::new),
        Stream.of(inputs).mapToDouble(metric.noise::factorAt).toArray(),
        metric.outputs,
        metric.structure.sharesWeights() ? metric.outputs : 1,
        at -> !setAside.get(at));
  }

  /** Returns the table of some runs, in the order given. */
  public RunTable only(int[] runs) {
    return new RunTable(
        IntStream.of(runs).mapToObj(run -> inputs[run]).toArray(double[][]::new),
        IntStream.of(runs).mapToObj(run -> results[run]).toArray(double[][]::new),
        IntStream.of(runs).mapToObj(run -> noise[run]).toArray(RowNoise[]::new),
        IntStream.of(runs).mapToDouble(run -> factors[run]).toArray(),
        outputs,
        columns,
        at -> uses(runs[at / outputs] * outputs + at % outputs));
  }

  /** Returns the same table with copies of its rows, which then lie together in memory. */
  public RunTable compact() {
    return new RunTable(
        Stream.of(inputs).map(double[]::clone).toArray(double[][]::new),
        Stream.of(results).map(double[]::clone).toArray(double[][]::new),
        noise,
        factors,
        outputs,
        columns,
        this::uses);
  }

  /** Returns the same table, with its noise varying as another's does. */
  public RunTable under(RunNoise other) {
    return new RunTable(
        inputs,
        results,
        noise,
        Stream.of(inputs).mapToDouble(other::factorAt).toArray(),
        outputs,
        columns,
        this::uses);
  }

  private boolean uses(int place) {
    return size * columns == inputs.length * outputs || Arrays.binarySearch(places, place) >= 0;
  }

  /** Returns the sites of some runs, in their order. */
  public int[] sitesOf(int[] runs) {
    int[] first = firstSites();
    return IntStream.of(runs).flatMap(run -> IntStream.range(first[run], first[run + 1])).toArray();
  }

  /** Returns the first site of each run, and then the number of sites. */
  public int[] firstSites() {
    int[] first = new int[inputs.length + 1];
    for (int site = 0; site < size; site++) {
      first[runOf(site) + 1]++;
    }
    for (int run = 0; run < inputs.length; run++) {
      first[run + 1] += first[run];
    }
    return first;
  }

  /** Returns the sites at each distinct point. */
  public List<int[]> sitesByPoint(Metric metric) {
    return sitesBy(Replicates.firstAtSamePoint(metric, inputs));
  }

  /** Returns the sites of each group, given the group of each run. */
  public List<int[]> sitesBy(int[] groupOfRun) {
    int[] unfilled = new int[IntStream.of(groupOfRun).max().orElse(-1) + 1];
    IntStream.range(0, size).forEach(site -> unfilled[groupOfRun[runOf(site)]]++);
    int[][] groups = IntStream.of(unfilled).mapToObj(int[]::new).toArray(int[][]::new);
    for (int site = size - 1; site >= 0; site--) {
      int group = groupOfRun[runOf(site)];
      groups[group][--unfilled[group]] = site;
    }
    return Stream.of(groups).filter(sites -> sites.length > 0).toList();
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
    return results[runOf(site)][outputOf(site, column)];
  }

  /** Returns the number of replicates whose mean a site is. */
  public int count(int site) {
    return noise[runOf(site)].count();
  }

  /** Returns their sum of squares about that mean. */
  public double scatter(int site, int column) {
    return noise[runOf(site)].scatter(outputOf(site, column));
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
                    / (factors[runOf(site)] * given.variance(outputOf(site, column))))
        .sum();
  }

  /** Returns the multiple of the nugget that a site's noise is, apart from any stated error. */
  public double nuggetShare(int site) {
    return factors[runOf(site)] / count(site);
  }

  /** Returns a site's squared stated error, in prior variances. Only one column can have any. */
  public double statedNoise(int site, Hyperparameters given) {
    double error = noise[runOf(site)].error(outputOf(site, 0));
    return error * error / given.variance(outputOf(site, 0));
  }

  public boolean hasErrors() {
    return Stream.of(noise).anyMatch(RowNoise::hasErrors);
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
