package dev.selvage.internal.training;

import static java.util.Objects.requireNonNull;

import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.noise.Hidden;
import dev.selvage.internal.noise.RowNoise;
import dev.selvage.internal.update.RunRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An emulator's runs and some more, without those that it already has. */
public record JoinedRuns(Runs runs, List<String> notes) {
  /** Wide enough for a round trip through a spreadsheet's fifteen digits. */
  private static final double ROUNDING = 1e-14;

  /** With no noise, training sets any repeat aside itself. */
  public static JoinedRuns forTraining(Predictor emulator, Runs added) {
    Runs old = emulator.training().runs();
    return RunNoise.replicatesDiffer(emulator) || hasErrors(old)
        ? join(old, added)
        : new JoinedRuns(old.plus(added), List.of());
  }

  /**
   * A run is given again if its inputs and its results are both an old run's. Each old run answers
   * for one new run only, since a noisy simulator's replicates can be equal.
   */
  public static JoinedRuns join(Runs old, Runs added) {
    if (old.size() == 0) {
      return new JoinedRuns(old.plus(added), List.of());
    }
    NavigableMap<Double, List<double[]>> unmatched = new TreeMap<>();
    List<double[]> had = rows(old);
    for (int run = 0; run < had.size(); run++) {
      if (noise(old).get(run).count() == 1) {
        unmatched
            .computeIfAbsent(had.get(run)[0] + 0.0, key -> new ArrayList<>())
            .add(had.get(run));
      }
    }
    PooledRuns.Overlap pooled = PooledRuns.overlap(old, added);
    List<double[]> rows = rows(added);
    Map<Boolean, List<Integer>> again =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    run -> pooled.known().get(run) || strikeOff(unmatched, rows.get(run))));
    return new JoinedRuns(
        old.plus(only(added, requireNonNull(again.get(false)))),
        Stream.concat(
                RunChoice.note(
                    added,
                    requireNonNull(again.get(true)),
                    "that the model already has"
                        + (hasErrors(added) ? ", with the errors that it has" : ""))
                    .stream(),
                pooled.note().stream())
            .toList());
  }

  public static List<RowNoise> noise(Runs runs) {
    return Hidden.ROW_NOISE.of(runs);
  }

  public static boolean hasErrors(Runs runs) {
    return noise(runs).stream().anyMatch(RowNoise::hasErrors);
  }

  /** Returns whether some row stands for several replicates. */
  public static boolean hasPooledRows(Runs runs) {
    return noise(runs).stream().anyMatch(row -> row.count() > 1);
  }

  /** Returns some of the runs, in the order given, with their labels. */
  public static Runs only(Runs runs, List<Integer> chosen) {
    double[][] inputs = RunRows.inputs(runs);
    double[][] outputs = RunRows.outputs(runs);
    return Hidden.ROW_NOISE.with(
        Runs.of(
                chosen.stream().map(run -> inputs[run]).toArray(double[][]::new),
                chosen.stream().map(run -> outputs[run]).toArray(double[][]::new))
            .labelled(chosen.stream().map(runs::label).toList())
            .withFailures(runs.failures()),
        chosen.stream().map(noise(runs)::get).toList());
  }

  /** Returns the same runs with other results, and the noise of those. */
  public static Runs withResults(Runs runs, double[][] results, List<RowNoise> noise) {
    return Hidden.ROW_NOISE.with(Hidden.OUTPUTS.with(runs, results), noise);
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
