package dev.selvage.cli;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.table.TableException;
import dev.selvage.generator.spec.Words;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads observations, and gives each to every wave's emulator that has its output. */
final class ObservedTable {
  private static final List<String> COLUMNS = List.of("output", "value", "variance", "discrepancy");

  /** An emulator, with the name of its file. */
  record Wave(String file, Predictor emulator) {
    List<String> outputs() {
      return emulator.definition().outputs().stream().map(Definition.Output::name).toList();
    }
  }

  private ObservedTable() {}

  static Implausibility read(
      Terminal terminal, TableOptions options, String file, List<Wave> waves, int rank)
      throws IOException {
    List<List<Observation>> observed =
        waves.stream().<List<Observation>>map(wave -> new ArrayList<>()).toList();
    try (Table table = options.open(terminal, file, COLUMNS, 3)) {
      while (table.next()) {
        readRow(table, waves, observed);
      }
    }
    List<Implausibility> tests = new ArrayList<>();
    List<String> unused = new ArrayList<>();
    for (int k = 0; k < waves.size(); k++) {
      if (observed.get(k).isEmpty()) {
        unused.add(waves.get(k).file());
      } else if (waves.size() > 1 && rank > observed.get(k).size()) {
        throw new UsageException(
            waves.get(k).file()
                + ": --rank is "
                + rank
                + ", and only "
                + observed.get(k).size()
                + " of the observations are of this model; lower it, or leave the model out");
      } else {
        tests.add(Implausibility.of(observed.get(k).toArray(Observation[]::new)).withRank(rank));
      }
    }
    Implausibility all =
        tests.stream()
            .reduce(Implausibility::and)
            .orElseThrow(
                () ->
                    new TableException(
                        Terminal.nameOf(file), 1, "there are no observations; add a row for each"));
    unused.forEach(
        model ->
            terminal.say("warning: no output of " + model + " is observed, so it takes no part"));
    return all;
  }

  private static void readRow(Table table, List<Wave> waves, List<List<Observation>> observed) {
    List<String> outputs =
        waves.stream().flatMap(wave -> wave.outputs().stream()).distinct().toList();
    String output = Normalizer.normalize(table.text(0), Normalizer.Form.NFC);
    double[] numbers = {table.number(1), table.number(2), table.has(3) ? table.number(3) : 0};
    if (!outputs.contains(output)) {
      table.fault(
          0,
          "unknown output "
              + Words.quote(output)
              + (waves.size() > 1 ? ", which no model has; " : "; ")
              + Words.suggest(output, outputs));
    } else if (Arrays.stream(numbers).noneMatch(Double::isNaN)) {
      try {
        for (int k = 0; k < waves.size(); k++) {
          if (waves.get(k).outputs().contains(output)) {
            observed
                .get(k)
                .add(
                    new Observation(
                        waves.get(k).emulator(), output, numbers[0], numbers[1], numbers[2]));
          }
        }
      } catch (EmulatorException e) {
        table.fault(String.valueOf(e.getMessage()));
      }
    }
  }
}
