package dev.selvage.cli.commands;

import dev.selvage.Predictor;
import dev.selvage.analysis.PredictionTable;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.points.PointBatches;
import dev.selvage.cli.points.PointReader;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.support.AtomicFile;
import dev.selvage.support.Heap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  @Override
  void run(Terminal terminal) throws IOException {

    requireWritable(covariance, source.tablesAnd(source.file, at));
    Predictor emulator = source.trained(terminal);
    PredictionTable table =
        PredictionTable.of(emulator)
            .withNoise(noise)
            .withGradient(gradient)
            .withQuantiles(probabilities.stream().mapToDouble(Double::doubleValue).toArray());
    List<String> added = table.columns();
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
                points -> {
                  keep(points, all, emulator.definition().outputs().size());
                  return table.rows(points);
                },
                writer);
            if (covariance != null) {
              writeMatrix(covariance, table.covariance(all.toArray(double[][]::new)));
            }
          });
    }
  }

  private void keep(double[][] points, List<double[]> all, int outputs) {
    if (covariance != null) {
      all.addAll(Arrays.asList(points));
      double size = (double) all.size() * outputs;
      Heap.require(
          20 * size * size,
          Terminal.nameOf(at) + ": the covariance matrix of " + all.size() + " points or more",
          "use fewer points");
    }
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
