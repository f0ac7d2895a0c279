package dev.selvage.analysis.internal.search;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.update.OutputSpread;
import dev.selvage.internal.update.RunTable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Where a fit starts: on the runs' own scale, which the spec's may be far from. */
public final class StartingValues {
  /** Keeps the runs' own Σ well inside the positive definite ones. */
  private static final double SHRINKAGE = 0.98;

  private StartingValues() {}

  static List<Integer> freeMeans(Definition definition, FitOptions options) {
    return IntStream.range(0, definition.outputs().size())
        .filter(
            output -> !options.holdsMean && definition.outputs().get(output).priorMean().isEmpty())
        .boxed()
        .toList();
  }

  /** Returns the emulator's hyperparameters, with the runs' means and Σ where those are free. */
  static Hyperparameters of(Predictor untrained, Runs runs, FitOptions options) {
    Hyperparameters given = untrained.hyperparameters();
    double[][] results = runs.outputs();
    double[] means = given.means();
    for (int output : freeMeans(untrained.definition(), options)) {
      means[output] =
          DoubleStream.of(OutputSpread.finite(results, output)).average().orElse(means[output]);
    }
    Hyperparameters base = given.withMean(means);
    if (options.estimatesNugget && !options.holdsRoughness) {
      // An earlier fit's roughness was standing in for the noise.
      base = base.withRoughness(untrained.definition().hyperparameters().roughness());
    }
    if (options.holdsVariance) {
      return base;
    }
    double[] spreads = OutputSpread.of(runs, given);
    double[][] directions =
        IntStream.range(0, means.length)
            .mapToObj(output -> direction(results, output))
            .toArray(double[][]::new);
    return base.withVariance(
        Dense.matrix(
            means.length,
            means.length,
            (i, j) ->
                spreads[i]
                    * spreads[j]
                    * (i == j ? 1 : SHRINKAGE * Dense.dot(directions[i], directions[j]))));
  }

  /**
   * Returns an output's centred results as a unit vector, or zeros if it has none. Training names
   * bad runs.
   */
  private static double[] direction(double[][] results, int output) {
    double[] values = OutputSpread.finite(results, output);
    double mean = DoubleStream.of(values).average().orElse(0);
    double[] centred = DoubleStream.of(values).map(y -> y - mean).toArray();
    double scale = 1 / Math.sqrt(Dense.dot(centred, centred));
    return values.length == results.length && scale > 0 && Double.isFinite(scale)
        ? Dense.times(scale, centred)
        : new double[results.length];
  }

  /** Returns the outputs that the prior mean and the boundaries give exactly, at every run. */
  public static List<String> explained(FitData evidence, Hyperparameters base) {
    RunTable table = evidence.table();
    double[][] residuals = table.residuals(evidence.under(base));
    List<String> names =
        evidence.untrained().definition().outputs().stream().map(Definition.Output::name).toList();
    Set<String> explained = new LinkedHashSet<>(names);
    for (int column = 0; column < table.columns; column++) {
      for (int site = 0; site < table.size; site++) {
        int output = table.outputOf(site, column);
        if (Math.abs(residuals[column][site]) * Math.sqrt(base.variance(output))
                > 1e-13 * Math.abs(table.result(site, column))
            || table.scatter(site, column) > 0
            || table.statedNoise(site, base) > 0) {
          explained.remove(names.get(output));
        }
      }
    }
    return List.copyOf(explained);
  }
}
