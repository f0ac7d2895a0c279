package dev.selvage.analysis.internal.region;

import dev.selvage.EmulatorException;
import dev.selvage.analysis.internal.components.ComponentSearch;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.subset.Particle;
import dev.selvage.analysis.internal.subset.Rejuvenation;
import dev.selvage.analysis.internal.subset.SubsetSimulation;
import dev.selvage.support.Parallel;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** Finds survivors: by subset simulation, then a hunt for any components that it missed. */
public final class RegionSearch {
  private static final int MOST_POINTS = 1_000_000;

  private RegionSearch() {}

  public static RegionEstimate find(
      Waves given, int count, long seed, int threads, DoubleConsumer progress) {
    if (count < 1 || count > MOST_POINTS) {
      throw new EmulatorException(
          "the number of points to find is "
              + count
              + "; give 1 up to the limit of "
              + MOST_POINTS);
    }
    Parallel.requireThreads(threads);
    Waves test = given.ownedBy(Thread.currentThread());
    if (!test.asksSolver()) {
      return search(new SubsetSimulation(test, count, seed, threads, progress), count).of(given);
    }
    // With a thread each, the populations share the solver's starts.
    return RejectionSampling.find(test, count, seed)
        .orElseGet(
            () ->
                search(
                    new SubsetSimulation(test, count, seed, SubsetSimulation.POPULATIONS, progress),
                    count))
        .of(given);
  }

  private static RegionEstimate search(SubsetSimulation simulation, int count) {
    Set<ComponentSearch.Omitted> omitted = ComponentSearch.complete(simulation);
    if (simulation.volume() == 0) {
      return new RegionEstimate(
          simulation.test, List.of(), simulation.volumes(), 0, omitted, simulation.nearest());
    }
    List<Particle> chosen = new Rejuvenation(simulation).distinct(simulation.pick(count));
    return new RegionEstimate(
        simulation.test, chosen, simulation.volumes(), simulation.leastVariance(), omitted, chosen);
  }
}
