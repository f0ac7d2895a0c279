package dev.selvage.analysis.internal.sampling;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.internal.assembly.LogScale;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.definition.Blueprint;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** A batch's means and variances. */
public final class Predictions {
  public final double[] means;
  public final double[] variances;

  /**
   * Returns an emulator's means, with variances that leave the runs out and so are no smaller than
   * its own.
   */
  public static Predictions bounding(Predictor emulator, double[][] points) {
    List<Part> parts = Part.of(emulator);
    if (parts.size() == 1) {
      return bounding(parts.get(0), points);
    }
    Predictions all = new Predictions(points.length * parts.size());
    for (Part part : parts) {
      Predictions own = bounding(part, points);
      part.spread(own.means, all.means, parts.size());
      part.spread(own.variances, all.variances, parts.size());
    }
    return all;
  }

  /** On the log scale, the natural variance needs the trained mean. */
  private static Predictions bounding(Part part, double[][] points) {
    Predictions predictions = new Predictions(part.latent().untrained(), points);
    if (part.latent().training().runs().size() > 0) {
      part.latent().mean(points, predictions.means);
    }
    LogScale.toNatural(part.shown().definition(), predictions.means, predictions.variances);
    return predictions;
  }

  private Predictions(int size) {
    means = new double[size];
    variances = new double[size];
  }

  public Predictions(Predictor emulator, double[][] points) {
    this(points.length * emulator.definition().outputs().size());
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
