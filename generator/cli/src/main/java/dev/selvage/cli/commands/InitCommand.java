package dev.selvage.cli.commands;

import dev.selvage.cli.points.TableOptions;
import dev.selvage.cli.starter.Column;
import dev.selvage.cli.starter.StarterSpec;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "init", description = "Prints a spec for a table of runs.")
public final class InitCommand extends Subcommand {
  @Option(
      names = "--runs",
      required = true,
      paramLabel = "CSV",
      description = "The runs. May be given several times.")
  private List<String> runs = new ArrayList<>();

  @Option(
      names = "--outputs",
      required = true,
      split = ",",
      paramLabel = "A,B",
      hideParamSyntax = true,
      description = "The columns that are results. The others are inputs.")
  private List<String> outputs = new ArrayList<>();

  @Mixin private TableOptions tables = new TableOptions();

  @Override
  void run(Terminal terminal) throws IOException {
    List<String> results =
        outputs.stream().map(String::strip).filter(name -> !name.isEmpty()).distinct().toList();
    if (results.isEmpty()) {
      throw new UsageException("selvage init: --outputs names no column; give at least one");
    }
    Map<String, Column> columns = new LinkedHashMap<>();
    for (String file : runs) {
      try (Table table = tables.open(terminal, file, results, results.size())) {
        read(table, results, columns);
      }
    }
    StarterSpec starter =
        new StarterSpec(Terminal.nameOf(runs.get(0)), List.copyOf(columns.values()), results);
    String spec = starter.text();
    terminal.print(writer -> writer.write(spec));
    starter.warnings().forEach(warning -> terminal.say(Notes.warning(warning)));
  }

  /** Returns a table's names, spelt as any known ones that they stand for. */
  private static List<String> namesOf(Table table, List<String> known) {
    List<String> own = table.names();
    List<String> names =
        own.stream()
            .map(
                name ->
                    known.contains(name)
                        ? name
                        : known.stream()
                            .filter(
                                other ->
                                    !own.contains(other)
                                        && Table.inputName(other)
                                            .equalsIgnoreCase(Table.inputName(name)))
                            .findFirst()
                            .orElse(name))
            .toList();
    for (String name : names) {
      if (!name.isEmpty() && Collections.frequency(names, name) > 1) {
        throw new UsageException(
            table.place()
                + ": there are several columns for "
                + Words.quote(name)
                + "; remove or rename all but one");
      }
    }
    return names;
  }

  private static void read(Table table, List<String> results, Map<String, Column> columns) {
    List<String> names =
        namesOf(table, Stream.concat(results.stream(), columns.keySet().stream()).toList());
    for (boolean first = true; table.next(); first = false) {
      if (first
          && table.holdsUnits()
          && table.cells().stream()
              .allMatch(cell -> cell.equals("1") || Double.isNaN(table.numberIn(cell)))) {
        continue;
      }
      for (int cell = 0; cell < names.size(); cell++) {
        // Row names have no header.
        if (!names.get(cell).isEmpty()) {
          String text = table.cells().get(cell);
          columns
              .computeIfAbsent(names.get(cell), Column::new)
              .add(text, table.numberIn(text), table.place());
        }
      }
    }
  }
}
