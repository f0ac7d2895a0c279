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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The runs' matrix K, factored: their correlations given the boundaries, with their noise and
 * roughness, and the least jitter that lets it be factored. Training, fitting and validation all
 * stand on this.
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

  /** Each column of results less the boundaries' means, in prior standard deviations. */
  public final double[][] residuals;

  /** What the boundaries leave of each site's prior variance. */
  public final double[] left;

  /** What is added to each entry of the diagonal, apart from any jitter. */
  private final double floor;

  public RunMatrix(Generated generated, RunTable table, int threads) {
    this(generated, table, threads, generated.metric().noise.leastRoughness(table.size));
  }

  RunMatrix(Generated generated, RunTable table, int threads, double floor) {
    this.table = table;
    this.floor = floor;
    metric = generated.metric();
    double[] means = new double[table.inputs.length * table.outputs];
    double[] variances = new double[means.length];
    double[][] extended = generated.extension().spaceFor(table.inputs);
    generated.extension().predict(table.inputs, 0, table.inputs.length, means, variances, extended);
    residuals = table.residuals(metric, means);
    sites = new Sites(generated, extended[0]);
    Heap.require(
        bytesKept(table.size, sites.stride) + 16.0 * table.size * Batch.CHUNK,
        "training on "
            + table.size
            + (table.columns == table.outputs ? " runs" : " results of runs"),
        "use fewer runs");
    rows =
        sites.asRows(
            IntStream.range(0, table.size)
                .mapToObj(site -> extended[table.runOf(site)])
                .toArray(double[][]::new),
            site -> table.outputOf(site, 0));
    columns = sites.asColumns(rows);

    left = new double[table.size];
    Arrays.setAll(
        left,
        site ->
            variances[table.placeOf(site, 0)]
                / (metric.hyperparameters.variance(table.outputOf(site, 0))
                    * metric.noise.withRoughness));
    double largest = DoubleStream.of(left).max().orElse(1);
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

  /** Returns the heap that the factor and the sites take, when each site has so many fields. */
  public static double bytesKept(int size, int fields) {
    return 4.0 * size * size + 24.0 * size * fields;
  }

  /** As {@link dev.selvage.internal.definition.RunNoise#leastRoughness}. */
  public double leastRoughness() {
    return floor;
  }

  /** Returns L⁻¹ times each column of residuals. */
  public double[][] whitenedResiduals() {
    return Arrays.stream(residuals).map(factor::whiten).toArray(double[][]::new);
  }

  private Optional<Cholesky> factor(double added, double leastPivot, int threads) {
    return Cholesky.of(
        table.size,
        () -> {
          Registers registers = new Registers(sites);
          return (first, count, target) -> {
            registers.fill(rows, count, columns, first / LANES, target);
            for (int site = first; site < count; site++) {
              addNoise(site, count, target, site - first);
              target[site * LANES + site - first] += added + floor;
            }
          };
        },
        leastPivot,
        threads);
  }

  /**
   * Noise, of covariance νΣ, and roughness are each a run's own, and join the sites of that run.
   */
  private void addNoise(int site, int count, double[] target, int lane) {
    double[] correlations = metric.outputCorrelations[table.outputOf(site, 0)];
    for (int other = Math.max(0, site - table.outputs);
        other < Math.min(count, site + table.outputs);
        other++) {
      if (table.runOf(other) == table.runOf(site)) {
        target[other * LANES + lane] *= metric.noise.withRoughness;
        target[other * LANES + lane] +=
            metric.hyperparameters.nugget()
                * table.nuggetShare(site)
                * correlations[table.outputOf(other, 0)];
      }
    }
    target[site * LANES + lane] += table.statedNoise(site, metric.hyperparameters);
  }
}
