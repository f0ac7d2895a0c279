package dev.selvage.internal.neighbours;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.Route;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.update.Arrangement;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A likelihood at the runs' full density: that of a sample of them, each given its neighbours among
 * all the runs outside its own family. That is how each new point will be predicted.
 */
public final class Conditionals implements Arrangement {
  /** The runs that are scored, from the first on. */
  private static final int SCORED = 1200;

  /** The sites of each one's matrix, with its own. */
  private static final int SITES = 64;

  /**
   * The first of them, one in so many, are given only those before them. Near neighbours alone say
   * little of the long range, and on noisy runs θ and the variance would drift off together.
   */
  private static final int SPARSE_ONE_IN = 16;

  private final RunTable scored;
  private final RunTable read;

  /** For each scored site: its neighbours' sites among those read, and lastly its own. */
  private final int[][] sets;

  /** The runs must be in a random order. Their neighbours are chosen under the class's own θ. */
  public Conditionals(RunSites all, int[] families, int threads) {
    RunTable table = all.table;
    scored = table.first(SCORED * table.columns / table.outputs);
    NeighbourIndex index = new NeighbourIndex(all, threads);
    int[][] found = new int[scored.size][];
    Parallel.run(
        scored.size,
        LANES,
        threads,
        () -> {
          NeighbourIndex.Search search = index.new Search(SITES - 1);
          return (from, to) -> {
            for (int site = from; site < to; site++) {
              int family = families[table.runOf(site)];
              int end =
                  site < scored.size / SPARSE_ONE_IN ? table.runOf(site) : table.inputs.length;
              int count =
                  search.around(all.fields(site), run -> run < end && families[run] != family);
              found[site] = Arrays.copyOf(search.sites, count + 1);
              found[site][count] = site;
            }
          };
        });
    // Neighbours come as whole runs, so these are all the sites of some runs.
    BitSet used = new BitSet();
    Stream.of(found).flatMapToInt(IntStream::of).forEach(used::set);
    int[] sites = used.stream().toArray();
    read = table.only(IntStream.of(sites).map(table::runOf).distinct().toArray()).compact();
    sets =
        Stream.of(found)
            .map(set -> IntStream.of(set).map(site -> Arrays.binarySearch(sites, site)).toArray())
            .toArray(int[][]::new);
  }

  @Override
  public Route route() {
    return Route.NEIGHBOURS;
  }

  @Override
  public RunTable scored() {
    return scored;
  }

  @Override
  public RunTable read() {
    return read;
  }

  @Override
  public RunFactor factor(Generated generated, int threads) {
    return new ConditionalFactor(new RunSites(generated, read), sets, threads);
  }
}
