package dev.selvage.analysis.internal.fit;

import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * The runs in a random order that depends on neither their own order nor their units, so that
 * samples and folds do not either. A point's replicates stay together.
 */
final class RandomOrder {
  private RandomOrder() {}

  /** Returns the run that stands at each place. */
  static int[] of(RunTable table, Metric metric, long seed) {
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
    return groups.stream()
        .flatMapToInt(sites -> sites.stream().mapToInt(table::runOf).distinct())
        .toArray();
  }
}
