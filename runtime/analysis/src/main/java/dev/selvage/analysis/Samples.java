package dev.selvage.analysis;

import static java.util.Objects.requireNonNull;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Draws whole functions from an emulator's beliefs, taken as a Gaussian process. */
public final class Samples {
  private Samples() {}

  /** Returns joint draws of all outputs at some points. Each draw lies in the order of a batch. */
  public static double[][] draw(Predictor emulator, double[][] points, int count, long seed) {
    if (count < 0) {
      throw new EmulatorException("the number of draws is " + count + "; give 0 or more");
    }
    double[] means = Predictions.means(emulator, points);
    if (means.length == 0) {
      return new double[count][0];
    }
    DMatrixRMaj root = root(emulator.covariance(points), emulator.hyperparameters());
    SplittableRandom random = new SplittableRandom(seed);
    double[][] draws = new double[count][];
    for (int draw = 0; draw < count; draw++) {
      DMatrixRMaj normals =
          new DMatrixRMaj(
              DoubleStream.generate(random::nextGaussian).limit(means.length).toArray());
      DMatrixRMaj values = new DMatrixRMaj(means);
      CommonOps_DDRM.multAdd(root, normals, values);
      draws[draw] = values.data;
    }
    return draws;
  }

  /** By eigenvectors, because close points and points on a boundary make the matrix singular. */
  private static DMatrixRMaj root(double[][] covariance, Hyperparameters given) {
    int size = covariance.length;
    double[] deviations =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.sqrt(given.variance(i % given.outputs())))
            .toArray();
    DMatrixRMaj scaled = new DMatrixRMaj(covariance);
    CommonOps_DDRM.divideRows(deviations, scaled);
    CommonOps_DDRM.divideCols(scaled, deviations);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(scaled)) {
      throw new EmulatorException(
          "the covariance matrix of these points could not be decomposed; use fewer");
    }
    DMatrixRMaj root = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      double length = Math.sqrt(Math.max(0, eigen.getEigenvalue(k).real));
      DMatrixRMaj vector = requireNonNull(eigen.getEigenVector(k));
      for (int i = 0; i < size; i++) {
        root.set(i, k, covariance[i][i] == 0 ? 0 : deviations[i] * length * vector.get(i));
      }
    }
    return root;
  }
}
