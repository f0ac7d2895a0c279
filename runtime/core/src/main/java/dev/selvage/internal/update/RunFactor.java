package dev.selvage.internal.update;

import dev.selvage.internal.linear.LeftOut;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The runs' matrix K on any route, as a likelihood needs it: a matrix B that makes the scored
 * sites' results independent. On an exact route every site is scored, and BᵀB = K⁻¹.
 */
public interface RunFactor {
  /** Returns the sites that it reads. The scored ones come first. */
  RunSites runs();

  /** Returns log det K, which is the sum of the logs of the scored sites' conditional variances. */
  double logDeterminant();

  /** Returns B times a vector over the sites. */
  double[] whiten(double[] vector);

  /** Returns Bᵀ times what {@link #whiten} gives. It may be padded with zeros. */
  double[] weightsOf(double[] whitened);

  /** Returns the variance that was added to each site to keep clear of rounding. */
  double added();

  /** Returns, for each scored site, 1 over its variance when it is left out. */
  double[] precisions(int threads);

  /** Returns what predicts any group of the scored sites from the others, for each vector. */
  Function<int[], LeftOut> leavingOut(double[][] whitened, int threads);

  /** Returns every scored site, each predicted from the others. */
  default LeftOut leavingEachOut(double[] whitened, int threads) {
    double[] weights = weightsOf(whitened);
    double[] precisions = precisions(threads);
    return new LeftOut(
        List.of(
            IntStream.range(0, precisions.length)
                .mapToDouble(k -> weights[k] / precisions[k])
                .toArray()),
        DoubleStream.of(precisions).mapToObj(precision -> 1 / precision).toList());
  }

  /** A vector y over the sites, with its weights BᵀB y. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Solved(double[] values, double[] weights) {}

  /** Returns the derivatives of −log det K − Σ |B y|². */
  MatrixSlopes slopes(List<Solved> vectors, boolean withWarps, int threads);
}
