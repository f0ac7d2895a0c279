package dev.selvage.analysis.internal.fit;

import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The runs in a random order that depends on neither their own order nor their units, so that
 * samples and folds do not either. A point's replicates stay together.
 */
final class RandomOrder {
  /** The sites at a point. Its first input is at hand, since that decides most comparisons. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Group(double firstInput, int[] sites) {}

  private RandomOrder() {}

  /** Returns the run that stands at each place. */
  static int[] of(RunTable table, Metric metric, long seed) {
    Comparator<Integer> bySite =
        Comparator.<Integer, double[]>comparing(
                site -> table.inputs[table.runOf(site)], Arrays::compare)
            .thenComparingDouble(site -> table.result(site, 0));
    List<Group> groups = new ArrayList<>();
    for (int[] sites : table.sitesByPoint(metric)) {
      int[] sorted =
          sites.length == 1
              ? sites
              : IntStream.of(sites).boxed().sorted(bySite).mapToInt(site -> site).toArray();
      groups.add(new Group(table.inputs[table.runOf(sorted[0])][0], sorted));
    }
    groups.sort(
        Comparator.comparingDouble(Group::firstInput)
            .thenComparing(group -> group.sites[0], bySite));
    Collections.shuffle(groups, new Random(seed));
    BitSet seen = new BitSet();
    IntStream.Builder order = IntStream.builder();
    for (Group group : groups) {
      for (int site : group.sites) {
        if (!seen.get(table.runOf(site))) {
          seen.set(table.runOf(site));
          order.add(table.runOf(site));
        }
      }
    }
    return order.build().toArray();
  }
}
