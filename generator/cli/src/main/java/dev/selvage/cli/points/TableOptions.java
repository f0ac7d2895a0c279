package dev.selvage.cli.points;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.cli.table.Decimal;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.support.Heap;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How tables are read; shared by every command that takes one. */
public final class TableOptions {
  @Option(
      names = "--skip-failed",
      description =
          "Skip rows with a cell that is no number, such as NA or FAILED, and say how many.")
  public boolean skipFailed;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, for tables where 1,234 or 1.234 is ambiguous.")
  public @Nullable Decimal decimal;

  public Table open(Terminal terminal, String file, List<String> columns, int required)
      throws IOException {
    InputStream stream = terminal.open(file);
    try {
      return new Table(Terminal.nameOf(file), stream, columns, required, decimal);
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  /** Reads runs to test an emulator on. */
  public Runs testRuns(Terminal terminal, String file, Predictor emulator) throws IOException {
    return runs(terminal, file, emulator.definition(), emulator.parts().size() > 1, true);
  }

  /** Where outputs are apart, a run that lacks some still serves the others. */
  public Runs runs(Terminal terminal, String file, Definition definition, boolean apart)
      throws IOException {
    return runs(terminal, file, definition, apart, false);
  }

  private Runs runs(
      Terminal terminal, String file, Definition definition, boolean apart, boolean tests)
      throws IOException {
    List<double[]> errors = new ArrayList<>();
    List<double[]> inputs = new ArrayList<>();
    List<double[]> outputs = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    double[][] failures;
    int count = definition.inputs().size();
    try (PointReader reader =
        new PointReader(
            terminal,
            this,
            file,
            definition,
            apart ? PointReader.Row.INPUTS_AND_ANY_OUTPUT : PointReader.Row.INPUTS_AND_OUTPUTS,
            !tests)) {
      for (double[] row = reader.next(); row != null; row = reader.next()) {
        if (inputs.size() >= Heap.howMany(64.0 * row.length + 1024, 1)) {
          throw new UsageException(
              reader.table.place()
                  + ": this many runs pass the limit of the heap; "
                  + Heap.advice()
                  + ", or use fewer");
        }
        inputs.add(Arrays.copyOf(row, count));
        outputs.add(Arrays.copyOfRange(row, count, row.length));
        errors.add(reader.errors());
        labels.add(reader.table.place());
      }
      failures = reader.failures();
    }
    if (inputs.isEmpty()) {
      terminal.say(Terminal.nameOf(file) + ": warning: there are no runs in this table");
    }
    return Runs.of(inputs.toArray(double[][]::new), outputs.toArray(double[][]::new))
        .labelled(labels)
        .withErrors(errors.toArray(double[][]::new))
        .withFailures(failures);
  }
}
