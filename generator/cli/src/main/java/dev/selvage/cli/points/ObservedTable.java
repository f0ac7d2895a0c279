package dev.selvage.cli.points;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.generator.spec.Words;
import dev.selvage.support.Notes;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads observations, and gives each to every wave's emulator that has its output. */
public final class ObservedTable {
  /** The inputs' columns follow these. */
  private static final List<String> COLUMNS =
      List.of("output", "value", "variance", "sd", "lower", "upper", "discrepancy");

  private static final int OUTPUT = 0;
  private static final int VALUE = 1;
  private static final int VARIANCE = 2;
  private static final int SD = 3;
  private static final int LOWER = 4;
  private static final int UPPER = 5;
  private static final int DISCREPANCY = 6;

  /** An emulator, with the name of its file. */
  public record Wave(String file, Predictor emulator) {
    public List<String> inputs() {
      return emulator.definition().inputs().stream().map(Definition.Input::name).toList();
    }

    List<String> outputs() {
      return emulator.definition().outputs().stream().map(Definition.Output::name).toList();
    }
  }

  private final Table table;
  private final List<String> columns;
  private final List<Wave> waves;
  private final List<List<Observation>> observed;
  private final boolean skipFailed;

  /** By their subjects, so that each is said once. */
  private final Map<String, String> warnings = new LinkedHashMap<>();

  private int skipped;

  private ObservedTable(Table table, List<String> columns, List<Wave> waves, boolean skipFailed) {
    this.table = table;
    this.columns = columns;
    this.waves = waves;
    this.skipFailed = skipFailed;
    observed = waves.stream().<List<Observation>>map(wave -> new ArrayList<>()).toList();
  }

  public static Implausibility read(
      Terminal terminal, TableOptions options, String file, List<Wave> waves) throws IOException {
    List<String> columns =
        Stream.concat(COLUMNS.stream(), waves.stream().flatMap(wave -> wave.inputs().stream()))
            .distinct()
            .toList();
    try (Table table = options.open(terminal, file, columns, 1)) {
      for (Wave wave : waves) {
        wave.emulator().definition().inputs().stream()
            .filter(input -> !COLUMNS.contains(input.name()))
            .forEach(input -> table.holdsInputs(columns.indexOf(input.name()), List.of(input)));
      }
      ObservedTable reader = new ObservedTable(table, columns, waves, options.skipFailed);
      reader.checkHeader(Terminal.nameOf(file));
      while (table.next()) {
        reader.readRow();
      }
      if (reader.skipped > 0) {
        terminal.say(
            Terminal.nameOf(file)
                + ": skipped "
                + reader.skipped
                + (reader.skipped == 1 ? " observation" : " observations")
                + " with a missing value");
      }
      Implausibility test = reader.test();
      reader.warnings.values().forEach(warning -> terminal.say(Notes.warning(warning)));
      return test;
    }
  }

  private void checkHeader(String file) {
    // Misspelt, any of these would loosen or tighten the test without an error.
    IntStream.of(VALUE, VARIANCE, DISCREPANCY)
        .filter(column -> column == DISCREPANCY || !hasAForm())
        .forEach(table::refuseMisspelt);
    if (!table.has(VALUE)) {
      IntStream.of(LOWER, UPPER).forEach(table::refuseMisspelt);
    }
    if (!hasAForm()) {
      throw table.headerFault(
          "there is no column "
              + (table.has(VALUE)
                  ? "'variance' or 'sd'; add one"
                  : "'value'; add it with 'variance' or 'sd', or give an interval by 'lower' and 'upper'"));
    }

    List<String> absent =
        IntStream.range(0, columns.size())
            .filter(column -> !table.has(column))
            .mapToObj(columns::get)
            .toList();
    for (String name : table.spareNames()) {
      Optional<String> meant =
          Words.nearest(name, absent)
              .or(
                  () ->
                      absent.stream()
                          .filter(known -> known.length() > 2 && name.contains(known))
                          .findFirst());
      warnings.put(
          "column " + name,
          file
              + ": the column "
              + Words.quote(name)
              + " is not read; "
              + meant
                  .map(known -> "did you mean " + Words.quote(known) + "?")
                  .orElse("those that are read are the inputs, and " + Words.list(COLUMNS)));
    }
    for (String name : COLUMNS) {
      if (table.has(COLUMNS.indexOf(name))
          && waves.stream().anyMatch(wave -> wave.inputs().contains(name))) {
        warnings.put(
            "column " + name,
            file
                + ": the column "
                + Words.quote(name)
                + " describes the observations, and does not fix the input of that name; to fix that, rename it in the spec");
      }
    }
  }

  private boolean hasAForm() {
    return (table.has(VALUE) && (table.has(VARIANCE) || table.has(SD)))
        || table.has(LOWER)
        || table.has(UPPER);
  }

  private void readRow() {
    List<String> outputs =
        waves.stream().flatMap(wave -> wave.outputs().stream()).distinct().toList();
    String output = Normalizer.normalize(table.text(OUTPUT), Normalizer.Form.NFC);
    if (!outputs.contains(output)) {
      table.fault(
          OUTPUT,
          "unknown output "
              + Words.quote(output)
              + (waves.size() > 1 ? ", which no model has; " : "; ")
              + Words.suggest(output, outputs));
      return;
    }
    boolean interval =
        table.isMissing(VALUE) && !(table.isMissing(LOWER) && table.isMissing(UPPER));
    if (!interval && !hasValue()) {
      return;
    }

    double lower = interval ? number(LOWER, Double.NEGATIVE_INFINITY) : table.number(VALUE);
    double upper = interval ? number(UPPER, Double.POSITIVE_INFINITY) : lower;
    double variance = variance();
    double discrepancy = number(DISCREPANCY, 0);
    Map<String, Double> setting = new LinkedHashMap<>();
    IntStream.range(COLUMNS.size(), columns.size())
        .filter(column -> !table.isMissing(column))
        .forEach(column -> setting.put(columns.get(column), table.number(column)));
    // A cell that gave NaN has already been reported.
    if (DoubleStream.of(lower, upper, variance, discrepancy).anyMatch(Double::isNaN)
        || setting.containsValue(Double.NaN)) {
      return;
    }

    try {
      for (int k = 0; k < waves.size(); k++) {
        Wave wave = waves.get(k);
        if (wave.outputs().contains(output)) {
          observed
              .get(k)
              .add(
                  at(
                      setting,
                      wave,
                      Observation.between(
                          wave.emulator(), output, lower, upper, variance, discrepancy)));
        }
      }
    } catch (EmulatorException e) {
      table.fault(String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether the row has a value and its error, or else reports or skips it. */
  private boolean hasValue() {
    if (skipFailed && table.holdsNoNumber(VALUE)) {
      skipped++;
      return false;
    }
    if (table.isMissing(VALUE)) {
      table.fault(
          "the observation has no value; give one, or lower and upper, or pass --skip-failed to leave out such rows");
      return false;
    }
    if (table.isMissing(VARIANCE) && table.isMissing(SD)) {
      table.fault("the observation has no variance or sd; give one, which may be 0");
      return false;
    }
    if (!table.isMissing(LOWER) || !table.isMissing(UPPER)) {
      warnings.putIfAbsent(
          "interval",
          table.place()
              + ": the row has a value, so lower and upper are not read; to use them, leave the value empty");
    }
    return true;
  }

  private double variance() {
    if (!table.isMissing(VARIANCE)) {
      double variance = table.number(VARIANCE);
      if (!table.isMissing(SD)
          && !(Math.abs(Math.pow(table.numberOrNaN(SD), 2) - variance) <= 0.01 * variance)) {
        warnings.putIfAbsent(
            "sd",
            table.place()
                + ": the sd is not the root of the variance, and is not read; keep one of them");
      }
      return variance;
    }
    double sd = number(SD, 0);
    if (sd < 0) {
      table.fault(SD, "the sd is " + sd + "; give 0 or a positive number");
    }
    return sd * sd;
  }

  private double number(int column, double ifMissing) {
    return table.isMissing(column) ? ifMissing : table.number(column);
  }

  private Observation at(Map<String, Double> setting, Wave wave, Observation unplaced) {
    Observation placed = unplaced;
    for (int column = COLUMNS.size(); column < columns.size(); column++) {
      String input = columns.get(column);
      Double value = setting.get(input);
      boolean has = wave.inputs().contains(input);
      if (value != null && has) {
        placed = placed.at(input, value);
      } else if (value != null) {
        warnings.putIfAbsent(
            wave.file() + " " + input,
            table.place()
                + ": "
                + wave.file()
                + " has no input "
                + input
                + ", so it is matched to this observation whatever its "
                + input);
      } else if (has && table.has(column)) {
        warnings.putIfAbsent(
            "open " + input,
            table.place()
                + ": the observation gives no "
                + input
                + ", so "
                + input
                + " is searched as an unknown; if it is known, fill it in");
      }
    }
    return placed;
  }

  private Implausibility test() {
    List<Implausibility> tests = new ArrayList<>();
    for (int k = 0; k < waves.size(); k++) {
      if (observed.get(k).isEmpty()) {
        warnings.put(
            "wave " + k,
            "no output of " + waves.get(k).file() + " is observed, so it takes no part");
      } else {
        tests.add(Implausibility.of(observed.get(k).toArray(Observation[]::new)));
      }
    }
    return tests.stream()
        .reduce(Implausibility::and)
        .orElseThrow(() -> table.headerFault("there are no observations; add a row for each"));
  }
}
