package dev.selvage.internal.training;

import static java.util.Objects.requireNonNull;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.definition.RunNoise;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An emulator's runs and some more, without those that it already has. */
public record JoinedRuns(Runs runs, List<String> notes) {
  /** Wide enough for a round trip through a spreadsheet's fifteen digits. */
  private static final double ROUNDING = 1e-14;

  /** With no nugget, training sets any repeat aside itself. */
  public static JoinedRuns forTraining(Predictor emulator, Runs added) {
    Runs old = emulator.training().runs();
    return RunNoise.of(emulator).replicatesDiffer()
        ? join(old, added)
        : new JoinedRuns(old.plus(added), List.of());
  }

  /**
   * A run is given again if its inputs and its results are both an old run's. Each old run answers
   * for one new run only, since a noisy simulator's replicates can be equal.
   */
  public static JoinedRuns join(Runs old, Runs added) {
    NavigableMap<Double, List<double[]>> unmatched = new TreeMap<>();
    for (double[] row : rows(old)) {
      unmatched.computeIfAbsent(row[0] + 0.0, key -> new ArrayList<>()).add(row);
    }
    List<double[]> rows = rows(added);
    Map<Boolean, List<Integer>> again =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(Collectors.partitioningBy(run -> strikeOff(unmatched, rows.get(run))));
    return new JoinedRuns(
        old.plus(only(added, requireNonNull(again.get(false)))),
        RunChoice.note(added, requireNonNull(again.get(true)), "that the model already has")
            .stream()
            .toList());
  }

  /** Returns some of the runs, in the order given, with their labels. */
  public static Runs only(Runs runs, List<Integer> chosen) {
    double[][] inputs = runs.inputs();
    double[][] outputs = runs.outputs();
    return Runs.of(
            chosen.stream().map(run -> inputs[run]).toArray(double[][]::new),
            chosen.stream().map(run -> outputs[run]).toArray(double[][]::new))
        .labelled(chosen.stream().map(runs::label).toList())
        .withFailures(runs.failures());
  }

  /** Returns the same runs with other results. */
  public static Runs withResults(Runs runs, double[][] results) {
    return Runs.of(runs.inputs(), results)
        .labelled(IntStream.range(0, runs.size()).mapToObj(runs::label).toList())
        .withFailures(runs.failures());
  }

  private static boolean strikeOff(NavigableMap<Double, List<double[]>> unmatched, double[] row) {
    if (row.length == 0 || !Double.isFinite(row[0])) {
      return false;
    }
    double margin = ROUNDING * Math.abs(row[0]);
    for (List<double[]> near :
        unmatched.subMap(row[0] - margin, true, row[0] + margin, true).values()) {
      for (int i = 0; i < near.size(); i++) {
        double[] other = near.get(i);
        if (other.length == row.length
            && IntStream.range(0, row.length)
                .allMatch(
                    k ->
                        Double.compare(row[k], other[k]) == 0
                            || Math.abs(row[k] - other[k]) <= ROUNDING * Math.abs(other[k]))) {
          near.remove(i);
          return true;
        }
      }
    }
    return false;
  }

  private static List<double[]> rows(Runs runs) {
    double[][] inputs = runs.inputs();
    double[][] outputs = runs.outputs();
    return IntStream.range(0, inputs.length)
        .mapToObj(
            run ->
                DoubleStream.concat(DoubleStream.of(inputs[run]), DoubleStream.of(outputs[run]))
                    .toArray())
        .toList();
  }
}
