package dev.selvage.analysis.internal.campaign;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The one record of a match's finished runs: a table with a row for each observed setting of each.
 */
public final class RunLog {
  /** The wave and the run's number in it. */
  private static final int COUNTS = 2;

  private final Path file;
  private final List<Definition.Input> kinds;
  private final int inputs;
  private final List<String> columns;
  private final NavigableSet<Entry> entries =
      new TreeSet<>(Comparator.comparingInt(Entry::wave).thenComparingInt(Entry::number));

  /**
   * One run of the simulator.
   *
   * @param number its place in the wave's design, from 1
   * @param results a row of outputs for each point, with NaN for each that failed
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared by its numbers alone.
  public record Entry(int wave, int number, double[][] points, double[][] results) {
    boolean failed() {
      return Stream.of(results).allMatch(RunLog::isEmpty);
    }

    public boolean isPartial() {
      return !failed()
          && Stream.of(results).flatMapToDouble(DoubleStream::of).anyMatch(Double::isNaN);
    }
  }

  /** Reads the runs, if the file is there. */
  public RunLog(Path file, Definition spec) throws IOException {
    this.file = file;
    kinds = spec.inputs();
    inputs = kinds.size();
    List<String> names =
        Stream.concat(
                spec.inputs().stream().map(Definition.Input::name),
                spec.outputs().stream().map(Definition.Output::name))
            .toList();
    columns =
        Stream.concat(Stream.of(unused("wave", names), unused("run", names)), names.stream())
            .toList();
    if (Files.exists(file)) {
      read();
    }
  }

  private static String unused(String name, List<String> names) {
    return names.stream().anyMatch(name::equalsIgnoreCase) ? unused(name + "_number", names) : name;
  }

  private void read() throws IOException {
    Map<List<Integer>, List<double[]>> rows = new HashMap<>();
    for (NumberFile.Row row : NumberFile.read(file, columns, COUNTS, kinds)) {
      if (DoubleStream.of(row.cells())
          .limit(COUNTS)
          .anyMatch(count -> count < 1 || count != (int) count)) {
        throw new EmulatorException(
            row.place() + ": waves and runs are counted from 1; restore the row's first two cells");
      }
      rows.computeIfAbsent(
              List.of((int) row.cells()[0], (int) row.cells()[1]), key -> new ArrayList<>())
          .add(row.cells());
    }
    rows.forEach(
        (key, own) ->
            entries.add(
                new Entry(
                    key.get(0),
                    key.get(1),
                    slice(own, COUNTS, COUNTS + inputs),
                    slice(own, COUNTS + inputs, columns.size()))));
  }

  private static double[][] slice(List<double[]> rows, int from, int to) {
    return rows.stream().map(row -> Arrays.copyOfRange(row, from, to)).toArray(double[][]::new);
  }

  public Collection<Entry> all() {
    return Collections.unmodifiableCollection(entries);
  }

  public List<Entry> inWave(int wave) {
    return entries.stream().filter(entry -> entry.wave == wave).toList();
  }

  public boolean has(int wave) {
    return !inWave(wave).isEmpty();
  }

  /** Returns the runs of some waves, each labelled with its line, and with all their failures. */
  public Runs of(int firstWave, int lastWave) {
    List<double[]> rows = rows().toList();
    List<Integer> lines =
        IntStream.range(0, rows.size())
            .filter(k -> rows.get(k)[0] >= firstWave && rows.get(k)[0] <= lastWave)
            .boxed()
            .toList();
    Predicate<Integer> failed =
        k -> isEmpty(Arrays.copyOfRange(rows.get(k), COUNTS + inputs, columns.size()));
    List<Integer> kept = lines.stream().filter(failed.negate()).toList();
    List<double[]> own = kept.stream().map(rows::get).toList();
    return Runs.of(slice(own, COUNTS, COUNTS + inputs), slice(own, COUNTS + inputs, columns.size()))
        .labelled(kept.stream().map(k -> file + ":" + (k + 2)).toList())
        .withFailures(
            slice(lines.stream().filter(failed).map(rows::get).toList(), COUNTS, COUNTS + inputs));
  }

  int outputs() {
    return columns.size() - COUNTS - inputs;
  }

  /** Returns once the run is on the disk. */
  void add(Entry entry) throws IOException {
    entries.add(entry);
    save();
  }

  void removeFailures(int wave) throws IOException {
    entries.removeIf(entry -> entry.wave == wave && entry.failed());
    save();
  }

  /** Appending could leave half a number behind, so the whole file is replaced. */
  private void save() throws IOException {
    NumberFile.write(file, columns, COUNTS, kinds, rows());
  }

  private Stream<double[]> rows() {
    return entries.stream()
        .flatMap(
            entry ->
                IntStream.range(0, entry.points.length)
                    .mapToObj(
                        k ->
                            Stream.of(
                                    new double[] {entry.wave, entry.number},
                                    entry.points[k],
                                    entry.results[k])
                                .flatMapToDouble(DoubleStream::of)
                                .toArray()));
  }

  private static boolean isEmpty(double[] results) {
    return DoubleStream.of(results).allMatch(Double::isNaN);
  }
}
