package dev.selvage.cli.starter;

import static java.util.stream.Collectors.joining;

import dev.selvage.cli.table.Table;
import dev.selvage.generator.spec.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Finds columns whose sum is the same in every row, as the shares of a mixture are. */
final class ConstantSums {
  /**
   * How far a coefficient or a sum may be off, for rounding in the table. The sum's is a share of
   * the last column's spread.
   */
  private static final double ROUNDING = 0.05;

  private static final int MOST_COLUMNS = 100;
  private static final int MOST_ROWS = 1000;

  private ConstantSums() {}

  /**
   * Returns a warning for each sum. A column closes one if it is a constant less some earlier ones.
   */
  static List<String> among(List<Column> columns) {
    int length = columns.stream().mapToInt(column -> column.rows.size()).min().orElse(0);
    int[] rows =
        IntStream.range(0, length)
            .filter(row -> columns.stream().noneMatch(column -> column.rows.get(row).isNaN()))
            .limit(MOST_ROWS)
            .toArray();
    List<Column> free = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Column last : columns.subList(0, Math.min(MOST_COLUMNS, columns.size()))) {
      List<Column> terms =
          free.isEmpty() || rows.length < free.size() + 3
              ? List.of()
              : subtracted(free, last, rows);
      DoubleSummaryStatistics sums =
          IntStream.of(rows)
              .mapToDouble(
                  row ->
                      last.rows.get(row)
                          + terms.stream().mapToDouble(term -> term.rows.get(row)).sum())
              .summaryStatistics();
      if (!terms.isEmpty()
          && sums.getMax() - sums.getMin()
              < ROUNDING * (last.range.getMax() - last.range.getMin())) {
        warnings.add(warning(terms, last, sums.getAverage()));
      } else {
        free.add(last);
      }
    }
    return warnings;
  }

  /** Returns the columns whose coefficient is −1 when the last is regressed on them. */
  private static List<Column> subtracted(List<Column> free, Column last, int[] rows) {
    DMatrixRMaj design =
        new DMatrixRMaj(
            IntStream.of(rows)
                .mapToObj(
                    row ->
                        DoubleStream.concat(
                                free.stream().mapToDouble(column -> column.rows.get(row)),
                                DoubleStream.of(1))
                            .toArray())
                .toArray(double[][]::new));
    DMatrixRMaj coefficients = new DMatrixRMaj(design.numCols, 1);
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.leastSquaresQrPivot(true, false);
    if (!solver.setA(design)) {
      return List.of();
    }
    solver.solve(
        new DMatrixRMaj(IntStream.of(rows).mapToDouble(last.rows::get).toArray()), coefficients);
    return IntStream.range(0, free.size())
        .filter(k -> Math.abs(coefficients.get(k) + 1) < ROUNDING)
        .mapToObj(free::get)
        .toList();
  }

  private static String warning(List<Column> terms, Column last, double total) {
    String others =
        terms.stream().map(term -> Table.inputName(term.header)).collect(joining(" + "));
    String name = Table.inputName(last.header);
    String sum = Words.number(Double.parseDouble(String.format(Locale.ROOT, "%.4g", total)));
    return "the sum "
        + others
        + " + "
        + name
        + " is "
        + sum
        + " in every run, but a design would not keep it; remove the input "
        + name
        + (terms.size() > 1
            ? ", and add where: ["
                + others
                + " <= "
                + sum
                + "], or tighter bounds to keep the range of "
                + name
            : "");
  }
}
