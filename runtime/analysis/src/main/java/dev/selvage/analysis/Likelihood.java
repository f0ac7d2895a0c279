package dev.selvage.analysis;

import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multTransA;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * The likelihood of the runs given the boundaries, with the constant means and the variance's scale
 * at their best values. With residuals E and matrix K, it is that of E ~ N(0, S ⊗ K).
 */
final class Likelihood {
  /** Keeps the likelihood smooth where K is nearly singular, as a fraction of its diagonal. */
  private static final double JITTER = 1e-10;

  /** Keeps Σ positive definite when outputs are collinear, as a fraction of its diagonal. */
  private static final double RIDGE = 1e-8;

  final RunSystem system;
  private final Predictor untrained;
  private final List<Integer> freeMeans;
  private final boolean freeVariance;

  Likelihood(Predictor untrained, RunSystem system, List<Integer> freeMeans, boolean freeVariance) {
    this.untrained = untrained;
    this.system = system;
    this.freeMeans = freeMeans;
    this.freeVariance = freeVariance;
  }

  /** Returns how many independent residuals each column has once the means are estimated. */
  int freedom() {
    return system.rows
        - (system.columns == system.outputs ? Math.min(1, freeMeans.size()) : freeMeans.size());
  }

  /** Returns the fit at some hyperparameters, or nothing where the matrix cannot be factored. */
  Optional<Profile> at(Hyperparameters given) {
    return RunSystem.factor(matrix(given)).map(lower -> new Profile(given, lower));
  }

  DMatrixRMaj matrix(Hyperparameters given) {
    DMatrixRMaj matrix = system.matrix(untrained.withHyperparameters(given));
    for (int row = 0; row < system.rows; row++) {
      matrix.set(row, row, matrix.get(row, row) * (1 + JITTER));
    }
    return matrix;
  }

  DMatrixRMaj residuals(Hyperparameters given) {
    return system.residuals(untrained.withHyperparameters(given));
  }

  /** The best means and scale for one K. */
  final class Profile {
    final DMatrixRMaj lower;
    final double[] means;
    final double logLikelihood;

    /** Minus twice the derivative of the log likelihood by Eᵀ K⁻¹ E. */
    final DMatrixRMaj sensitivity;

    private final Hyperparameters given;
    private final DMatrixRMaj scatter;

    private Profile(Hyperparameters given, DMatrixRMaj lower) {
      this.given = given;
      this.lower = lower;
      means = given.means();
      DMatrixRMaj residuals = residuals(given);
      DMatrixRMaj whitened = whiten(residuals.copy());
      if (!freeMeans.isEmpty()) {
        estimateMeans(residuals, whitened);
      }
      scatter = multTransA(whitened, whitened, null);
      int columns = system.columns;
      DMatrixRMaj scale = freeVariance ? scale(freedom()) : givenScale();
      DMatrixRMaj scaleFactor =
          RunSystem.factor(scale)
              .orElseThrow(
                  () -> new EmulatorException("the outputs are too large to fit; rescale them"));
      sensitivity = RunSystem.inverse(scaleFactor);
      double quadratic =
          freeVariance
              ? (double) freedom() * columns
              : CommonOps_DDRM.trace(mult(sensitivity, scatter, null));
      logLikelihood =
          -0.5
              * (columns * logDeterminant(lower)
                  + system.rows * logDeterminant(scaleFactor)
                  + quadratic
                  + (double) system.rows * columns * Math.log(2 * Math.PI));
      if (freeVariance) {
        CommonOps_DDRM.scale((double) system.rows / freedom(), sensitivity);
        IntStream.range(0, columns)
            .forEach(i -> sensitivity.set(i, i, sensitivity.get(i, i) * (1 + RIDGE)));
      }
    }

    /**
     * Returns the hyperparameters, with a free variance estimated on so many degrees of freedom.
     */
    Hyperparameters estimate(double freedom) {
      Hyperparameters result = given.withMean(means);
      if (!freeVariance) {
        return result;
      }
      DMatrixRMaj scale = scale(freedom);
      if (system.columns < system.outputs) {
        DMatrixRMaj shape = new DMatrixRMaj(given.varianceMatrix());
        CommonOps_DDRM.scale(scale.get(0), shape);
        return result.withVariance(shape.get2DData());
      }
      return result.withVariance(scale.get2DData());
    }

    /**
     * Returns whether some run is so nearly given by the others that the jitter stands in for
     * noise.
     */
    boolean leansOnJitter() {
      return IntStream.range(0, system.rows)
          .anyMatch(
              row ->
                  Math.pow(lower.get(row, row), 2)
                      < 10
                          * JITTER
                          * IntStream.rangeClosed(0, row)
                              .mapToDouble(k -> Math.pow(lower.get(row, k), 2))
                              .sum());
    }

    DMatrixRMaj whiten(DMatrixRMaj values) {
      TriangularSolver_DDRM.solveL(lower.data, values.data, values.numRows, values.numCols);
      return values;
    }

    /**
     * Generalised least squares. The adjusted mean is linear in the constants, so one step is
     * exact.
     */
    private void estimateMeans(DMatrixRMaj residuals, DMatrixRMaj whitened) {
      List<DMatrixRMaj> responses = new ArrayList<>();
      for (int output : freeMeans) {
        double[] moved = means.clone();
        moved[output] += Math.sqrt(given.variance(output));
        responses.add(
            whiten(CommonOps_DDRM.subtract(residuals, residuals(given.withMean(moved)), null)));
      }
      // The ridge holds a mean that the boundaries have made irrelevant where it was.
      DMatrixRMaj normal = CommonOps_DDRM.identity(responses.size());
      DMatrixRMaj right = new DMatrixRMaj(responses.size(), 1);
      for (int i = 0; i < responses.size(); i++) {
        right.set(i, dot(responses.get(i), whitened));
        for (int j = 0; j < responses.size(); j++) {
          normal.set(
              i,
              j,
              dot(responses.get(i), responses.get(j))
                  + (i == j ? RIDGE * system.varianceScale(given, freeMeans.get(i)) : 0));
        }
      }
      DMatrixRMaj steps = right.createLike();
      CommonOps_DDRM.solve(normal, right, steps);
      for (int i = 0; i < responses.size(); i++) {
        means[freeMeans.get(i)] += steps.get(i) * Math.sqrt(given.variance(freeMeans.get(i)));
        CommonOps_DDRM.addEquals(whitened, -steps.get(i), responses.get(i));
      }
    }

    private DMatrixRMaj scale(double freedom) {
      DMatrixRMaj scale = scatter.copy();
      CommonOps_DDRM.divide(scale, freedom);
      for (int i = 0; i < system.columns; i++) {
        scale.set(i, i, scale.get(i, i) * (1 + RIDGE) + 1e-24 * system.varianceScale(given, i));
      }
      return scale;
    }

    private DMatrixRMaj givenScale() {
      return system.columns == system.outputs
          ? new DMatrixRMaj(given.varianceMatrix())
          : CommonOps_DDRM.identity(1);
    }
  }

  static double dot(DMatrixRMaj a, DMatrixRMaj b) {
    double sum = 0;
    for (int i = 0; i < a.getNumElements(); i++) {
      sum += a.data[i] * b.data[i];
    }
    return sum;
  }

  private static double logDeterminant(DMatrixRMaj lower) {
    return 2 * IntStream.range(0, lower.numRows).mapToDouble(i -> Math.log(lower.get(i, i))).sum();
  }
}
