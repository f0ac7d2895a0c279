package dev.selvage.cli.solver;

import dev.selvage.cli.table.Decimal;
import dev.selvage.cli.table.Table;
import dev.selvage.engine.solver.Question;
import dev.selvage.support.CsvText;
import dev.selvage.support.Heap;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solver's rows, in any order, found by their points to a spreadsheet's fifteen digits. */
final class AnswerTable {
  /**
   * Fifteen digits move a number by less than this share, even if leading zeros count, as in
   * pandas.
   */
  private static final double ROUNDING = 2e-12;

  /** Two rows for one question may differ by this share, as two machines' solvers might. */
  private static final double AGREEMENT = 1e-9;

  private final Questions questions;
  private final int inputs;
  private final int outputs;

  /** Rows are sorted along this skew direction, so that only neighbours need comparing. */
  private final double[] direction;

  private final NavigableMap<Double, List<Row>> rows = new TreeMap<>();
  private final double[] largest;
  private long count;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(String boundary, double[] point, double[] values, String place) {}

  AnswerTable(Questions questions) {
    this.questions = questions;
    inputs = questions.definition.inputs().size();
    outputs = questions.definition.outputs().size();
    largest = new double[outputs];
    SplittableRandom random = new SplittableRandom(1);
    direction =
        questions.definition.inputs().stream()
            .mapToDouble(input -> random.nextDouble(0.5, 1) / (input.max() - input.min()))
            .toArray();
  }

  long count() {
    return count;
  }

  /** Adds a table's rows. It must have a column for each of the wanted outputs. */
  void read(String file, InputStream stream, List<Integer> wanted, @Nullable Decimal decimal)
      throws IOException {
    List<String> columns =
        Stream.of(
                questions.inputNames(),
                Stream.of(Questions.BOUNDARY),
                wanted.stream().map(output -> questions.definition.outputs().get(output).name()))
            .flatMap(names -> names)
            .toList();
    try (Table table = new Table(file, stream, columns, columns.size(), decimal)) {
      table.holdsInputs(0, questions.definition.inputs());
      while (table.next()) {
        Heap.require(
            ++count * (300.0 + 8 * (inputs + outputs)),
            table.place() + ": keeping this many answers",
            "give fewer, or use --solver");
        double[] point = IntStream.range(0, inputs).mapToDouble(table::number).toArray();
        double[] values = new double[outputs];
        for (int k = 0; k < wanted.size(); k++) {
          // A boundary that does not know an output may leave anything there.
          values[wanted.get(k)] = table.numberOrNaN(inputs + 1 + k);
        }
        Arrays.setAll(
            largest,
            k ->
                Math.abs(values[k]) > largest[k] && knows(table.text(inputs), List.of(k))
                    ? Math.abs(values[k])
                    : largest[k]);
        rows.computeIfAbsent(along(point), key -> new ArrayList<>(1))
            .add(new Row(table.text(inputs), point, values, table.place()));
      }
    }
  }

  /**
   * Returns the answers, or fails at the first that is lacking with what a function makes of the
   * cause.
   */
  List<double[]> answer(List<Question> asked, UnaryOperator<String> complaint) {
    return asked.stream()
        .map(
            question -> {
              List<Row> found = rowsFor(question);
              Optional<String> objection =
                  found.isEmpty()
                      ? Optional.of("no row for " + questions.describe(question))
                      : objection(found, question);
              if (objection.isPresent()) {
                throw new SolverException(complaint.apply(objection.get()));
              }
              return found.get(0).values();
            })
        .toList();
  }

  /**
   * Returns the closest rows to a question. Where boundaries meet, another's will do if its own has
   * none.
   */
  private List<Row> rowsFor(Question question) {
    double[] x = question.point();
    double key = along(x);
    double window =
        2
                * ROUNDING
                * IntStream.range(0, inputs).mapToDouble(i -> Math.abs(x[i]) * direction[i]).sum()
            + inputs * Math.ulp(key);
    List<Row> near =
        rows.subMap(key - window, true, key + window, true).values().stream()
            .flatMap(List::stream)
            .filter(
                row ->
                    IntStream.range(0, inputs)
                        .allMatch(
                            i -> Math.abs(row.point()[i] - x[i]) <= ROUNDING * Math.abs(x[i])))
            .filter(row -> knows(row.boundary(), question.outputs()))
            .sorted(
                Comparator.<Row, Boolean>comparing(
                        row -> !isNamed(row.boundary(), question.boundary()))
                    .thenComparingDouble(
                        row ->
                            IntStream.range(0, inputs)
                                .mapToDouble(i -> Math.abs(row.point()[i] - x[i]) * direction[i])
                                .sum()))
            .toList();
    return near.stream()
        .filter(
            row ->
                row.boundary().equals(near.get(0).boundary())
                    && Arrays.equals(row.point(), near.get(0).point()))
        .toList();
  }

  /** Returns whether a cell names a boundary on which the solver gives these outputs. */
  private boolean knows(String cell, List<Integer> wanted) {
    return questions.definition.boundaries().stream()
        .filter(boundary -> isNamed(cell, boundary.name()))
        .anyMatch(
            boundary ->
                wanted.stream()
                    .map(boundary.values()::get)
                    .allMatch(value -> value != null && value.formula().isEmpty()));
  }

  /**
   * A name that a spreadsheet would run was written with a quote mark, which may or may not come
   * back.
   */
  private static boolean isNamed(String cell, String boundary) {
    return cell.equals(boundary) || cell.equals(CsvText.guarded(boundary));
  }

  private Optional<String> objection(List<Row> found, Question question) {
    Row first = found.get(0);
    for (int output : question.outputs()) {
      String name = questions.definition.outputs().get(output).name();
      double value = first.values()[output];
      if (Double.isNaN(value)) {
        return Optional.of(
            "no finite number (NaN) for "
                + name
                + " on "
                + questions.describe(question)
                + ", in "
                + first.place());
      }
      for (Row other : found) {
        if (!(Math.abs(other.values()[output] - value)
            <= AGREEMENT * Math.abs(value) + ROUNDING * largest[output])) {
          return Optional.of(
              "two values of "
                  + name
                  + " for "
                  + questions.describe(question)
                  + ", in "
                  + first.place()
                  + " and "
                  + other.place());
        }
      }
    }
    return Optional.empty();
  }

  private double along(double[] point) {
    return IntStream.range(0, inputs)
            .mapToDouble(i -> point[i] * direction[i])
            .reduce(0, Double::sum)
        + 0.0;
  }
}
