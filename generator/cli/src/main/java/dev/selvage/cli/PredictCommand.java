package dev.selvage.cli;

import dev.selvage.Predictor;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.support.AtomicFile;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = "Prints a table of points with each output's mean and variance.")
final class PredictCommand extends Subcommand {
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

  @Override
  void run(Terminal terminal) throws IOException {
    requireWritable(covariance, source.file, source.runs, at);
    Predictor emulator = source.trained(terminal);
    List<String> added =
        emulator.definition().outputs().stream()
            .flatMap(output -> Stream.of(output.name() + "_mean", output.name() + "_variance"))
            .toList();
    List<double[]> all = new ArrayList<>();
    try (PointReader reader =
        new PointReader(terminal, source.tables, at, emulator.definition(), false)) {
      terminal.print(
          writer -> {
            PointBatches.copy(
                terminal, reader, added, points -> predict(emulator, points, all), writer);
            if (covariance != null) {
              writeMatrix(covariance, emulator.covariance(all.toArray(double[][]::new)));
            }
          });
    }
  }

  private double[][] predict(Predictor emulator, double[][] points, List<double[]> all) {
    int outputs = emulator.definition().outputs().size();
    double[] means = new double[points.length * outputs];
    double[] variances = new double[means.length];
    emulator.predict(points, means, variances, Parallel.cores());
    double[][] rows = new double[points.length][2 * outputs];
    for (int i = 0; i < means.length; i++) {
      rows[i / outputs][2 * (i % outputs)] = means[i];
      rows[i / outputs][2 * (i % outputs) + 1] = variances[i];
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
