package dev.selvage.internal.training;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.EmulatorException;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.support.Heap;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The runs' matrix K, factored: their correlations given the boundaries, with their noise, and the
 * least jitter that lets it be factored. Training, fitting and validation all stand on this.
 */
public final class RunMatrix {
  /** A squared pivot this far below the largest variance is rounding error. */
  private static final double PIVOT_FLOOR = 1e-14;

  private static final double LARGEST_JITTER = 1e-6;

  public final RunTable table;
  public final Sites sites;
  public final Cholesky factor;
  public final double jitter;

  /** The sites, one after another and as tiles. */
  final double[] rows;

  final double[] columns;

  private final Metric metric;

  /** The means at the runs, adjusted by the boundaries, in the order of a batch. */
  private final double[] means;

  public RunMatrix(Generated generated, RunTable table, int threads) {
    this.table = table;
    metric = generated.metric();
    means = new double[table.inputs.length * table.outputs];
    double[] variances = new double[means.length];
    generated.predict(table.inputs, 0, table.inputs.length, means, variances);
    sites = new Sites(generated, table.inputs[0]);
    Heap.require(
        bytes(table.size, sites.stride),
        "training on "
            + table.size
            + (table.columns == table.outputs ? " runs" : " results of runs"),
        "use fewer runs");
    rows = sites.asRows(table.points(), site -> table.outputOf(site, 0));
    columns = sites.asColumns(rows);

    double largest =
        IntStream.range(0, table.size)
            .mapToDouble(
                site ->
                    variances[table.placeOf(site, 0)]
                        / metric.hyperparameters.variance(table.outputOf(site, 0)))
            .max()
            .orElse(1);
    double tried = 0;
    Optional<Cholesky> attempt = factor(0, PIVOT_FLOOR * largest, threads);
    while (attempt.isEmpty()) {
      tried = tried == 0 ? Math.max(1e-15 * largest, Double.MIN_NORMAL) : 10 * tried;
      if (tried > LARGEST_JITTER) {
        throw new EmulatorException(
            "the runs' covariance matrix cannot be factored; shorten theta, or give the prior a nugget");
      }
      attempt = factor(tried, tried / 2, threads);
    }
    factor = attempt.get();
    jitter = tried;
  }

  /** Returns the heap that the factor, the sites and a batch of predictions need. */
  private static double bytes(int size, int stride) {
    return 4.0 * size * size + 8.0 * size * (2 * stride + 2 * Batch.TILES * LANES);
  }

  /** Returns a column of the results less the boundaries' means, in prior standard deviations. */
  public double[] residuals(int column) {
    double[] residuals = new double[factor.rows];
    for (int site = 0; site < table.size; site++) {
      residuals[site] =
          (table.result(site, column) - means[table.placeOf(site, column)])
              / metric.deviations[table.outputOf(site, column)];
    }
    return residuals;
  }

  /** Returns L⁻¹ times each column of residuals. */
  public double[][] whitenedResiduals() {
    double[][] whitened = new double[table.columns][];
    Arrays.setAll(whitened, this::residuals);
    Arrays.stream(whitened).forEach(factor::solve);
    return whitened;
  }

  private Optional<Cholesky> factor(double added, double floor, int threads) {
    return Cholesky.of(
        table.size,
        () -> {
          Registers registers = new Registers(sites);
          return (first, count, target) -> {
            registers.fill(rows, count, columns, first / LANES, target);
            for (int site = first; site < count; site++) {
              target[site * LANES + site - first] += added;
              addNoise(site, count, target, site - first);
            }
          };
        },
        floor,
        threads);
  }

  /** A run's noise has covariance νΣ, so it joins the sites of that run. */
  private void addNoise(int site, int count, double[] target, int lane) {
    double[] correlations = metric.outputCorrelations[table.outputOf(site, 0)];
    for (int other = Math.max(0, site - table.outputs);
        other < Math.min(count, site + table.outputs);
        other++) {
      if (table.runOf(other) == table.runOf(site)) {
        target[other * LANES + lane] +=
            metric.hyperparameters.nugget() * correlations[table.outputOf(other, 0)];
      }
    }
  }
}
