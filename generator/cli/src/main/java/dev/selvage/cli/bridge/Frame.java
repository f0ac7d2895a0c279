package dev.selvage.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.cli.table.Table;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A data frame, on its way to or from another language. */
public final class Frame {
  /**
   * One column. A missing value is NaN.
   *
   * @param name empty if it is known by its place alone
   * @param values numbers, or indices into the levels
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Series(String name, double[] values, List<String> levels, boolean isWhole) {
    Series named(String other) {
      return new Series(other, values, levels, isWhole);
    }

    /** Returns it as a category's column, in that category's own spelling. */
    Series among(List<String> known) {
      Map<Double, Integer> codes = new HashMap<>();
      List<String> spelt = new ArrayList<>();
      double[] coded = values.clone();
      for (int row = 0; row < coded.length; row++) {
        if (!Double.isNaN(values[row])) {
          if (codes.putIfAbsent(values[row], spelt.size()) == null) {
            spelt.add(Levels.spelt(known, text(row)));
          }
          coded[row] = requireNonNull(codes.get(values[row]));
        }
      }
      return new Series(name, coded, spelt, false);
    }

    String text(int row) {
      double value = values[row];
      if (Double.isNaN(value)) {
        return "";
      }
      return !levels.isEmpty()
          ? levels.get((int) value)
          : value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
  }

  final List<Series> columns = new ArrayList<>();

  /**
   * The kind of each column that is neither numbers nor levels. It is a fault only if it is needed.
   */
  final Map<String, String> unreadable = new LinkedHashMap<>();

  public Frame() {}

  Frame(Stream<Series> columns) {
    columns.forEach(this.columns::add);
  }

  /** Returns some points, with each category's levels by name. */
  static Frame of(List<Definition.Input> inputs, double[][] points) {
    return new Frame(
        IntStream.range(0, inputs.size())
            .mapToObj(
                k -> {
                  Definition.Input input = inputs.get(k);
                  double[] values = column(points, k);
                  return new Series(
                      input.name(),
                      values,
                      input.levels(),
                      input.integer() && DoubleStream.of(values).allMatch(x -> x == (int) x));
                }));
  }

  static double[] column(double[][] rows, int column) {
    return Stream.of(rows).mapToDouble(row -> row[column]).toArray();
  }

  public void addNumbers(String name, double[] values, boolean isWhole) {
    columns.add(new Series(name, values, List.of(), isWhole));
  }

  public void addLevels(String name, double[] codes, String[] levels) {
    columns.add(new Series(name, codes, List.of(levels), false));
  }

  public void addUnreadable(String name, String kind) {
    unreadable.put(name, kind);
  }

  /** Fails if a column that is wanted is unreadable. */
  void requireReadable(String what, Predicate<String> wanted) {
    unreadable.forEach(
        (name, kind) -> {
          if (name.isEmpty() || wanted.test(name) || wanted.test(Table.inputName(name))) {
            throw new UsageException(
                what
                    + ": "
                    + (name.isEmpty() ? "a column" : "the column " + Words.quote(name))
                    + " holds "
                    + kind
                    + "; give real numbers, text or categories");
          }
        });
  }

  <T> Frame withNumbers(String name, List<T> rows, ToDoubleFunction<T> value) {
    addNumbers(name, rows.stream().mapToDouble(value).toArray(), false);
    return this;
  }

  <T> Frame withTexts(String name, List<T> rows, Function<T, String> text) {
    Map<String, Integer> codes = new LinkedHashMap<>();
    double[] values =
        rows.stream()
            .map(text)
            .mapToDouble(own -> codes.computeIfAbsent(own, key -> codes.size()))
            .toArray();
    addLevels(name, values, codes.keySet().toArray(String[]::new));
    return this;
  }

  public String[] names() {
    return columns.stream().map(Series::name).toArray(String[]::new);
  }

  public double[] values(int column) {
    return columns.get(column).values;
  }

  public String[] levels(int column) {
    return columns.get(column).levels.toArray(String[]::new);
  }

  /** Returns "truths", for two such levels; "levels"; "whole"; or "real". */
  public String kind(int column) {
    Series own = columns.get(column);
    return Levels.areTruths(own.levels)
        ? "truths"
        : !own.levels.isEmpty() ? "levels" : own.isWhole ? "whole" : "real";
  }

  boolean isNamed() {
    return !unreadable.containsKey("")
        && columns.stream().noneMatch(column -> column.name.isEmpty());
  }

  /** Returns the number of rows, which every column must have. */
  int rows(String what) {
    List<Integer> lengths =
        columns.stream().map(column -> column.values.length).distinct().toList();
    if (lengths.size() > 1) {
      throw new UsageException(
          what
              + ": the columns have "
              + lengths.get(0)
              + " and "
              + lengths.get(1)
              + " rows; give each a value for every row");
    }
    return lengths.isEmpty() ? 0 : lengths.get(0);
  }

  /** Returns the same columns with some names, unless they have their own. */
  Frame orNamed(String what, List<String> names) {
    if (isNamed() && !columns.isEmpty()) {
      requireReadable(what, names::contains);
      return this;
    }
    for (int k = 0; k < columns.size(); k++) {
      String name = columns.get(k).name;
      if (names.contains(name) && names.indexOf(name) != k) {
        throw new UsageException(
            what
                + ": column "
                + (k + 1)
                + " is named "
                + Words.quote(name)
                + ", but others have no name; name them all");
      }
    }
    return named(what, names);
  }

  /**
   * The same for results, but one column is the one output, whatever name arithmetic left on it.
   */
  Frame asOutputs(String what, List<String> outputs) {
    return outputs.size() == 1 ? named(what, outputs) : orNamed(what, outputs);
  }

  Frame named(String what, List<String> names) {
    requireReadable(what, name -> true);
    requireWidth(what, columns.size(), names);
    return new Frame(
        IntStream.range(0, names.size()).mapToObj(k -> columns.get(k).named(names.get(k))));
  }

  static void requireWidth(String what, int width, List<String> names) {
    if (width != names.size()) {
      throw new UsageException(
          what
              + ": there "
              + (width == 1 ? "is 1 column" : "are " + width + " columns")
              + "; give "
              + names.size()
              + ", for "
              + Words.list(names));
    }
  }

  /** Returns the column of a name, or the one from whose header a spec would make that name. */
  Optional<Series> find(String what, String name) {
    List<Series> exact = columns.stream().filter(column -> column.name.equals(name)).toList();
    List<Series> found =
        exact.isEmpty()
            ? columns.stream().filter(column -> Table.inputName(column.name).equals(name)).toList()
            : exact;
    if (found.size() > 1) {
      throw new UsageException(
          what
              + ": there are several columns for "
              + Words.quote(name)
              + "; remove or rename all but one");
    }
    return found.stream().findFirst();
  }

  Series require(String what, String name) {
    return find(what, name)
        .orElseThrow(
            () ->
                new UsageException(
                    what
                        + ": there is no column "
                        + Words.quote(name)
                        + " among "
                        + Words.list(List.of(names()))
                        + "; add or rename one"));
  }

  /** Returns it as the command would be given it. */
  byte[] csv(String what) {
    int rows = rows(what);
    StringBuilder text =
        new StringBuilder(
            columns.stream().map(column -> quoted(column.name)).collect(joining(",")));
    for (int row = 0; row < rows; row++) {
      char before = '\n';
      for (Series column : columns) {
        String cell = column.text(row);
        text.append(before)
            .append(column.levels.isEmpty() ? (cell.isEmpty() ? "NA" : cell) : quoted(cell));
        before = ',';
      }
    }
    return text.append('\n').toString().getBytes(UTF_8);
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
