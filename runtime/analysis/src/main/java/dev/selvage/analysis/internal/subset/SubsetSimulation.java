package dev.selvage.analysis.internal.subset;

import dev.selvage.analysis.internal.matching.Blocks;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Subset simulation. Several {@link Population}s descend independently, on as many threads. Their
 * volumes give the region's and, by their spread, its error.
 *
 * <p>More sets of populations may follow the first, each to a component of its own.
 */
public final class SubsetSimulation {
  /** The populations of one set. */
  public static final int POPULATIONS = 16;

  /** A population grows beyond this only to supply the points that are wanted. */
  public static final int LARGE_POPULATION = 8192;

  public final Waves test;
  public final int size;
  public final int threads;
  public final SplittableRandom random;

  private final List<Population> populations = new ArrayList<>();
  private List<Particle> nearest = List.of();

  /** Sends the first set through the waves, with enough particles to yield so many survivors. */
  public SubsetSimulation(Waves test, int wanted, long seed, int threads, DoubleConsumer progress) {
    this.test = test;
    this.threads = threads;
    random = new SplittableRandom(seed);
    // In a thin region a copy cannot walk far, so it takes many particles to leave enough families.
    size =
        Math.max(
            Math.max(Population.SMALLEST, Math.min(2 * wanted, LARGE_POPULATION)),
            4 * wanted / POPULATIONS);
    Heap.require(
        (POPULATIONS + 2.0 * threads) * size * (100 + 16 * test.definition.inputs().size()),
        "finding " + wanted + " points",
        "find fewer");
    add(WaveStage.first(test), progress);
  }

  /** Sends a set of populations through a stage, and returns them. */
  public List<Population> add(Stage stage, DoubleConsumer progress) {
    List<SplittableRandom> streams = Stream.generate(random::split).limit(POPULATIONS).toList();
    List<Population> set = new ArrayList<>();
    Blocks.run(
        POPULATIONS,
        1,
        threads,
        number -> new Population(stage, size, streams.get((int) number)).descend(),
        set::add,
        progress);
    populations.addAll(set);
    return set;
  }

  public List<Population> populations() {
    return List.copyOf(populations);
  }

  public double volume() {
    return volume(populations) / POPULATIONS;
  }

  /** Returns independent estimates of the volume, each from one population of every set. */
  public double[] volumes() {
    double[] volumes = new double[POPULATIONS];
    IntStream.range(0, populations.size())
        .forEach(k -> volumes[k % POPULATIONS] += populations.get(k).volume());
    return volumes;
  }

  /** As {@link Population#leastVariance}. */
  public double leastVariance() {
    return populations.stream().mapToDouble(each -> each.volume() * each.leastVariance()).sum()
        / volume(populations);
  }

  /** Returns the particles that came lowest by all the waves, for when none survive. */
  public List<Particle> nearest() {
    if (nearest.isEmpty()) {
      Stage whole = WaveStage.whole(test);
      // The others keep to the first waves' region, where the least of all need not lie.
      Stream<Population> unconfined =
          test.count() == 1
              ? Stream.empty()
              : Stream.of(new Population(whole, size, random.split()).descend());
      nearest =
          Stream.concat(populations.stream(), unconfined)
              .map(each -> List.of(whole.measure(each.particles().toArray(Particle[]::new))))
              .min(
                  Comparator.comparing(
                      each -> Collections.min(each, Particle.ORDER), Particle.ORDER))
              .orElseThrow();
    }
    return nearest;
  }

  /** Returns survivors from all over the region, with repeats if there are too few. */
  public List<Particle> pick(int count) {
    return pick(populations, count);
  }

  /**
   * Takes survivors at even steps through some populations, each of which weighs as much as its
   * volume.
   */
  public List<Particle> pick(List<Population> from, int count) {
    double total = volume(from);
    if (total == 0) {
      return List.of();
    }
    double passed = random.nextDouble();
    List<Particle> chosen = new ArrayList<>();
    Particle last = Particle.limit(0);
    for (Population population : from) {
      List<Particle> survivors = population.survivors();
      double weight = population.volume() / total * count / survivors.size();
      for (Particle particle : survivors) {
        last = particle;
        for (passed += weight; chosen.size() < Math.min(count, (int) passed); ) {
          chosen.add(particle);
        }
      }
    }
    chosen.addAll(Collections.nCopies(count - chosen.size(), last));
    return chosen;
  }

  private static double volume(List<Population> some) {
    return some.stream().mapToDouble(Population::volume).sum();
  }
}
