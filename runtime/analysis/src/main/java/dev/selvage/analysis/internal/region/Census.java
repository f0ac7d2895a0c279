package dev.selvage.analysis.internal.region;

import dev.selvage.analysis.internal.matching.Blocks;
import dev.selvage.analysis.internal.matching.Waves;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The populations that stand for a region: one set that descended freely, and one more for each
 * part that they missed. No survivor is counted by two sets.
 */
final class Census {
  static final int POPULATIONS = 16;

  private static final int MOST_MISSED_PARTS = 4;

  private final Waves test;
  private final int size;
  private final int threads;
  private final SplittableRandom random;
  private final List<Population> populations = new ArrayList<>();

  Census(Waves test, int size, int threads, SplittableRandom random) {
    this.test = test;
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
   * Gives populations of their own to the parts that only some other survivors or a few populations
   * have reached, and returns whether that leaves none.
   */
  boolean addMissedParts(List<Particle> others, Spread spread) {
    List<Population> byVolume =
        populations.stream()
            .filter(each -> each.volume() > 0)
            .sorted(Comparator.comparingDouble(Population::volume))
            .toList();
    int half = (byVolume.size() + 1) / 2;
    List<Particle> sample = new ArrayList<>(pick(byVolume.subList(0, half), Known.SAMPLE));
    List<Particle> seen =
        Stream.concat(
                others.stream(),
                byVolume.stream().skip(half).flatMap(each -> each.survivors().stream()))
            .toList();
    for (int part = 0; ; part++) {
      Known known = new Known(sample);
      Optional<Particle> missed =
          seen.stream().filter(particle -> known.lacks(particle.place())).findFirst();
      if (missed.isEmpty() || part == MOST_MISSED_PARTS) {
        return missed.isEmpty();
      }
      List<Population> earlier = List.copyOf(populations);
      List<Population> more =
          add(MissedPart.around(missed.get(), known, test, spread), fraction -> {});
      if (volume(more) == 0) {
        return false;
      }
      earlier.forEach(each -> each.drop(particle -> known.lacks(particle.place())));
      sample.addAll(pick(more, Known.SAMPLE));
    }
  }

  boolean isEmpty() {
    return volume(populations) == 0;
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
