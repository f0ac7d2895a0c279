package dev.selvage.analysis.internal.fit;

import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.training.Replicates;
import dev.selvage.internal.training.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The runs in a random order that depends on neither their own order nor their units, so that
 * samples and folds do not either. A point's replicates stay together.
 *
 * @param runs the run that stands at each place
 * @param points the number of the distinct point at each place, counting up from 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Shuffle(int[] runs, int[] points) {
  static Shuffle of(RunTable table, Metric metric, long seed) {
    Comparator<Integer> bySite =
        Comparator.<Integer, double[]>comparing(
                site -> table.inputs[table.runOf(site)], Arrays::compare)
            .thenComparingDouble(site -> table.result(site, 0));
    List<List<Integer>> groups = new ArrayList<>();
    table
        .sitesByPoint(metric)
        .forEach(sites -> groups.add(Arrays.stream(sites).boxed().sorted(bySite).toList()));
    groups.sort(Comparator.comparing(sites -> sites.get(0), bySite));
    Collections.shuffle(groups, new Random(seed));
    List<int[]> runs =
        groups.stream()
            .map(sites -> sites.stream().mapToInt(table::runOf).distinct().toArray())
            .toList();
    return new Shuffle(
        runs.stream().flatMapToInt(IntStream::of).toArray(),
        IntStream.range(0, runs.size())
            .flatMap(point -> IntStream.of(runs.get(point)).map(run -> point))
            .toArray());
  }

  /**
   * Returns the same order, with the points that a fitted metric tells apart. The inputs are in
   * this order.
   */
  Shuffle regrouped(Metric metric, double[][] inputs) {
    int[] first = Replicates.firstAtSamePoint(metric.withoutIdleInputs(), inputs);
    int[] numbers = new int[first.length];
    for (int place = 0, next = 0; place < first.length; place++) {
      numbers[place] = first[place] == place ? next++ : numbers[first[place]];
    }
    return new Shuffle(runs, numbers);
  }

  int distinct() {
    return IntStream.of(points).max().orElseThrow() + 1;
  }

  /** Returns the places that lie in a fold, or those that do not. */
  int[] places(int fold, int folds, boolean inside) {
    return IntStream.range(0, runs.length)
        .filter(place -> (points[place] % folds == fold) == inside)
        .toArray();
  }
}
