package dev.selvage.internal.training;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.noise.Hidden;
import dev.selvage.internal.noise.RowNoise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs with each point's replicates as one row. Their mean and their sum of squares about it say
 * all that they have to say, so the cost depends on the points. A run with a stated error stays
 * apart.
 *
 * @param rowOf for each run, the row that stands for it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PooledRuns(Runs rows, int[] rowOf) {
  /** A model that is saved keeps every run, unless more than this many are replicates. */
  private static final int MOST_SAVED_REPLICATES = 5000;

  /** Returns runs as they are. */
  static PooledRuns apart(Runs runs) {
    return new PooledRuns(runs, IntStream.range(0, runs.size()).toArray());
  }

  /** Pools runs that are on the scales that a definition emulates. */
  public static PooledRuns of(Runs emulated, Definition definition) {
    return pool(emulated, definition, output -> OutputScale.RAW);
  }

  /** Returns the runs that a saved model holds, in natural units. */
  public static Runs toSave(Predictor emulator) {
    Runs runs = emulator.training().runs();
    if (runs.size() <= MOST_SAVED_REPLICATES || !RunNoise.replicatesDiffer(emulator)) {
      return runs;
    }
    Definition definition = emulator.definition();
    Runs rows =
        pool(runs, definition, output -> OutputScale.of(definition.outputs().get(output))).rows;
    return runs.size() - rows.size() > MOST_SAVED_REPLICATES ? rows : runs;
  }

  /** Returns each row's count, its digest and each output's scatter, as models save them. */
  public static double[][] summaries(Runs rows) {
    double[][] results = rows.outputs();
    List<RowNoise> noise = JoinedRuns.noise(rows);
    return IntStream.range(0, results.length)
        .mapToObj(
            row ->
                DoubleStream.concat(
                        DoubleStream.of(noise.get(row).count(), noise.get(row).digest()),
                        IntStream.range(0, results[row].length)
                            .mapToDouble(noise.get(row)::scatter))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Returns saved rows with their {@link #summaries}. */
  public static Runs withSummaries(Runs rows, Definition definition, double[][] summaries) {
    if (summaries.length != rows.size() || !Stream.of(summaries).allMatch(PooledRuns::isSummary)) {
      throw new EmulatorException(
          "the summaries of replicates are damaged; restore the model, or fit again");
    }
    return Hidden.ROW_NOISE.with(
        rows,
        Stream.of(summaries)
            .map(
                row ->
                    new RowNoise(
                        new double[0],
                        (int) row[0],
                        Arrays.copyOfRange(row, 2, row.length),
                        scalesOf(definition),
                        (int) row[1]))
            .toList());
  }

  private static boolean isSummary(double[] row) {
    return row[0] >= 1
        && row[0] == (int) row[0]
        && DoubleStream.of(row)
            .skip(2)
            .allMatch(scatter -> scatter >= 0 && Double.isFinite(scatter));
  }

  private static List<String> scalesOf(Definition definition) {
    return definition.outputs().stream().map(output -> OutputScale.of(output).word()).toList();
  }

  private static PooledRuns pool(
      Runs runs, Definition definition, IntFunction<OutputScale> through) {
    List<String> scales = scalesOf(definition);
    double[][] results = runs.outputs();
    List<RowNoise> noise = JoinedRuns.noise(runs);
    List<List<Integer>> groups =
        groups(
            runs,
            run ->
                results[run].length == scales.size()
                    && !noise.get(run).hasErrors()
                    && (noise.get(run).count() == 1 || noise.get(run).scales().equals(scales))
                    && DoubleStream.of(results[run]).noneMatch(Double::isInfinite));
    if (groups.size() == runs.size()) {
      return apart(runs);
    }
    int[] rowOf = new int[runs.size()];
    double[][] means = new double[groups.size()][];
    List<RowNoise> pooled = new ArrayList<>();
    for (int row = 0; row < groups.size(); row++) {
      List<Integer> group = groups.get(row);
      for (int run : group) {
        rowOf[run] = row;
      }
      means[row] = results[group.get(0)].clone();
      pooled.add(
          group.size() == 1
              ? noise.get(group.get(0))
              : summary(group, results, noise, scales, through, means[row]));
    }
    Runs firsts = JoinedRuns.only(runs, groups.stream().map(group -> group.get(0)).toList());
    return new PooledRuns(JoinedRuns.withResults(firsts, means, pooled), rowOf);
  }

  /** Also writes the means, over the first run's results. */
  private static RowNoise summary(
      List<Integer> group,
      double[][] results,
      List<RowNoise> noise,
      List<String> scales,
      IntFunction<OutputScale> through,
      double[] means) {
    double[] scatter = new double[means.length];
    int count = group.stream().mapToInt(run -> noise.get(run).count()).sum();
    for (int output = 0; output < means.length; output++) {
      OutputScale scale = through.apply(output);
      double mean = 0;
      double seen = 0;
      // Welford's updates, which leave equal results exactly as they are.
      for (int k = 0; k < group.size() && !Double.isNaN(means[output]); k++) {
        RowNoise own = noise.get(group.get(k));
        double step = scale.emulated(results[group.get(k)][output]) - mean;
        double share = own.count() / (seen + own.count());
        scatter[output] += own.scatter(output) + seen * share * step * step;
        mean += share * step;
        seen += own.count();
      }
      means[output] = scatter[output] > 0 ? scale.natural(mean) : means[output];
    }
    return new RowNoise(new double[0], count, scatter, scales, digest(group, results, noise));
  }

  private static int digest(List<Integer> group, double[][] results, List<RowNoise> noise) {
    return group.stream()
        .mapToInt(
            run ->
                noise.get(run).count() > 1
                    ? noise.get(run).digest()
                    : RowNoise.digestOf(results[run]))
        .sum();
  }

  /** Groups the runs that have the same inputs and lack the same results. Others are alone. */
  private static List<List<Integer>> groups(Runs runs, IntPredicate joins) {
    double[][] keys = keys(runs);
    Map<double[], List<Integer>> byKey = new TreeMap<>(Arrays::compare);
    List<List<Integer>> groups = new ArrayList<>();
    for (int run = 0; run < keys.length; run++) {
      List<Integer> group =
          joins.test(run)
              ? byKey.computeIfAbsent(keys[run], key -> new ArrayList<>())
              : new ArrayList<>();
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(run);
    }
    return groups;
  }

  private static double[][] keys(Runs runs) {
    double[][] keys = runs.inputs();
    double[][] results = runs.outputs();
    for (int run = 0; run < keys.length; run++) {
      int inputs = keys[run].length;
      keys[run] = Arrays.copyOf(keys[run], inputs + results[run].length);
      for (int output = 0; output < results[run].length; output++) {
        keys[run][inputs + output] = Double.isNaN(results[run][output]) ? 1 : 0;
      }
    }
    return keys;
  }

  /**
   * How some added runs meet the pooled rows of a model.
   *
   * @param known the runs that such a row already stands for
   * @param note on the others at those points, of which that cannot be told
   */
  record Overlap(BitSet known, Optional<String> note) {}

  /** A row's replicates are known again if they are the first of the added runs at its point. */
  static Overlap overlap(Runs old, Runs added) {
    BitSet known = new BitSet();
    if (!JoinedRuns.hasPooledRows(old)) {
      return new Overlap(known, Optional.empty());
    }
    double[][] keys = keys(added);
    Map<double[], List<Integer>> byKey = new TreeMap<>(Arrays::compare);
    groups(added, run -> true).forEach(group -> byKey.put(keys[group.get(0)], group));
    double[][] results = added.outputs();
    double[][] oldKeys = keys(old);
    List<RowNoise> noise = JoinedRuns.noise(added);
    int unknown = 0;
    for (int row = 0; row < oldKeys.length; row++) {
      RowNoise had = JoinedRuns.noise(old).get(row);
      List<Integer> here =
          had.count() > 1 ? byKey.getOrDefault(oldKeys[row], List.of()) : List.of();
      int end = 0;
      for (int count = 0; end < here.size() && count < had.count(); end++) {
        count += noise.get(here.get(end)).count();
      }
      if (digest(here.subList(0, end), results, noise) == had.digest()) {
        here.subList(0, end).forEach(known::set);
      } else {
        unknown += here.size();
      }
    }
    return new Overlap(
        known,
        unknown == 0
            ? Optional.empty()
            : Optional.of(
                unknown
                    + " added runs are at points where the model keeps only a summary of its replicates, and count as new; if it already has some of them, fit the spec to all the runs instead"));
  }
}
