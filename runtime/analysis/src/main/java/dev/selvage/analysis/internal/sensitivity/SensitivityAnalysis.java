package dev.selvage.analysis.internal.sensitivity;

import com.google.gson.JsonObject;
import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.support.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An emulator's indices, with the spread of each output and how far the emulator's own variance
 * lets them be trusted.
 */
public final class SensitivityAnalysis {
  public static final List<String> HEADER =
      List.of("output", "mean", "sd", "2.5%", "25%", "50%", "75%", "97.5%", "emulator's share");

  private static final List<Double> QUANTILES = List.of(0.025, 0.25, 0.5, 0.75, 0.975);
  private static final int POINTS = 2048;

  /**
   * Beyond this share of an output's variance, what the emulator does not know could reorder the
   * inputs.
   */
  private static final double TRUSTED = 0.05;

  private static final double ROUGH = 0.01;

  public final Predictor emulator;
  public final Definition definition;
  public final Indices indices;
  private final long seed;
  private final Marginals marginals;
  private final List<double[]> sorted;
  private final double[] unknown;

  public SensitivityAnalysis(Predictor emulator, long seed, int threads, DoubleConsumer progress) {
    this.emulator = emulator;
    this.seed = seed;
    definition = emulator.definition();
    marginals = new Marginals(definition);
    indices = Indices.of(emulator, seed, threads, progress);
    int outputs = definition.outputs().size();
    sorted = IntStream.range(0, outputs).mapToObj(indices::sorted).toList();
    double[] variances = new Predictions(emulator, marginals.points(POINTS, seed)).variances;
    unknown = new double[outputs];
    for (int at = 0; at < variances.length; at++) {
      unknown[at % outputs] += variances[at] / POINTS;
    }
    progress.accept(1);
  }

  public double quantile(int output, double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new EmulatorException("the probability is " + probability + "; give one from 0 to 1");
    }
    double[] values = sorted.get(output);
    return values[Math.min(values.length - 1, (int) (probability * values.length))];
  }

  /**
   * Returns the emulator's average variance, as a share of that and the mean's variance together.
   */
  public double unknownShare(int output) {
    return unknown[output] == 0 ? 0 : 1 / (1 + indices.variance(output) / unknown[output]);
  }

  /**
   * Returns the average of every output's mean with one input at each of some values, in the order
   * of a batch.
   */
  public double[] mainEffect(int input, double[] values, int points) {
    List<Definition.Input> inputs = definition.inputs();
    double[][] batch = marginals.points(points, seed);
    int outputs = unknown.length;
    double[] means =
        Predictions.inBatches(
            values.length * points,
            inputs.size(),
            at -> {
              double[] x = batch[at % points].clone();
              x[input] = values[at / points];
              return x;
            },
            some -> Predictions.means(emulator, some));

    double[] effect = new double[values.length * outputs];
    for (int at = 0; at < means.length; at++) {
      effect[at / (points * outputs) * outputs + at % outputs] += means[at] / points;
    }
    return effect;
  }

  public List<String> warnings(int output) {
    if (indices.variance(output) == 0) {
      return List.of(
          "the mean of "
              + name(output)
              + " is the same at every point that was tried, so its indices are given as 0");
    }
    List<String> warnings = new ArrayList<>();
    if (unknownShare(output) > TRUSTED) {
      warnings.add(
          "the emulator's own variance is "
              + Figures.percentage(unknownShare(output))
              + " of all that of "
              + name(output)
              + ", which is too large to trust its indices: they describe only the mean; add runs, and fit again");
    }
    if (indices.largestError(output) > ROUGH) {
      warnings.add(
          "the indices of "
              + name(output)
              + " have sampling errors of up to "
              + Figures.number(indices.largestError(output))
              + ", and perhaps more; if a few extreme values rule its variance, study its logarithm");
    }
    return warnings;
  }

  /** Returns a sentence on how the inputs were drawn. */
  public String inputs() {
    return marginals.sentence();
  }

  /** Returns a warning if the inputs are not independent. */
  public Optional<String> dependence() {
    return definition.constraints().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Sobol indices assume independent inputs, so every figure here is over the whole ranges, and ignores "
                + String.join(", ", definition.constraints())
                + "; to study only what that allows, choose inputs that are free of it");
  }

  public List<String> warnings() {
    return Stream.concat(
            dependence().stream(),
            IntStream.range(0, unknown.length).boxed().flatMap(output -> warnings(output).stream()))
        .toList();
  }

  public List<List<String>> rows() {
    return IntStream.range(0, unknown.length)
        .mapToObj(
            output ->
                Stream.of(
                        Stream.of(name(output)),
                        Stream.concat(
                                Stream.of(
                                    indices.mean(output), Math.sqrt(indices.variance(output))),
                                QUANTILES.stream().map(p -> quantile(output, p)))
                            .map(
                                value ->
                                    Figures.number(value, Math.sqrt(indices.variance(output)))),
                        Stream.of(Figures.percentage(unknownShare(output))))
                    .flatMap(cells -> cells)
                    .toList())
        .toList();
  }

  public String json() {
    return Json.text(
        Json.object(
            "points",
            indices.points(),
            "distributions",
            marginals.stated(),
            "outputs",
            IntStream.range(0, unknown.length).mapToObj(this::json).toList(),
            "warnings",
            warnings()));
  }

  private JsonObject json(int output) {
    JsonObject quantiles = new JsonObject();
    QUANTILES.forEach(p -> quantiles.add(p.toString(), Json.finite(quantile(output, p))));
    JsonObject inputs = new JsonObject();
    for (Definition.Input input : definition.inputs()) {
      Indices.Estimate first = indices.first(output, inputs.size());
      Indices.Estimate total = indices.total(output, inputs.size());
      inputs.add(
          input.name(),
          Json.object(
              "first",
              Json.finite(first.value()),
              "total",
              Json.finite(total.value()),
              "firstError",
              Json.finite(first.error()),
              "totalError",
              Json.finite(total.error())));
    }
    return Json.object(
        "output",
        name(output),
        "mean",
        Json.finite(indices.mean(output)),
        "sd",
        Json.finite(Math.sqrt(indices.variance(output))),
        "quantiles",
        quantiles,
        "emulatorShare",
        Json.finite(unknownShare(output)),
        "inputs",
        inputs);
  }

  private String name(int output) {
    return definition.outputs().get(output).name();
  }
}
