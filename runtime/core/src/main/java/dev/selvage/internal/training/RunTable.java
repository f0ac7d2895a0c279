package dev.selvage.internal.training;

import dev.selvage.internal.definition.Metric;
import java.util.function.IntPredicate;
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
  public static RunTable of(Selection selection) {
    Metric metric = selection.generated().metric();
    return new RunTable(
        selection.runs().inputs(),
        selection.runs().outputs(),
        metric.outputs,
        metric.structure.sharesWeights() ? metric.outputs : 1,
        at -> !selection.setAside().get(at));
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
