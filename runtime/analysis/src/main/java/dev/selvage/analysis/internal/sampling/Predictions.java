package dev.selvage.analysis.internal.sampling;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.internal.definition.Blueprint;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** A batch's means and variances. */
public final class Predictions {
  public final double[] means;
  public final double[] variances;

  public Predictions(double[] means, double[] variances) {
    this.means = means;
    this.variances = variances;
  }

  public Predictions(Predictor emulator, double[][] points) {
    means = new double[points.length * emulator.definition().outputs().size()];
    variances = new double[means.length];
    emulator.predict(points, means, variances);
  }

  public static double[] means(Predictor emulator, double[][] points) {
    double[] means = new double[points.length * emulator.definition().outputs().size()];
    emulator.mean(points, means);
    return means;
  }

  /** Returns a generated class's variances, for which no solver need be asked. */
  public static double[] variances(Predictor latent, double[][] points) {
    return Blueprint.of(latent)
        .functions()
        .withoutValues(() -> new Predictions(latent, points).variances);
  }

  /** Returns the means, with NaN at each point where a function of the spec has no value. */
  public static double[] meansWhereDefined(Predictor emulator, double[][] points) {
    return whereDefined(emulator, points, batch -> means(emulator, batch));
  }

  /** As {@link #meansWhereDefined}, for the variances. */
  public static double[] variancesWhereDefined(Predictor emulator, double[][] points) {
    return whereDefined(emulator, points, batch -> variances(emulator, batch));
  }

  private static double[] whereDefined(
      Predictor emulator, double[][] points, Function<double[][], double[]> predict) {
    try {
      return predict.apply(points);
    } catch (EmulatorException e) {
      return points.length == 1
          ? DoubleStream.generate(() -> Double.NaN)
              .limit(emulator.definition().outputs().size())
              .toArray()
          : Arrays.stream(points)
              .flatMapToDouble(
                  x -> DoubleStream.of(whereDefined(emulator, new double[][] {x}, predict)))
              .toArray();
    }
  }
}
