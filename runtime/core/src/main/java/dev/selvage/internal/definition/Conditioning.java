package dev.selvage.internal.definition;

import static java.util.stream.Collectors.joining;

import dev.selvage.EmulatorException;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.SmallCholesky;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Refuses boundaries that double precision cannot tell apart, and factors the grids. */
public final class Conditioning {
  /**
   * The largest amplification, a squared norm of the inverse Cholesky factor, that is accepted.
   * Errors reach about 1e-16 times its power of 3/2 when the boundaries' values are unrelated.
   */
  private static final double LIMIT = 2e6;

  /** The largest factor by which rounding in the boundaries' values may grow in the mean. */
  private static final double GROWTH_LIMIT = 1e9;

  private final Metric metric;
  private final Map<Integer, Double> worstOfFamily = new HashMap<>();
  private int worstGuard;
  private double worst;

  public Conditioning(Metric metric) {
    this.metric = metric;
  }

  public void require(int guard, double amplification) {
    if (!(amplification > 0 && amplification <= LIMIT)) {
      throw refusal(guard);
    }
    if (amplification > worst) {
      worst = amplification;
      worstGuard = guard;
    }
    worstOfFamily.merge(
        metric.structure.covariance().guards().get(guard).family(), amplification, Math::max);
    double growth = 1;
    for (double each : worstOfFamily.values()) {
      growth *= Math.sqrt(each);
    }
    if (growth > 100 && growth * valueSize() > GROWTH_LIMIT) {
      throw refusal(worstGuard);
    }
  }

  /** Returns a grid's Cholesky factor, packed row by row, with reciprocals on the diagonal. */
  public double[] factor(Structure.Grid grid) {
    int guard = grid.guard();
    int size = grid.points().size();
    SmallCholesky factor =
        SmallCholesky.of(
                Dense.matrix(
                    size,
                    size,
                    (i, j) -> correlation(grid, grid.points().get(i), grid.points().get(j))))
            .orElseThrow(() -> refusal(guard));
    double[] packed = new double[size * (size + 1) / 2];
    int next = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        packed[next++] = i == j ? 1 / factor.lower(i, j) : factor.lower(i, j);
      }
    }
    require(
        guard,
        Arrays.stream(factor.inverseFactor())
            .mapToDouble(row -> Dense.dot(row, row))
            .max()
            .orElseThrow());
    return packed;
  }

  private double correlation(Structure.Grid grid, double[] a, double[] b) {
    double product = 1;
    for (int k = 0; k < a.length; k++) {
      product *= metric.correlation(grid.inputs().get(k), a[k], b[k]);
    }
    return product;
  }

  /** Returns how large the boundaries' values are expected to be, in prior standard deviations. */
  private double valueSize() {
    double size = 1;
    for (int output = 0; output < metric.outputs; output++) {
      size =
          Math.max(size, Math.abs(metric.hyperparameters.mean(output)) / metric.deviations[output]);
    }
    return size;
  }

  private EmulatorException refusal(int index) {
    Structure.Guard guard = metric.structure.covariance().guards().get(index);
    double[] theta = metric.hyperparameters.theta();
    String lengths =
        guard.inputs().stream()
            .map(
                input ->
                    input == metric.axes.size()
                        ? "these correlations between the outputs"
                        : "theta = "
                            + theta[input]
                            + " for "
                            + metric.structure.axes().get(input).name())
            .collect(joining(", "));
    return new EmulatorException(
        "boundaries "
            + guard.boundaries()
            + " are too alike to tell apart in double precision with "
            + lengths
            + "; shorten theta, or keep only one of the boundaries that nearly coincide");
  }
}
