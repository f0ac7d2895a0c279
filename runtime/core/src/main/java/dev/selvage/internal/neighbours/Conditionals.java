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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A likelihood at the runs' full density: that of a sample of them, each given its neighbours among
 * all the runs outside its own family. That is how each new point will be predicted.
 */
public final class Conditionals implements Arrangement {
  /** About so many sites are scored. */
  private static final int SCORED = 1200;

  /** The sites of each one's matrix, with its own. */
  private static final int SITES = 64;

  /**
   * The first so many of them are given only those before them. Near neighbours alone say little of
   * the long range, and on noisy runs θ and the variance would drift off together.
   */
  private static final int SPARSE = 75;

  private final RunTable scored;
  private final RunTable read;

  /** For each scored site: its neighbours' sites among those read, and lastly its own. */
  private final int[][] sets;

  /** The runs must be in a random order. Their neighbours are chosen under the class's own θ. */
  public Conditionals(RunSites all, int[] families, int threads) {
    RunTable table = all.table;
    NeighbourIndex index = new NeighbourIndex(all, threads);
    int[] sample =
        index.sample(
            SCORED * table.columns / table.outputs, 1, IntStream.range(0, table.inputs.length));
    scored = table.only(sample);
    int[] targets = table.sitesOf(sample);
    int[][] found = new int[scored.size][];
    Parallel.run(
        scored.size,
        LANES,
        threads,
        () -> {
          NeighbourIndex.Search search = index.new Search(SITES - 1);
          return (from, to) -> {
            for (int k = from; k < to; k++) {
              int own = table.runOf(targets[k]);
              int end = k < SPARSE ? own : table.inputs.length;
              int count =
                  search.around(
                      all.fields(targets[k]), run -> run < end && families[run] != families[own]);
              found[k] = Arrays.copyOf(search.sites, count + 1);
              found[k][count] = targets[k];
            }
          };
        });
    // Neighbours come as whole runs, so these are all the sites of some runs.
    int[] places = new int[table.size];
    Arrays.fill(places, -1);
    IntStream.Builder sites = IntStream.builder();
    int count = 0;
    for (int site :
        Stream.concat(Stream.of(targets), Stream.of(found)).flatMapToInt(IntStream::of).toArray()) {
      if (places[site] < 0) {
        places[site] = count++;
        sites.add(site);
      }
    }
    read = table.only(sites.build().map(table::runOf).distinct().toArray()).compact();
    sets =
        Stream.of(found)
            .map(set -> IntStream.of(set).map(site -> places[site]).toArray())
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
