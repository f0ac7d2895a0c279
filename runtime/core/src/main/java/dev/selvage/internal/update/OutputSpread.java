package dev.selvage.internal.update;

import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** How much the results of some runs vary. */
public final class OutputSpread {
  private OutputSpread() {}

  /**
   * Returns each output's standard deviation over the runs, or the prior's where they give none.
   */
  public static double[] of(Runs runs, Hyperparameters prior) {
    double[][] results = RunRows.outputs(runs);
    double[] spreads = new double[prior.outputs()];
    Arrays.setAll(
        spreads,
        output -> {
          double[] values = finite(results, output);
          double mean = DoubleStream.of(values).average().orElse(0);
          double spread =
              Math.sqrt(
                  DoubleStream.of(values).map(y -> (y - mean) * (y - mean)).sum()
                      / (values.length - 1));
          // The mean of equal values can be off by its rounding.
          return spread > 4 * Math.ulp(mean) && Double.isFinite(spread)
              ? spread
              : Math.sqrt(prior.variance(output));
        });
    return spreads;
  }

  /** Returns an output's results, without any that training would refuse. */
  public static double[] finite(double[][] results, int output) {
    return Arrays.stream(results)
        .filter(row -> row.length > output)
        .mapToDouble(row -> row[output])
        .filter(Double::isFinite)
        .toArray();
  }

  /**
   * Returns each output's standard deviation by the prior, unless a fit has inflated that beyond
   * the runs'.
   */
  public static double[] withinPrior(Runs runs, Hyperparameters prior) {
    double[] spreads = of(runs, prior);
    Arrays.setAll(spreads, output -> Math.min(spreads[output], Math.sqrt(prior.variance(output))));
    return spreads;
  }
}
