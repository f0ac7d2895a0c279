package dev.selvage.cli.points;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.cli.table.CsvWriter;
import dev.selvage.cli.table.PlainRows;
import dev.selvage.cli.terminal.Terminal;
import dev.selvage.cli.terminal.UsageException;
import dev.selvage.generator.spec.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Passes a table of points through a computation a batch at a time, and adds columns to it. */
public final class PointBatches {
  /** Bounds on a batch, so that memory does not grow with the table. */
  private static final int MOST_POINTS = 16_384;

  private static final int MOST_BYTES = 16 << 20;
  private static final int MOST_CHARACTERS = 1 << 20;

  /** Computes a batch. */
  public interface Computation {
    /** Returns the added cells for each point, or null for a point that is to be left out. */
    double[][] apply(double[][] points);
  }

  private PointBatches() {}

  /** Fails if a column that a command adds would hide an input's. */
  public static void requireNew(Definition definition, List<String> names) {
    for (Definition.Input input : definition.inputs()) {
      if (names.contains(input.name())) {
        throw new UsageException(
            "the input "
                + input.name()
                + " has the name of a column that this command adds; rename it in the spec");
      }
    }
  }

  /** The dropped columns are those of inputs that the observations fix. */
  public static void copy(
      Terminal terminal,
      PointReader reader,
      List<String> added,
      List<String> dropped,
      Computation computation,
      Writer writer)
      throws IOException {
    List<String> names = reader.table.names();
    int[] kept =
        IntStream.range(0, names.size())
            .filter(
                column ->
                    !added.contains(names.get(column)) && !dropped.contains(names.get(column)))
            .toArray();
    if (names.stream().anyMatch(added::contains)) {
      terminal.say(
          "note: new values replace the table's own "
              + Words.list(names.stream().filter(added::contains).toList()));
    }
    if (names.stream().anyMatch(dropped::contains)) {
      terminal.say(
          "note: the observations fix "
              + Words.list(names.stream().filter(dropped::contains).toList())
              + ", so the table's own values are left out");
    }

    CsvWriter csv = new CsvWriter(writer);
    csv.texts(select(names, kept)).texts(added).endRow();
    copyPlain(terminal, reader, added, kept, computation, csv);
    for (boolean more = true; more; ) {
      List<double[]> points = new ArrayList<>();
      List<List<String>> rows = new ArrayList<>();
      List<String> places = new ArrayList<>();
      for (long bytes = 0; more && points.size() < MOST_POINTS && bytes < MOST_BYTES; ) {
        double[] point = reader.next();
        more = point != null;
        if (point != null) {
          List<String> cells = reader.table.cells();
          points.add(point);
          rows.add(cells);
          places.add(reader.table.place());
          bytes += 32L * added.size();
          for (String cell : cells) {
            bytes += 64 + 2L * cell.length();
          }
        }
      }
      double[][] results = compute(computation, points, places::get);
      terminal.status(() -> "at " + reader.table.place());
      csv.rows(
          IntStream.range(0, results.length).filter(i -> results[i] != null).boxed().toList(),
          (i, row) ->
              row.texts(select(reader.table.plainCells(rows.get(i), points.get(i)), kept))
                  .numbers(results[i]));
    }
  }

  private static void copyPlain(
      Terminal terminal,
      PointReader reader,
      List<String> added,
      int[] columns,
      Computation computation,
      CsvWriter csv)
      throws IOException {
    List<String> names = reader.table.names();
    boolean[] kept = new boolean[names.size()];
    IntStream.of(columns).forEach(cell -> kept[cell] = true);
    // A cell takes two characters at the least.
    int characters =
        (int)
            Math.min(
                MOST_CHARACTERS,
                2L * names.size() * MOST_BYTES / (64 + 32L * (added.size() + names.size())));
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(PlainRows share, int index, double[] results) {}
    for (List<PlainRows> shares = reader.nextPlain(characters);
        !shares.isEmpty();
        shares = reader.nextPlain(characters)) {
      List<double[]> points = new ArrayList<>();
      shares.forEach(share -> points.addAll(share.points()));
      double[][] results =
          compute(computation, points, i -> reader.table.placeBefore(points.size() - 1 - i));
      terminal.status(() -> "at " + reader.table.place());
      List<Row> rows = new ArrayList<>(results.length);
      int next = 0;
      for (PlainRows share : shares) {
        for (int index = 0; index < share.points().size(); index++, next++) {
          if (results[next] != null) {
            rows.add(new Row(share, index, results[next]));
          }
        }
      }
      csv.rows(
          rows,
          (row, cells) -> {
            row.share().write(row.index(), kept, cells);
            cells.numbers(row.results());
          });
    }
  }

  private static double[][] compute(
      Computation computation, List<double[]> points, IntFunction<String> places) {
    try {
      return computation.apply(points.toArray(double[][]::new));
    } catch (EmulatorException e) {
      for (int i = 0; i < points.size(); i++) {
        try {
          computation.apply(new double[][] {points.get(i)});
        } catch (EmulatorException own) {
          throw new EmulatorException(places.apply(i) + ": " + own.getMessage(), own);
        }
      }
      throw e;
    }
  }

  private static List<String> select(List<String> cells, int[] columns) {
    return Arrays.stream(columns).mapToObj(cells::get).toList();
  }
}
