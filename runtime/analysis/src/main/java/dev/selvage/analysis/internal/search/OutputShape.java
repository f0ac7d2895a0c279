package dev.selvage.analysis.internal.search;

import dev.selvage.Hyperparameters;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.SmallCholesky;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;

/**
 * Σ as free coordinates, up to its scale. Each output after the first has the log of its standard
 * deviation over the base's, and a direction for its row of a triangular factor of the
 * correlations.
 */
final class OutputShape {
  private OutputShape() {}

  static List<Coordinate> coordinates(int outputs) {
    List<Coordinate> coordinates = new ArrayList<>();
    for (int output = 1; output < outputs; output++) {
      coordinates.add(Coordinate.shape(4));
      coordinates.addAll(Collections.nCopies(output, Coordinate.shape(1.5)));
    }
    return coordinates;
  }

  /** Returns the point that gives the base's own Σ. */
  static double[] pointOf(Hyperparameters base) {
    SmallCholesky factor = SmallCholesky.of(base.varianceMatrix()).orElseThrow();
    DoubleStream.Builder point = DoubleStream.builder();
    for (int output = 1; output < base.outputs(); output++) {
      point.add(0);
      for (int other = 0; other < output; other++) {
        point.add(FastMath.asinh(factor.lower(output, other) / factor.lower(output, output)));
      }
    }
    return point.build().toArray();
  }

  static double[][] variance(Hyperparameters base, double[] point) {
    double[][] factor = Dense.identity(base.outputs());
    int next = 0;
    for (int output = 0; output < factor.length; output++) {
      double length =
          Math.sqrt(base.variance(output)) * (output == 0 ? 1 : Math.exp(point[next++]));
      for (int other = 0; other < output; other++) {
        factor[output][other] = Math.sinh(point[next++]);
      }
      factor[output] =
          Dense.times(
              length / Math.sqrt(Dense.dot(factor[output], factor[output])), factor[output]);
    }
    return Dense.matrix(factor.length, factor.length, (i, j) -> Dense.dot(factor[i], factor[j]));
  }
}
