package dev.selvage.analysis.internal.design;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.simd.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Picks candidates one at a time, each the furthest from all that is taken. */
final class Remotest {
  private Remotest() {}

  /**
   * Each input counts in units of the candidates' own spread, so that a narrow region is filled
   * too.
   */
  static double[][] of(
      List<Definition.Input> inputs, List<double[]> candidates, double[][] taken, int count) {
    double[] spreads = new double[inputs.size()];
    Arrays.setAll(
        spreads,
        input ->
            Math.sqrt(
                StatUtils.variance(
                    candidates.stream()
                        .mapToDouble(x -> inputs.get(input).fractionOf(x[input]))
                        .toArray())));
    Topology[] topologies =
        inputs.stream().map(input -> Axis.plain(input).topology()).toArray(Topology[]::new);
    UnaryOperator<double[]> scaled = x -> Places.of(inputs, x);
    ToDoubleBiFunction<double[], double[]> distance =
        (a, b) -> {
          double sum = 0;
          for (int input = 0; input < a.length; input++) {
            sum +=
                spreads[input] > 0
                    ? Math.pow(topologies[input].distance(a[input] - b[input]) / spreads[input], 2)
                    : 0;
          }
          return sum;
        };
    double[][] places = candidates.stream().map(scaled).toArray(double[][]::new);
    double[] remoteness = new double[places.length];
    Arrays.fill(remoteness, Double.POSITIVE_INFINITY);
    Consumer<double[]> take =
        place ->
            Arrays.setAll(
                remoteness, k -> Math.min(remoteness[k], distance.applyAsDouble(places[k], place)));
    Stream.of(taken).map(scaled).forEach(take);

    double[][] picks = new double[count][];
    for (int pick = 0; pick < count; pick++) {
      int remotest = Dense.largest(remoteness);
      picks[pick] = candidates.get(remotest);
      take.accept(places[remotest]);
    }
    return picks;
  }
}
