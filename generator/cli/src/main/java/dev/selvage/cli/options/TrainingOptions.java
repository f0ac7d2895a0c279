package dev.selvage.cli.options;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.cli.points.TableOptions;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.engine.source.Source;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The runs, tables and solver that a command's emulators take. */
public class TrainingOptions {

  @Option(
      names = "--runs",
      paramLabel = "CSV",
      description =
          "Runs of the simulator to train on, beside any that a model has. May be given several times.")
  public List<String> runs = new ArrayList<>();

  @Mixin public TableOptions tables = new TableOptions();
  @Mixin public SolverOptions solver = new SolverOptions();

  public Source open(Terminal terminal, String file) throws IOException {
    return solver.attach(terminal.source(file), terminal, tables.decimal);
  }

  /** Returns the tables that these options read, and some more files. */
  public List<String> tablesAnd(@Nullable String... others) {
    return Stream.of(
            runs.stream(), solver.files().stream(), Stream.of(others).flatMap(Stream::ofNullable))
        .flatMap(files -> files)
        .toList();
  }

  /** Returns the runs of all the tables. */
  public Runs runs(Terminal terminal, Definition definition, boolean apart) throws IOException {
    Runs all = Runs.of(new double[0][], new double[0]);
    for (String table : runs) {
      all = all.plus(tables.runs(terminal, table, definition, apart));
    }
    return all;
  }

  public Predictor trained(Terminal terminal, Source source) throws IOException {
    Predictor emulator = source.emulator();
    return withNotes(
        terminal,
        runs.isEmpty()
            ? emulator
            : emulator.train(runs(terminal, emulator.definition(), emulator.parts().size() > 1)));
  }

  public static Predictor withNotes(Terminal terminal, Predictor trained) {
    trained.training().notes().forEach(note -> terminal.say(Notes.line(note)));
    return trained;
  }
}
