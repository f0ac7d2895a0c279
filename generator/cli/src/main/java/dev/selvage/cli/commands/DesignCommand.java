package dev.selvage.cli.commands;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Remainder;
import dev.selvage.cli.options.EmulatorOptions;
import dev.selvage.cli.points.PointReader;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "design",
    description =
        "Prints where to run the simulator next: by default, where that lowers the average variance most.")
public final class DesignCommand extends Subcommand {
  @Mixin private EmulatorOptions source = new EmulatorOptions();

  @Option(names = "--size", required = true, paramLabel = "N", description = "How many runs.")
  private int size;

  @Option(
      names = "--maximin",
      description = "Make a maximin Latin hypercube instead, which needs no theta.")
  private boolean maximin;

  @Option(
      names = "--candidates",
      paramLabel = "CSV",
      description = "Choose among these points, such as those that screen leaves.")
  private @Nullable String candidates;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  @Override
  void run(Terminal terminal) throws IOException {
    if (maximin && candidates != null) {
      throw new UsageException(
          "selvage design: a Latin hypercube cannot keep to candidates; drop --maximin or --candidates");
    }
    Predictor emulator = source.forVariances(terminal);
    CsvWriter.onGuardedLevels(emulator.definition()).ifPresent(terminal::say);
    Progress progress = terminal.progress("designing");
    double[][] points;
    if (candidates != null) {
      points =
          Design.minimumVariance(
              emulator, size, sample(terminal, candidates, emulator.definition()), seed, progress);
    } else {
      points =
          maximin
              ? Design.maximin(emulator, size, seed, progress)
              : Design.minimumVariance(emulator, size, seed, progress);
    }
    terminal.print(
        writer -> {
          CsvWriter csv = new CsvWriter(writer);
          csv.texts(emulator.definition().inputs().stream().map(Definition.Input::name).toList())
              .endRow();
          for (double[] point : points) {
            csv.point(emulator.definition().inputs(), point).endRow();
          }
        });
  }

  private double[][] sample(Terminal terminal, String file, Definition definition)
      throws IOException {
    Remainder remainder = new Remainder(definition, seed);
    try (PointReader reader =
        new PointReader(terminal, source.tables, file, definition, PointReader.Row.SOME_INPUTS)) {
      int[] open =
          IntStream.range(0, definition.inputs().size())
              .filter(input -> !reader.table.has(input))
              .toArray();
      IntStream.of(open).forEach(reader.table::refuseMisspelt);
      if (open.length > 0) {
        terminal.say(
            "note: "
                + Terminal.nameOf(file)
                + " has no column for "
                + Words.list(
                    IntStream.of(open)
                        .mapToObj(input -> definition.inputs().get(input).name())
                        .toList())
                + ", so the design chooses "
                + (open.length == 1 ? "that" : "those")
                + " too, over the whole range");
      }
      for (double[] point = reader.next(); point != null; point = reader.next()) {
        remainder.add(point);
      }
    }
    return remainder.sample();
  }
}
