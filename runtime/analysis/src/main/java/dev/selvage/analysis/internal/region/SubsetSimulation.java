package dev.selvage.analysis.internal.region;

import dev.selvage.EmulatorException;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Finds survivors by subset simulation. Several populations descend independently, on as many
 * threads: their volumes give the estimate and, by their spread, its error.
 */
public final class SubsetSimulation {
  private static final int LARGE_POPULATION = 8192;
  private static final int MOST_POINTS = 1_000_000;

  private static final Comparator<Population> BY_BEST =
      Comparator.comparing(Population::best, Particle.ORDER);

  private SubsetSimulation() {}

  public static RegionEstimate find(
      Waves given, int count, long seed, int threads, DoubleConsumer progress) {
    if (count < 1 || count > MOST_POINTS) {
      throw new EmulatorException(
          "the number of points to find is "
              + count
              + "; give 1 up to the limit of "
              + MOST_POINTS);
    }
    Waves test = given.interruptedWith(Thread.currentThread());
    Optional<RegionEstimate> direct =
        test.asksSolver() ? RejectionSampling.find(test, count, seed) : Optional.empty();
    return direct.orElseGet(() -> search(test, count, seed, threads, progress)).of(given);
  }

  private static RegionEstimate search(
      Waves test, int count, long seed, int threads, DoubleConsumer progress) {
    // In a thin region a copy cannot walk far, so it takes many particles to leave enough families.
    int size =
        Math.max(
            Math.max(Population.SMALLEST, Math.min(2 * count, LARGE_POPULATION)),
            4 * count / PopulationSets.POPULATIONS);
    Heap.require(
        (PopulationSets.POPULATIONS + 2.0 * threads)
            * size
            * (100 + 16 * test.definition.inputs().size()),
        "finding " + count + " points",
        "find fewer");
    SplittableRandom random = new SplittableRandom(seed);
    PopulationSets census = new PopulationSets(size, threads, random);
    List<Population> first = census.add(WaveStage.first(test), progress);
    List<Particle> reached =
        census.volume() == 0 ? scouted(first, threads) : census.pick(ComponentSample.SAMPLE);
    List<Particle> probed =
        new LocalSearches(test, reached).reach(Math.min(size, LARGE_POPULATION), threads, random);
    List<Particle> seen =
        Stream.concat(reached.stream(), probed.stream())
            .filter(particle -> particle.implausibility() <= test.cutoff)
            .toList();
    if (seen.isEmpty()) {
      return new RegionEstimate(test, List.of(), census.volumes(), 0, Set.of(), reached);
    }
    Rejuvenation spread = new Rejuvenation(test, threads, random);
    Set<RegionEstimate.Omitted> omitted =
        new ComponentSearch(test, threads, census, spread).complete(seen);
    if (census.volume() == 0) {
      throw spread.tooFew(seen.get(0));
    }
    List<Particle> chosen = spread.distinct(census.pick(count));
    return new RegionEstimate(
        test, chosen, census.volumes(), census.leastVariance(), omitted, chosen);
  }

  /** Returns the particles of the better of two scouts, which go on where populations gave up. */
  private static List<Particle> scouted(List<Population> populations, int threads) {
    List<Population> best = populations.stream().sorted(BY_BEST).limit(2).toList();
    return Collections.min(Parallel.map(best.size(), threads, k -> best.get(k).scout()), BY_BEST)
        .particles();
  }
}
