package dev.selvage.cli.commands;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Scale;
import dev.selvage.analysis.Quantiles;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.points.PointBatches;
import dev.selvage.cli.points.PointReader;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.AtomicFile;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = "Prints a table of points with each output's mean and variance.")
public final class PredictCommand extends Subcommand {
  @Mixin private EmulatorOptions source = new EmulatorOptions();

  @Option(
      names = "--at",
      required = true,
      paramLabel = "CSV",
      description = "The points; - reads standard input.")
  private String at = "";

  @Option(
      names = "--covariance",
      paramLabel = "FILE",
      description = "Also write the covariance matrix of all the predictions.")
  private @Nullable Path covariance;

  @Option(names = "--noise", description = "Give the variance of a new run, with the nugget.")
  private boolean noise;

  @Option(
      names = "--gradient",
      description = "Also give the derivatives of each mean and variance by each input.")
  private boolean gradient;

  @Option(
      names = "--quantiles",
      split = ",",
      paramLabel = "P,...",
      hideParamSyntax = true,
      description = "Also give these quantiles, as in 0.025,0.975. They are exact on any scale.")
  private List<Double> probabilities = new ArrayList<>();

  private Quantiles quantiles = Quantiles.of();

  @Override
  void run(Terminal terminal) throws IOException {
    quantiles = Quantiles.of(probabilities.stream().mapToDouble(Double::doubleValue).toArray());
    quantiles = noise ? quantiles.withNoise() : quantiles;
    requireWritable(covariance, source.tablesAnd(source.file, at));
    Predictor emulator = source.trained(terminal);
    List<String> added = columns(emulator.definition());
    if (gradient
        && noise
        && emulator.parts().stream().anyMatch(PredictCommand::hasNoiseThatVaries)) {
      throw new UsageException(
          "selvage predict: on the log scale the noise changes with the point, and --gradient leaves it out; drop --noise or --gradient");
    }
    PointBatches.requireNew(emulator.definition(), added);
    List<double[]> all = new ArrayList<>();
    try (PointReader reader =
        new PointReader(
            terminal, source.tables, at, emulator.definition(), PointReader.Row.INPUTS)) {
      terminal.print(
          writer -> {
            PointBatches.copy(
                terminal,
                reader,
                added,
                List.of(),
                points -> predict(emulator, points, all),
                writer);
            if (covariance != null) {
              writeMatrix(covariance, jointCovariance(emulator, all));
            }
          });
    }
  }

  private List<String> columns(Definition definition) {
    List<String> moments =
        definition.outputs().stream()
            .flatMap(output -> Stream.of(output.name() + "_mean", output.name() + "_variance"))
            .toList();
    List<String> columns = new ArrayList<>(moments);
    if (gradient) {
      moments.forEach(
          moment ->
              definition.inputs().forEach(input -> columns.add(moment + "_d_" + input.name())));
    }
    columns.addAll(quantiles.names(definition));
    Set<String> seen = new HashSet<>();
    for (String column : columns) {
      if (!seen.add(column)) {
        throw new UsageException(
            "selvage predict: two columns would be named "
                + Words.quote(column)
                + "; rename an input or an output in the spec");
      }
    }
    return columns;
  }

  private static boolean hasNoiseThatVaries(Predictor part) {
    return part.hyperparameters().nugget() > 0
        && part.definition().outputs().stream().anyMatch(output -> output.scale() == Scale.LOG);
  }

  private static double[][] moments(Predictor emulator, double[][] points, int outputs) {
    double[] means = new double[points.length * outputs];
    double[] variances = new double[means.length];
    emulator.predict(points, means, variances, Parallel.cores());
    double[][] rows = new double[points.length][2 * outputs];
    for (int i = 0; i < means.length; i++) {
      rows[i / outputs][2 * (i % outputs)] = means[i];
      rows[i / outputs][2 * (i % outputs) + 1] = variances[i];
    }
    return rows;
  }

  /** The moments come first, where they are without the gradient. */
  private static double[][] withGradients(Predictor emulator, double[][] points, int outputs) {
    int inputs = emulator.definition().inputs().size();
    int moments = 2 * outputs;
    double[][] rows = new double[points.length][moments * (1 + inputs)];
    double[] results = new double[points.length * moments * (1 + inputs)];
    emulator.predictGradient(points, results, Parallel.cores());
    for (int i = 0; i < points.length * moments; i++) {
      rows[i / moments][i % moments] = results[i * (1 + inputs)];
      System.arraycopy(
          results, i * (1 + inputs) + 1, rows[i / moments], moments + i % moments * inputs, inputs);
    }
    return rows;
  }

  private double[][] predict(Predictor emulator, double[][] points, List<double[]> all) {
    int outputs = emulator.definition().outputs().size();
    double[][] rows =
        gradient ? withGradients(emulator, points, outputs) : moments(emulator, points, outputs);
    for (int i = 0; noise && i < points.length * outputs; i++) {
      rows[i / outputs][2 * (i % outputs) + 1] +=
          emulator.noise(points[i / outputs], i % outputs, i % outputs);
    }
    if (!probabilities.isEmpty()) {
      double[][] values = quantiles.at(emulator, points, Parallel.cores());
      Arrays.setAll(
          rows,
          i -> DoubleStream.concat(DoubleStream.of(rows[i]), DoubleStream.of(values[i])).toArray());
    }
    if (covariance != null) {
      all.addAll(Arrays.asList(points));
      double size = (double) all.size() * outputs;
      Heap.require(
          20 * size * size,
          Terminal.nameOf(at) + ": the covariance matrix of " + all.size() + " points or more",
          "use fewer points");
    }
    return rows;
  }

  private double[][] jointCovariance(Predictor emulator, List<double[]> points) {
    double[][] matrix = emulator.covariance(points.toArray(double[][]::new));
    int outputs = emulator.definition().outputs().size();
    for (int row = 0; noise && row < matrix.length; row++) {
      for (int other = 0; other < outputs; other++) {
        matrix[row][row - row % outputs + other] +=
            emulator.noise(points.get(row / outputs), row % outputs, other);
      }
    }
    return matrix;
  }

  private static void writeMatrix(Path file, double[][] matrix) throws IOException {
    AtomicFile.write(
        file,
        writer -> {
          CsvWriter csv = new CsvWriter(writer);
          for (double[] row : matrix) {
            csv.numbers(row).endRow();
          }
        });
  }
}
