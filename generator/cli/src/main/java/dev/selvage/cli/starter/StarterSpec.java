package dev.selvage.cli.starter;

import static java.util.stream.Collectors.joining;

import dev.selvage.cli.table.Table;
import dev.selvage.cli.table.TableException;
import dev.selvage.generator.spec.Identifiers;
import dev.selvage.generator.spec.SpecException;
import dev.selvage.generator.spec.Words;
import dev.selvage.generator.yaml.SpecFile;
import dev.selvage.support.Notes;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes a commented spec that fits a table as it is. */
public final class StarterSpec {
  private final String file;
  private final List<Column> columns;
  private final List<String> outputs;
  private final List<Column> inputs = new ArrayList<>();
  private final Map<String, String> errors = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  public StarterSpec(String file, List<Column> columns, List<String> outputs) {
    this.file = file;
    this.columns = columns;
    this.outputs = outputs;
    for (String output : outputs) {
      columns.stream()
          .filter(
              column ->
                  !outputs.contains(column.header)
                      && column.holdsErrorsOf(output, outputs.size() == 1))
          .findFirst()
          .ifPresent(
              column -> {
                errors.put(output, column.header);
                notes.add(
                    Words.quote(column.header)
                        + " is taken as the standard error of each "
                        + Words.quote(output)
                        + ". If it is something else, remove the key error.");
              });
    }
    List<Column> others =
        columns.stream()
            .filter(
                column -> !outputs.contains(column.header) && !errors.containsValue(column.header))
            .toList();
    boolean onlyCounts =
        others.stream().allMatch(column -> column.objection().isPresent() || column.countsRows());
    for (Column column : others) {
      Optional<String> objection =
          column
              .objection()
              .or(
                  () ->
                      Optional.of("only numbers the rows")
                          .filter(reason -> column.countsRows() && !onlyCounts));
      objection.ifPresentOrElse(
          reason ->
              notes.add(Words.quote(column.header) + " is left out, because it " + reason + "."),
          () -> inputs.add(column));
    }
    if (inputs.isEmpty()) {
      throw new TableException(
          file,
          1,
          "no column can be an input; give at least two runs, and a column of numbers that vary beside the outputs"
              + notes.stream().map(note -> "\n" + note).collect(joining()));
    }
  }

  public String text() {
    StringBuilder text =
        new StringBuilder(
            "# A spec for the runs in "
                + Words.quote(file)
                + ". Next: selvage fit SPEC --runs RUNS --auto --out MODEL\n");
    text.append("name: ")
        .append(name())
        .append("\noutputs: [")
        .append(outputs.stream().map(this::output).collect(joining(", ")))
        .append("]\n");
    text.append(
        "\n# Every other column of numbers or levels. Remove any that is a result, and widen a range to where you will predict.\ninputs:\n");
    for (Column input : inputs) {
      text.append("  - {name: ")
          .append(quoted(Table.inputName(input.header)))
          .append(", ")
          .append(values(input))
          .append('\n');
    }
    Stream.of(notes.stream(), resultNotes(), warnings().stream().map(Notes::sentence))
        .flatMap(each -> each)
        .forEach(note -> text.append("# ").append(note).append('\n'));
    text.append(sampleBoundary());
    return checked(text.toString());
  }

  /** Returns a sentence for each set of inputs with a constant sum. */
  public List<String> warnings() {
    return ConstantSums.among(inputs.stream().filter(column -> column.levels().isEmpty()).toList());
  }

  private static String values(Column input) {
    if (!input.levels().isEmpty()) {
      return input.levels().stream()
          .map(StarterSpec::quoted)
          .collect(joining(", ", "levels: [", "]}"));
    }
    String comment =
        (input.spansDecades() ? " It spans decades." : "")
            + (input.isWhole() ? " Remove integer if it may be a fraction." : "");
    return "range: ["
        + input.end(RoundingMode.FLOOR)
        + ", "
        + input.end(RoundingMode.CEILING)
        + "]"
        + (input.spansDecades() ? ", scale: log" : "")
        + (input.isWhole() ? ", integer: true" : "")
        + "}"
        + (comment.isEmpty() ? "" : "  #" + comment);
  }

  private String output(String name) {
    String error = errors.get(name);
    return error == null
        ? quoted(name)
        : "{name: " + quoted(name) + ", error: " + quoted(error) + "}";
  }

  private Stream<String> resultNotes() {
    return columns.stream()
        .filter(column -> inputs.contains(column) || outputs.contains(column.header))
        .flatMap(
            column ->
                Stream.concat(
                        Stream.of(
                                "lacks "
                                    + column.missing()
                                    + (column.missing() == 1 ? " value" : " values")
                                    + ", so commands need --skip-failed"
                                    + (column.levels().isEmpty()
                                        ? ""
                                        : "; if a word such as NA is a level, add it to the levels instead"))
                            .filter(note -> column.missing() > 0),
                        column
                            .notNumbers()
                            .filter(note -> outputs.contains(column.header))
                            .stream())
                    .map(note -> Words.quote(column.header) + " " + note + "."));
  }

  private String sampleBoundary() {
    Column input = inputs.get(0);
    return "\n# Where the simulator is known or cheap, add a boundary. Give its value as a formula, or leave that\n# out and give the commands --solver.\n# boundaries:\n#   - {name: K, at: {"
        + quoted(Table.inputName(input.header))
        + ": "
        + (input.levels().isEmpty() ? input.end(RoundingMode.FLOOR) : quoted(input.levels().get(0)))
        + "}, value: {"
        + outputs.stream().limit(3).map(output -> quoted(output) + ": 0").collect(joining(", "))
        + "}}\n";
  }

  /** Such as two columns that would give one input, or too many. */
  private String checked(String text) {
    try {
      SpecFile.parse(file, text);
      return text;
    } catch (SpecException e) {
      throw new TableException(
          file, 1, "these columns make no spec: " + e.faults().get(0).message());
    }
  }

  private String name() {
    String stem =
        Identifiers.capitalised(
            Identifiers.ascii(
                file.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?s)\\..*", "")));
    return stem.matches("[A-Z]\\w{0,40}") && !stem.matches("Runs\\d*|Stdin") ? stem : "Model";
  }

  private static String quoted(String name) {
    return name.matches("[\\p{L}_][\\p{L}\\p{N}_]*") && !name.equals("null")
        ? name
        : "'" + name.replace("'", "''") + "'";
  }
}
