package dev.selvage.spi;

import static java.util.stream.Collectors.joining;

import dev.selvage.EmulatorException;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** Refuses boundaries that double precision cannot tell apart, and factors the grids. */
final class Conditioning {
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

  Conditioning(Metric metric) {
    this.metric = metric;
  }

  void require(int guard, double amplification) {
    if (!(amplification > 0 && amplification <= LIMIT)) {
      throw refusal(guard);
    }
    if (amplification > worst) {
      worst = amplification;
      worstGuard = guard;
    }
    worstOfFamily.merge(metric.layout.guards.get(guard).family(), amplification, Math::max);
    double growth = 1;
    for (double each : worstOfFamily.values()) {
      growth *= Math.sqrt(each);
    }
    if (growth > 100 && growth * valueSize() > GROWTH_LIMIT) {
      throw refusal(worstGuard);
    }
  }

  /** Returns a grid's Cholesky factor, packed row by row, with reciprocals on the diagonal. */
  double[] factor(Layout.Grid grid) {
    int guard = grid.guard();
    int size = grid.points().size();
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix.set(i, j, correlation(grid, grid.points().get(i), grid.points().get(j)));
      }
    }
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
    if (!cholesky.decompose(matrix)) {
      throw refusal(guard);
    }
    DMatrixRMaj lower = cholesky.getT(null);
    double[] packed = new double[size * (size + 1) / 2];
    int next = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        packed[next++] = i == j ? 1 / lower.get(i, j) : lower.get(i, j);
      }
    }
    TriangularSolver_DDRM.invertLower(lower.data, size);
    CommonOps_DDRM.elementMult(lower, lower);
    require(guard, CommonOps_DDRM.elementMax(CommonOps_DDRM.sumRows(lower, null)));
    return packed;
  }

  private double correlation(Layout.Grid grid, double[] a, double[] b) {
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
    Layout.Guard guard = metric.layout.guards.get(index);
    double[] theta = metric.hyperparameters.theta();
    String lengths =
        guard.inputs().stream()
            .map(
                input ->
                    input == metric.inputs
                        ? "these correlations between the outputs"
                        : "theta = "
                            + theta[input]
                            + " for "
                            + metric.layout.axes.get(input).name())
            .collect(joining(", "));
    return new EmulatorException(
        "boundaries "
            + guard.boundaries()
            + " are too alike to tell apart in double precision with "
            + lengths
            + "; shorten theta, or keep only one of the boundaries that nearly coincide");
  }
}
