package dev.selvage.analysis.internal.validation;

import dev.selvage.Hyperparameters;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.update.RunTable;
import dev.selvage.support.Parallel;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Each site of a table, as predicted without its own family of runs.
 *
 * @param sites those of each family
 * @param means for each column, at each site
 * @param variances of the errors, with the site's noise and before any widening
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LeftOutSites(
    Families families, List<int[]> sites, double[][] means, double[][] variances) {
  /**
   * The errors are in the metric's prior deviations, and the variances take those of the estimate.
   */
  public static LeftOutSites of(
      RunTable table,
      Metric metric,
      Hyperparameters estimate,
      Function<int[], LeftOut> leavingOut,
      int threads) {
    // A run that training set aside is in no family: it would flatter the errors.
    RunTable used =
        table.only(IntStream.range(0, table.size).map(table::runOf).distinct().toArray());
    Families families = Families.of(metric, used.inputs);
    double[][] means = new double[table.columns][table.size];
    double[][] variances = new double[table.columns][table.size];
    List<int[]> byFamily = used.sitesBy(families.numbers());
    List<LeftOut> found =
        Parallel.map(byFamily.size(), threads, family -> leavingOut.apply(byFamily.get(family)));
    for (int family = 0; family < found.size(); family++) {
      int[] sites = byFamily.get(family);
      LeftOut left = found.get(family);
      for (int column = 0; column < table.columns; column++) {
        for (int k = 0; k < sites.length; k++) {
          int output = table.outputOf(sites[k], column);
          means[column][sites[k]] =
              table.result(sites[k], column)
                  - metric.deviations[output] * left.errors().get(column)[k];
          variances[column][sites[k]] = estimate.variance(output) * left.variances().get(k);
        }
      }
    }
    return new LeftOutSites(families, byFamily, means, variances);
  }
}
