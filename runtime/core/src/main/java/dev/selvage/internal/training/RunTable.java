package dev.selvage.internal.training;

import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.linear.Dense;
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
 * <p>When the outputs share weights, a site is a run, and there is a column for each output.
 * Otherwise a site is one output of a run, and there is one column.
 */
public final class RunTable {
  public final int size;
  public final int columns;
  public final int outputs;

  /** A row for every run, whether or not it has a site. */
  public final double[][] inputs;

  private final double[][] results;

  /** Each site's place in a batch over the runs. */
  private final int[] places;

  private RunTable(
      double[][] inputs, double[][] results, int outputs, int columns, IntPredicate usesPlace) {
    this.inputs = inputs;
    this.results = results;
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
    return new RunTable(
        selection.runs().inputs(),
        selection.runs().outputs(),
        metric.outputs,
        metric.structure.sharesWeights() ? metric.outputs : 1,
        at -> !selection.setAside().get(at));
  }

  /** Returns the table of some runs, in the order given. */
  public RunTable only(int[] runs) {
    return new RunTable(
        Arrays.stream(runs).mapToObj(run -> inputs[run]).toArray(double[][]::new),
        Arrays.stream(runs).mapToObj(run -> results[run]).toArray(double[][]::new),
        outputs,
        columns,
        at -> Arrays.binarySearch(places, runs[at / outputs] * outputs + at % outputs) >= 0);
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
    return results[runOf(site)][outputOf(site, column)];
  }

  /** Returns the inputs of each site. */
  public double[][] points() {
    return IntStream.range(0, size).mapToObj(site -> inputs[runOf(site)]).toArray(double[][]::new);
  }
}
