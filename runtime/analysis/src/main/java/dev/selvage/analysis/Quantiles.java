package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.definition.OutputScale;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * Quantiles of an emulator's beliefs, taken as normal on each output's own scale. They say more
 * than a variance where the output has a range, or a scale such as the log. Immutable.
 */
public final class Quantiles implements Serializable {
  private static final long serialVersionUID = 1;

  /** Below this, the inverse of the normal distribution loses its digits. */
  private static final double SMALLEST = 1e-10;

  private final double[] probabilities;
  private final boolean noisy;

  private Quantiles(double[] probabilities, boolean noisy) {
    this.probabilities = probabilities;
    this.noisy = noisy;
  }

  /** Returns the quantiles at some probabilities, each between 0 and 1. */
  public static Quantiles of(double... probabilities) {
    Set<Double> seen = new HashSet<>();
    for (double probability : probabilities) {
      if (!(probability > 0 && probability < 1)) {
        throw new EmulatorException(
            "a quantile's probability is "
                + probability
                + "; give a number between 0 and 1, such as 0.975");
      }
      if (probability < SMALLEST) {
        throw new EmulatorException(
            "a quantile's probability is " + probability + "; give 1e-10 or more");
      }
      if (!seen.add(probability)) {
        throw new EmulatorException(
            "the quantile " + probability + " is asked for twice; give it once");
      }
    }
    return new Quantiles(probabilities.clone(), false);
  }

  /** Returns the same quantiles of a new run, with the nugget. */
  public Quantiles withNoise() {
    return new Quantiles(probabilities, true);
  }

  /** Returns a name for each of a point's results, such as {@code f_q0.975}. */
  public List<String> names(Definition definition) {
    return definition.outputs().stream()
        .flatMap(
            output ->
                DoubleStream.of(probabilities)
                    .mapToObj(
                        p ->
                            output.name()
                                + "_q"
                                + BigDecimal.valueOf(p).stripTrailingZeros().toPlainString()))
        .toList();
  }

  /**
   * Returns a row for each point, in natural units: the first output's quantiles, then the next's.
   */
  public double[][] at(Predictor emulator, double[][] points, int threads) {
    int count = probabilities.length;
    double[][] rows = new double[points.length][emulator.definition().outputs().size() * count];
    double[] deviations =
        DoubleStream.of(probabilities)
            .map(new NormalDistribution()::inverseCumulativeProbability)
            .toArray();
    for (Part part : count == 0 ? List.<Part>of() : Part.of(emulator)) {
      int outputs = part.outputs();
      double[] means = new double[points.length * outputs];
      double[] variances = new double[means.length];
      part.latent().predict(points, means, variances, threads);
      for (int at = 0; at < means.length; at++) {
        int output = at % outputs;
        OutputScale scale = OutputScale.of(part.shown().definition().outputs().get(output));
        double sd =
            Math.sqrt(
                variances[at]
                    + (noisy ? part.latent().noise(points[at / outputs], output, output) : 0));
        for (int k = 0; k < count; k++) {
          rows[at / outputs][(part.firstOutput() + output) * count + k] =
              scale.natural(means[at] + deviations[k] * sd);
        }
      }
    }
    return rows;
  }
}
