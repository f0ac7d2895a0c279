package dev.selvage.analysis.internal.region;

import dev.selvage.analysis.internal.matching.Blocks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The populations that stand for a region: one set that descended freely, and one more for each
 * component that they missed. No survivor is counted by two sets.
 */
final class PopulationSets {
  static final int POPULATIONS = 16;

  /** A speck has less than this share of the volume, by one population of this size. */
  private static final double SPECK = 1e-3;

  private static final int SPECK_POPULATION = 128;

  private final int size;
  private final int threads;
  private final SplittableRandom random;
  private final List<Population> populations = new ArrayList<>();

  PopulationSets(int size, int threads, SplittableRandom random) {
    this.size = size;
    this.threads = threads;
    this.random = random;
  }

  /** Sends a set of populations through a stage, and returns them. */
  List<Population> add(Stage stage, DoubleConsumer progress) {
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

  /**
   * Gives a component a set of its own, in place of what the others found of it, and returns
   * whether all of that set arrived.
   */
  boolean handOver(MissedComponent component) {
    List<Population> earlier = List.copyOf(populations);
    List<Population> set = add(component, fraction -> {});
    if (volume(set) > 0) {
      earlier.forEach(each -> each.drop(component::claims));
    }
    return set.stream().allMatch(each -> each.volume() > 0);
  }

  /** Returns whether a component is a mere speck beside what has been counted. */
  boolean dwarfs(MissedComponent component) {
    return new Population(component, SPECK_POPULATION, random.split()).fallsBelow(SPECK * volume());
  }

  /** Returns whether three quarters of a set have survivors of some kind. */
  boolean mostlyReaches(Predicate<Particle> kind) {
    return 4 * populations.stream().filter(each -> each.survivors().stream().anyMatch(kind)).count()
        >= 3 * POPULATIONS;
  }

  double volume() {
    return volume(populations) / POPULATIONS;
  }

  /** Returns independent estimates of the volume, each from one population of every set. */
  double[] volumes() {
    double[] volumes = new double[POPULATIONS];
    IntStream.range(0, populations.size())
        .forEach(k -> volumes[k % POPULATIONS] += populations.get(k).volume());
    return volumes;
  }

  /** As {@link Population#leastVariance}. */
  double leastVariance() {
    return populations.stream().mapToDouble(each -> each.volume() * each.leastVariance()).sum()
        / volume(populations);
  }

  /** Returns survivors from all over the region, with repeats if there are too few. */
  List<Particle> pick(int count) {
    return pick(populations, count);
  }

  /**
   * The same from the half with less volume, which lack any component that only a few have reached.
   */
  List<Particle> pickFromSmaller(int count) {
    List<Population> byVolume =
        populations.stream()
            .filter(each -> each.volume() > 0)
            .sorted(Comparator.comparingDouble(Population::volume))
            .toList();
    return pick(byVolume.subList(0, (byVolume.size() + 1) / 2), count);
  }

  /**
   * Takes survivors at even steps through the populations, each of which weighs as much as its
   * volume.
   */
  private List<Particle> pick(List<Population> from, int count) {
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
