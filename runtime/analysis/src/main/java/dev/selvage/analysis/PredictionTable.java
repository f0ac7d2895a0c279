package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Variation;
import dev.selvage.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predictions as the rows of a table: each output's mean and variance, then any derivatives, then
 * any quantiles. Immutable.
 */
public final class PredictionTable {
  private final Predictor emulator;
  private final boolean noise;
  private final boolean gradient;
  private final double[] probabilities;
  private final Quantiles quantiles;
  private final int outputs;

  private PredictionTable(
      Predictor emulator, boolean noise, boolean gradient, double[] probabilities) {
    if (gradient
        && noise
        && emulator.parts().stream().anyMatch(PredictionTable::hasNoiseThatVaries)) {
      throw new EmulatorException(
          "with a range, on a scale such as the log, or as the fit found, the noise changes with the point, and the gradient leaves it out; drop --noise or --gradient");
    }
    this.emulator = emulator;
    this.noise = noise;
    this.gradient = gradient;
    this.probabilities = probabilities;
    quantiles = noise ? Quantiles.of(probabilities).withNoise() : Quantiles.of(probabilities);
    outputs = emulator.definition().outputs().size();
  }

  /** Returns the table of an emulator's means and variances. */
  public static PredictionTable of(Predictor emulator) {
    return new PredictionTable(emulator, false, false, new double[0]);
  }

  /** Returns a table that describes a new run, with its noise, or else the mean of many runs. */
  public PredictionTable withNoise(boolean likeOneRun) {
    return new PredictionTable(emulator, likeOneRun, gradient, probabilities);
  }

  /** Returns a table with or without the derivatives of each mean and variance by each input. */
  public PredictionTable withGradient(boolean wanted) {
    return new PredictionTable(emulator, noise, wanted, probabilities);
  }

  /** Returns a table with these {@link Quantiles}. */
  public PredictionTable withQuantiles(double... wanted) {
    return new PredictionTable(emulator, noise, gradient, wanted.clone());
  }

  /** Returns the columns' names, such as f_mean, f_variance, f_mean_d_x and f_q0.025. */
  public List<String> columns() {
    Definition definition = emulator.definition();
    List<String> moments =
        definition.outputs().stream()
            .flatMap(output -> Stream.of(output.name() + "_mean", output.name() + "_variance"))
            .toList();
    List<String> columns = new ArrayList<>(moments);
    if (gradient) {
      moments.forEach(
          moment ->
              IntStream.of(sloped())
                  .forEach(
                      input ->
                          columns.add(moment + "_d_" + definition.inputs().get(input).name())));
    }
    columns.addAll(quantiles.names(definition));
    Set<String> seen = new HashSet<>();
    for (String column : columns) {
      if (!seen.add(column)) {
        throw new EmulatorException(
            "two columns would be named '"
                + column
                + "'; rename an input or an output in the spec");
      }
    }
    return List.copyOf(columns);
  }

  /** Returns a row for each point, using all cores. */
  public double[][] rows(double[][] points) {
    double[][] rows = gradient ? withGradients(points) : moments(points);
    for (int i = 0; noise && i < points.length * outputs; i++) {
      rows[i / outputs][2 * (i % outputs) + 1] +=
          emulator.noise(points[i / outputs], i % outputs, i % outputs);
    }
    if (probabilities.length > 0) {
      double[][] values = quantiles.at(emulator, points, Parallel.cores());
      Arrays.setAll(
          rows,
          i -> DoubleStream.concat(DoubleStream.of(rows[i]), DoubleStream.of(values[i])).toArray());
    }
    return rows;
  }

  /** Returns the covariance matrix of all the outputs at some points, with any noise. */
  public double[][] covariance(double[][] points) {
    double[][] matrix = emulator.covariance(points);
    for (int row = 0; noise && row < matrix.length; row++) {
      for (int other = 0; other < outputs; other++) {
        matrix[row][row - row % outputs + other] +=
            emulator.noise(points[row / outputs], row % outputs, other);
      }
    }
    return matrix;
  }

  private static boolean hasNoiseThatVaries(Predictor part) {
    return part.hyperparameters().nugget() > 0
        && (Variation.of(part.hyperparameters()).variesNoise()
            || part.definition().outputs().stream()
                .anyMatch(output -> !OutputScale.of(output).isIdentity()));
  }

  private double[][] moments(double[][] points) {
    double[] means = new double[points.length * outputs];
    double[] variances = new double[means.length];
    emulator.predict(points, means, variances, Parallel.cores());
    return Dense.matrix(
        points.length,
        2 * outputs,
        (point, k) -> (k % 2 == 0 ? means : variances)[point * outputs + k / 2]);
  }

  /** The moments come first, where they are without the gradient. */
  private double[][] withGradients(double[][] points) {
    int inputs = emulator.definition().inputs().size();
    int moments = 2 * outputs;
    int[] sloped = sloped();
    double[][] rows = new double[points.length][moments * (1 + sloped.length)];
    double[] results = new double[points.length * moments * (1 + inputs)];
    emulator.predictGradient(points, results, Parallel.cores());
    for (int i = 0; i < points.length * moments; i++) {
      rows[i / moments][i % moments] = results[i * (1 + inputs)];
      for (int k = 0; k < sloped.length; k++) {
        rows[i / moments][moments + i % moments * sloped.length + k] =
            results[i * (1 + inputs) + 1 + sloped[k]];
      }
    }
    return rows;
  }

  /** Returns the inputs that have derivatives, which a category has not. */
  private int[] sloped() {
    List<Definition.Input> inputs = emulator.definition().inputs();
    return IntStream.range(0, inputs.size())
        .filter(input -> inputs.get(input).levels().isEmpty())
        .toArray();
  }
}
