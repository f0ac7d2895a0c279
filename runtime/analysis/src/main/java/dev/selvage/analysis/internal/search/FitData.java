package dev.selvage.analysis.internal.search;

import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.dense.RunMatrix;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.internal.update.Arrangement;
import dev.selvage.internal.update.RunTable;
import java.util.List;

/**
 * The runs that a likelihood is of, and what it estimates in closed form.
 *
 * @param table all the runs, of which the arrangement may score only some
 * @param freeMeans the outputs whose constant mean is estimated
 */
public record FitData(
    Predictor untrained,
    RunTable table,
    Arrangement arrangement,
    List<Integer> freeMeans,
    boolean freeVariance) {
  /** Returns the same with other runs, on the dense route. */
  FitData of(RunTable other) {
    return new FitData(untrained, other, RunMatrix.arrangement(other), freeMeans, freeVariance);
  }

  FitData arranged(Arrangement other) {
    return new FitData(untrained, table, other, freeMeans, freeVariance);
  }

  /** Returns the runs whose likelihood it is. */
  public RunTable scored() {
    return arrangement.scored();
  }

  public Generated under(Hyperparameters hyperparameters) {
    return RunSelection.of(untrained.withHyperparameters(hyperparameters)).generated();
  }

  /**
   * Returns the outputs whose means move a column. Where outputs share weights, one stands for all.
   */
  List<Integer> regressors() {
    return table.columns == table.outputs ? freeMeans.stream().limit(1).toList() : freeMeans;
  }

  boolean estimatesMeanOf(int column) {
    return table.columns == table.outputs ? freeMeans.contains(column) : !freeMeans.isEmpty();
  }

  /** Returns how many independent residuals a column has, once its means are estimated. */
  public int freedom(int column) {
    return scored().size - (estimatesMeanOf(column) ? regressors().size() : 0);
  }

  public boolean suffices() {
    return table.size > 0 && table.size - regressors().size() >= (freeVariance ? 1 : 0);
  }

  /**
   * Returns, for each regressor, how the boundaries' means at the sites rise with it, in prior
   * standard deviations. They are linear in the constants, so one step is exact.
   */
  double[][] responses(Hyperparameters at, double[][] residuals) {
    return regressors().stream()
        .map(
            output -> {
              double[] means = at.means();
              means[output] += Math.sqrt(at.variance(output));
              int column = table.columns == table.outputs ? output : 0;
              double[] response = residuals[column].clone();
              Dense.add(
                  response, -1, arrangement.read().residuals(under(at.withMean(means)))[column]);
              return response;
            })
        .toArray(double[][]::new);
  }
}
