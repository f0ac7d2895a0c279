package dev.selvage.analysis;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Training;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * The results that training uses, as a linear system given the boundaries.
 *
 * <p>Where outputs share weights there is a row for each run, a column for each output, and the
 * matrix is a correlation. Otherwise there is a row for each result, one column, and a covariance.
 */
final class RunSystem {
  private static final int MOST_JITTER_STEPS = 12;

  final int rows;
  final int columns;
  final int outputs;
  final double[][] inputs;
  final double[][] results;
  private final int[] places;

  RunSystem(Predictor trained) {
    Training training = trained.training();
    inputs = training.runs().inputs();
    results = training.runs().outputs();
    outputs = trained.definition().outputs().size();
    columns = trained.definition().sharesWeights() ? outputs : 1;
    places =
        IntStream.range(0, inputs.length * outputs)
            .filter(at -> at % columns == 0 && training.uses(at / outputs, at % outputs))
            .toArray();
    rows = places.length;
    long needed = 56L * rows * rows + (32L << 20);
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new EmulatorException(
          "fitting or leaving out among "
              + rows
              + " results needs about "
              + (needed >> 20)
              + " MB of heap, and the JVM has "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; raise it with -Xmx, or use fewer runs");
    }
  }

  int runOf(int row) {
    return places[row] / outputs;
  }

  int outputOf(int row, int column) {
    return places[row] % outputs + column;
  }

  /** Returns values given in the order of a batch over the runs, in the system's shape. */
  DMatrixRMaj arrange(IntToDoubleFunction batch) {
    DMatrixRMaj arranged = new DMatrixRMaj(rows, columns);
    Arrays.setAll(arranged.data, at -> batch.applyAsDouble(places[at / columns] + at % columns));
    return arranged;
  }

  /** Returns the results less an untrained emulator's means. */
  DMatrixRMaj residuals(Predictor untrained) {
    double[] means = Predictions.means(untrained, inputs);
    return arrange(at -> results[at / outputs][at % outputs] - means[at]);
  }

  /** Returns the matrix of an untrained emulator, with the runs' noise. */
  DMatrixRMaj matrix(Predictor untrained) {
    Hyperparameters given = untrained.hyperparameters();
    double scale = columns == outputs ? 1 / given.variance(0) : 1;
    DMatrixRMaj matrix = new DMatrixRMaj(rows, rows);
    for (int output = 0; output < outputs / columns; output++) {
      int[] own = rowsOf(output);
      for (int other = 0; other < outputs / columns; other++) {
        int[] others = rowsOf(other);
        double[][] block = untrained.covariance(points(own), output, points(others), other);
        double noise = given.nugget() * given.covariance(output, other);
        int[] otherRuns = Arrays.stream(others).map(this::runOf).toArray();
        for (int i = 0; i < own.length; i++) {
          int run = runOf(own[i]);
          for (int j = 0; j < others.length; j++) {
            matrix.unsafe_set(
                own[i],
                others[j],
                scale * (run == otherRuns[j] ? block[i][j] + noise : block[i][j]));
          }
        }
      }
    }
    return matrix;
  }

  /** Returns the factor from the matrix's entries to the variances of an output's results. */
  double varianceScale(Hyperparameters given, int output) {
    return columns == outputs ? given.variance(output) : 1;
  }

  /** Returns the lower Cholesky factor, or nothing if the matrix is not positive definite. */
  static Optional<DMatrixRMaj> factor(DMatrixRMaj matrix) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(matrix.numRows, true);
    return cholesky.decompose(matrix.copy()) ? Optional.of(cholesky.getT(null)) : Optional.empty();
  }

  /**
   * Returns the inverse of an emulator's matrix, with training's jitter or the least that serves.
   */
  DMatrixRMaj precision(Predictor trained) {
    DMatrixRMaj matrix = matrix(trained.untrained());
    Hyperparameters given = trained.hyperparameters();
    double jitter = trained.training().jitter();
    for (int step = 0; step < MOST_JITTER_STEPS; step++) {
      for (int row = 0; row < rows; row++) {
        int output = outputOf(row, 0);
        matrix.add(row, row, jitter * given.variance(output) / varianceScale(given, output));
      }
      Optional<DMatrixRMaj> lower = factor(matrix);
      if (lower.isPresent()) {
        return inverse(lower.get());
      }
      jitter = Math.max(1e-15, 10 * jitter);
    }
    throw new EmulatorException(
        "the runs' covariance matrix cannot be factored; shorten theta, or give the prior a nugget");
  }

  /** Returns (L Lᵀ)⁻¹. */
  static DMatrixRMaj inverse(DMatrixRMaj lower) {
    DMatrixRMaj inverted = lower.copy();
    TriangularSolver_DDRM.invertLower(inverted.data, inverted.numRows);
    return CommonOps_DDRM.multTransA(inverted, inverted, null);
  }

  private int[] rowsOf(int output) {
    return IntStream.range(0, rows).filter(row -> outputOf(row, 0) == output).toArray();
  }

  private double[][] points(int[] chosen) {
    return Arrays.stream(chosen).mapToObj(row -> inputs[runOf(row)]).toArray(double[][]::new);
  }
}
