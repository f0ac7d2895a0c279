package dev.selvage.spark;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.Quantiles;
import dev.selvage.support.InputValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Works a partition a batch at a time, so that it is never held whole. */
final class RowBatches {
  private static final int BATCH = 2048;

  private RowBatches() {}

  static Iterator<Row> predict(
      Predictor emulator, Quantiles quantiles, int[] columns, Iterator<Row> rows) {
    return flatten(rows, first -> predictBatch(emulator, quantiles, columns, first, rows));
  }

  /** Returns the rows that each item gives, making them only when those before are used up. */
  static <T> Iterator<Row> flatten(Iterator<T> items, Function<T, List<Row>> work) {
    return new Iterator<>() {
      private Iterator<Row> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && items.hasNext()) {
          current = work.apply(items.next()).iterator();
        }
        return current.hasNext();
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }

  private static List<Row> predictBatch(
      Predictor emulator, Quantiles quantiles, int[] columns, Row first, Iterator<Row> rest) {
    List<Definition.Input> inputs = emulator.definition().inputs();
    int outputs = emulator.definition().outputs().size();
    int added = 2 * outputs + quantiles.names(emulator.definition()).size();
    List<Row> rows = new ArrayList<>(List.of(first));
    while (rows.size() < BATCH && rest.hasNext()) {
      rows.add(rest.next());
    }
    List<Object[]> cells = new ArrayList<>();
    List<Object[]> complete = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    for (Row row : rows) {
      Object[] own = new Object[row.size() + added];
      for (int i = 0; i < row.size(); i++) {
        own[i] = row.get(i);
      }
      cells.add(own);
      double[] point =
          IntStream.range(0, columns.length)
              .mapToDouble(input -> valueOf(inputs.get(input), own[columns[input]]))
              .toArray();
      if (Arrays.stream(point).noneMatch(Double::isNaN)) {
        complete.add(own);
        points.add(point);
      }
    }
    double[] means = new double[points.size() * outputs];
    double[] variances = new double[means.length];
    emulator.predict(points.toArray(double[][]::new), means, variances);
    for (int at = 0; at < means.length; at++) {
      Object[] own = complete.get(at / outputs);
      own[first.size() + 2 * (at % outputs)] = means[at];
      own[first.size() + 2 * (at % outputs) + 1] = variances[at];
    }
    double[][] values = quantiles.at(emulator, points.toArray(double[][]::new), 1);
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < values[i].length; k++) {
        complete.get(i)[first.size() + 2 * outputs + k] = values[i][k];
      }
    }
    return cells.stream().map(RowFactory::create).toList();
  }

  /** Returns NaN for a null. */
  private static double valueOf(Definition.Input input, @Nullable Object cell) {
    if (!(cell instanceof String name)) {
      return cell instanceof Number number ? number.doubleValue() : Double.NaN;
    }
    int level = InputValues.levelIn(input.levels(), name);
    if (level < 0) {
      throw new EmulatorException(
          input.name()
              + " is '"
              + name
              + "', which is none of its levels; use one of "
              + String.join(", ", input.levels()));
    }
    return level;
  }
}
