package dev.selvage.internal.neighbours;

import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses the runs that adjust a point. Most are its nearest. The others are the nearest in ever
 * sparser samples of the runs, which lie further out: a smooth simulator is told more by those, and
 * without them all a point's neighbours could be the times of one run.
 */
final class NeighbourIndex {
  /** Each sample has one in 2 to this power of the runs of the one before. */
  private static final int THINNING_BITS = 3;

  /** The sparsest sample has at least about so many runs. */
  private static final int FEWEST = 128;

  /** The share of the neighbours that come from the densest sample. */
  private static final double NEAREST_SHARE = 2.0 / 3;

  final RunSites runs;
  private final Embedding embedding;
  private final int[] firstSites;

  /** The corners of the box that holds the runs' places. */
  private final double[] lows;

  private final double[] highs;

  /** The samples have no run in common. The sparsest is first. */
  private final List<KdTree> samples;

  NeighbourIndex(RunSites runs, int threads) {
    this.runs = runs;
    RunTable table = runs.table;
    embedding = new Embedding(runs.sites);
    firstSites = table.firstSites();
    int[] used =
        IntStream.range(0, table.inputs.length)
            .filter(run -> firstSites[run + 1] > firstSites[run])
            .toArray();
    int dimensions = embedding.dimensions;
    lows = new double[dimensions];
    highs = new double[dimensions];
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    double[] places = new double[Math.multiplyExact(table.inputs.length, dimensions)];
    int deepest =
        Math.max(0, 31 - Integer.numberOfLeadingZeros(used.length / FEWEST)) / THINNING_BITS;
    int[] depths = new int[table.inputs.length];
    for (int run : used) {
      embedding.place(runs.rows, firstSites[run] * runs.sites.stride, places, run * dimensions);
      for (int k = 0; k < dimensions; k++) {
        lows[k] = Math.min(lows[k], places[run * dimensions + k]);
        highs[k] = Math.max(highs[k], places[run * dimensions + k]);
      }
      depths[run] =
          Math.min(deepest, Long.numberOfLeadingZeros(hash(table.inputs[run])) / THINNING_BITS);
    }
    samples =
        Parallel.map(
            deepest + 1,
            threads,
            k ->
                new KdTree(
                    places,
                    dimensions,
                    IntStream.of(used).filter(run -> depths[run] == deepest - k).toArray()));
  }

  /** Returns random bits that depend on neither the order of the runs nor their units. */
  private long hash(double[] x) {
    long hash = 0;
    for (int input = 0; input < x.length; input++) {
      double fraction = runs.metric.structure.axes().get(input).fractionOf(x[input]);
      // An irrational number of steps, so that no round value lies at the edge of one.
      hash = new SplittableRandom(hash + Math.round(fraction * Math.PI * 1e5)).nextLong();
    }
    return hash;
  }

  /**
   * Returns about so many runs, to stand for all. Half are the nearest to random places, so that a
   * cluster cannot outvote the rest of the space. The others come first, from a random order.
   */
  int[] sample(int most, long seed, IntStream inRandomOrder) {
    if (runs.table.inputs.length <= most) {
      return inRandomOrder.toArray();
    }
    SplittableRandom random = new SplittableRandom(seed);
    List<KdTree.Search> searches = samples.stream().map(tree -> tree.new Search(1)).toList();
    int[] spread =
        IntStream.range(0, most / 2).map(draw -> nearest(searches, random)).distinct().toArray();
    return IntStream.concat(
            inRandomOrder.limit(Math.max(most / 8, spread.length)), IntStream.of(spread))
        .distinct()
        .toArray();
  }

  private int nearest(List<KdTree.Search> searches, SplittableRandom random) {
    double[] place = new double[lows.length];
    Arrays.setAll(place, k -> lows[k] + random.nextDouble() * (highs[k] - lows[k]));
    int[] found = new int[1];
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (KdTree.Search search : searches) {
      if (search.nearest(place, 1, run -> true, found, 0) == 1
          && (nearest < 0 || search.distance(0) < least)) {
        nearest = found[0];
        least = search.distance(0);
      }
    }
    return nearest;
  }

  /** One thread's space for choosing neighbours. */
  final class Search {
    /** The sites of the latest neighbours. */
    final int[] sites;

    private final int[] found;
    private final double[] place = new double[embedding.dimensions];
    private final List<KdTree.Search> searches;

    /**
     * Where a run has several sites, half as many runs are taken, however many sites that makes.
     */
    Search(int mostSites) {
      int each = runs.table.outputs / runs.table.columns;
      found = new int[mostSites / Math.min(2, each)];
      sites = new int[found.length * each];
      searches = samples.stream().map(tree -> tree.new Search(found.length)).toList();
    }

    /**
     * Finds the neighbours of a site among the allowed runs, and returns how many sites they have.
     */
    int around(double[] fields, IntPredicate allowed) {
      embedding.place(fields, 0, place, 0);
      int sparse = searches.size() - 1;
      int count = 0;
      for (int k = 0; k <= sparse; k++) {
        int wanted =
            k == sparse
                ? found.length - count
                : (int) ((1 - NEAREST_SHARE) * found.length / sparse);
        count += searches.get(k).nearest(place, wanted, allowed, found, count);
      }
      // In one order, the same neighbours give the same rounding.
      Arrays.sort(found, 0, count);
      int size = 0;
      for (int k = 0; k < count; k++) {
        for (int site = firstSites[found[k]]; site < firstSites[found[k] + 1]; site++) {
          sites[size++] = site;
        }
      }
      return size;
    }
  }
}
