package dev.selvage.analysis.internal.sensitivity;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.sampling.SobolPoints;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Distribution;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TriangularDistribution;

/** Each input's distribution, which is even on its scale unless the spec gives one. */
final class Marginals {
  private final List<Axis> axes;
  private final DoubleUnaryOperator[] quantiles;

  Marginals(Definition definition) {
    axes = definition.inputs().stream().map(Axis::plain).toList();
    quantiles = axes.stream().map(Marginals::quantile).toArray(DoubleUnaryOperator[]::new);
  }

  /** Returns the point at some probabilities, which start at an offset. */
  double[] point(double[] probabilities, int offset) {
    double[] point = new double[quantiles.length];
    Arrays.setAll(point, input -> quantiles[input].applyAsDouble(probabilities[offset + input]));
    return point;
  }

  /** Returns some points that are spread as the inputs are. */
  double[][] points(int count, long seed) {
    return Stream.of(new SobolPoints(quantiles.length, new SplittableRandom(seed)).next(count))
        .map(each -> point(each, 0))
        .toArray(double[][]::new);
  }

  /** Returns each stated distribution, by its input's name. */
  Map<String, String> stated() {
    Map<String, String> stated = new LinkedHashMap<>();
    axes.forEach(axis -> axis.distribution().ifPresent(law -> stated.put(axis.name(), law.text())));
    return stated;
  }

  /** Returns a sentence on how the inputs were drawn. */
  String sentence() {
    Map<String, String> stated = stated();
    return stated.isEmpty()
        ? "The inputs are even over their ranges, on their scales."
        : stated.entrySet().stream()
                .map(each -> each.getKey() + " is " + each.getValue())
                .collect(joining(", ", "Within their ranges, ", "."))
            + (stated.size() < axes.size()
                ? " The other inputs are even over theirs, on their scales."
                : "");
  }

  /** A whole number takes the probability of all that rounds to it. */
  private static DoubleUnaryOperator quantile(Axis axis) {
    Distribution law = axis.distribution().orElse(null);
    if (law == null) {
      return axis::valueAt;
    }
    double margin = axis.integer() ? 0.5 : 0;
    DoubleUnaryOperator unrounded =
        cutOff(law, axis.min() - margin, axis.max() + (axis.periodic() ? -margin : margin));
    return probability -> {
      double value = unrounded.applyAsDouble(probability);
      return Math.max(axis.min(), Math.min(axis.max(), axis.integer() ? Math.rint(value) : value));
    };
  }

  private static DoubleUnaryOperator cutOff(Distribution law, double low, double high) {
    if (law.family() == Distribution.Family.TRIANGULAR) {
      return new TriangularDistribution(low, Math.min(high, law.location()), high)
          ::inverseCumulativeProbability;
    }
    NormalDistribution normal = new NormalDistribution();
    double from = normal.cumulativeProbability(law.standardised(low));
    double to = normal.cumulativeProbability(law.standardised(high));
    return probability -> {
      double value =
          law.location()
              + law.spread()
                  * normal.inverseCumulativeProbability(
                      Math.min(1, from + probability * (to - from)));
      return law.family() == Distribution.Family.LOGNORMAL ? Math.exp(value) : value;
    };
  }
}
