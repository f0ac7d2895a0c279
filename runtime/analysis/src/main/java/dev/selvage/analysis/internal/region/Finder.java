package dev.selvage.analysis.internal.region;

import dev.selvage.EmulatorException;
import dev.selvage.analysis.internal.matching.Blocks;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.internal.definition.Points;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds survivors by subset simulation. Several populations descend independently, on as many
 * threads: their volumes give the estimate and, by their spread, its error.
 */
public final class Finder {
  private static final int POPULATIONS = 16;

  private static final int SMALLEST_POPULATION = 512;
  private static final int LARGE_POPULATION = 8192;
  private static final int MOST_POINTS = 1_000_000;

  /**
   * A population stops early on little evidence. Before a region is called empty, a small one goes
   * on until there is much.
   */
  private static final double HASTY = 3;

  private static final double THOROUGH = 1000;
  private static final int SCOUTS = 256;

  private static final int FEWEST_PROBES = 32;
  private static final int MOST_MISSED_PARTS = 4;

  /**
   * The sweeps that take the chosen points away from their relatives, and the most that are made to
   * part equal ones.
   */
  private static final int LAST_SWEEPS = 150;

  private static final int MOST_LAST_SWEEPS = 2000;

  private static final Comparator<Population> BY_BEST =
      Comparator.comparing(Population::best, Particle.ORDER);

  private final Waves test;
  private final int count;
  private final int threads;
  private final SplittableRandom random;
  private final DoubleConsumer progress;

  private Finder(Waves test, int count, long seed, int threads, DoubleConsumer progress) {
    this.test = test;
    this.count = count;
    this.threads = threads;
    this.progress = progress;
    random = new SplittableRandom(seed);
  }

  public static Found find(Waves test, int count, long seed, int threads, DoubleConsumer progress) {
    if (count < 1 || count > MOST_POINTS) {
      throw new EmulatorException(
          "the number of points to find is "
              + count
              + "; give 1 up to the limit of "
              + MOST_POINTS);
    }
    return new Finder(test, count, seed, threads, progress).find();
  }

  private Found find() {
    List<Particle> probes = probes();
    // In a thin region a copy cannot walk far, so it takes many particles to leave enough families.
    int size =
        Math.max(
            Math.max(SMALLEST_POPULATION, Math.min(2 * count, LARGE_POPULATION)),
            4 * count / POPULATIONS);
    List<Population> populations = descend(WaveStage.first(test), size, progress);
    if (isEmpty(populations)) {
      List<Population> scouts = populations.stream().sorted(BY_BEST).limit(2).toList();
      Population nearest =
          Collections.min(
              Parallel.map(scouts.size(), threads, k -> scouted(scouts.get(k))), BY_BEST);
      probes.addAll(nearest.survivors());
      if (probes.isEmpty()) {
        return new Found(test, List.of(), new double[POPULATIONS], 0, true, nearest.particles());
      }
      populations.clear();
    }
    boolean whole = addMissedParts(populations, probes, size);
    if (isEmpty(populations)) {
      throw tooFew(probes.get(0));
    }
    double[] volumes = new double[POPULATIONS];
    IntStream.range(0, populations.size())
        .forEach(k -> volumes[k % POPULATIONS] += populations.get(k).volume());
    double total = DoubleStream.of(volumes).sum();
    List<Particle> chosen = spread(pick(populations, count));
    return new Found(
        test,
        chosen,
        volumes,
        populations.stream()
            .mapToDouble(each -> each.volume() / total * each.leastVariance())
            .sum(),
        whole,
        chosen);
  }

  /**
   * Half take the waves in reverse, for a part may be a speck in the first wave's region and plain
   * in the last's.
   */
  private List<Particle> probes() {
    int each = Math.max(FEWEST_PROBES, Math.min(count, LARGE_POPULATION) / 16);
    List<SplittableRandom> streams = List.of(random.split(), random.split());
    return Parallel.map(
            2,
            threads,
            half -> Probes.survivors(half == 0 ? test : test.reversed(), each, streams.get(half)))
        .stream()
        .flatMap(List::stream)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Gives populations of their own to the parts that only probes or a few populations have reached,
   * and returns whether that leaves none.
   */
  private boolean addMissedParts(List<Population> populations, List<Particle> probes, int size) {
    List<Population> byVolume =
        populations.stream()
            .filter(each -> each.volume() > 0)
            .sorted(Comparator.comparingDouble(Population::volume))
            .toList();
    int half = (byVolume.size() + 1) / 2;
    List<Particle> sample = new ArrayList<>(pick(byVolume.subList(0, half), Known.SAMPLE));
    List<Particle> seen =
        Stream.concat(
                probes.stream(),
                byVolume.stream().skip(half).flatMap(each -> each.survivors().stream()))
            .toList();
    for (int part = 0; ; part++) {
      Known known = new Known(sample, test.definition.inputs().size());
      Optional<Particle> missed =
          seen.stream().filter(particle -> known.lacks(particle.place())).findFirst();
      if (missed.isEmpty() || part == MOST_MISSED_PARTS) {
        return missed.isEmpty();
      }
      List<Population> more =
          descend(new MissedPart(test, missed.get(), known), size, fraction -> {});
      if (isEmpty(more)) {
        return false;
      }
      populations.forEach(each -> each.drop(particle -> known.lacks(particle.place())));
      populations.addAll(more);
      sample.addAll(pick(more, Known.SAMPLE));
    }
  }

  private static Population scouted(Population population) {
    population.scout(SCOUTS);
    population.descend(THOROUGH);
    return population;
  }

  private static boolean isEmpty(List<Population> populations) {
    return populations.stream().allMatch(population -> population.volume() == 0);
  }

  private List<Population> descend(Stage stage, int size, DoubleConsumer progress) {
    Heap.require(
        (POPULATIONS + 2.0 * threads) * size * (100 + 16 * test.definition.inputs().size()),
        "finding " + count + " points",
        "find fewer");
    List<SplittableRandom> streams = Stream.generate(random::split).limit(POPULATIONS).toList();
    List<Population> populations = new ArrayList<>();
    Blocks.run(
        POPULATIONS,
        1,
        threads,
        number -> {
          Population population = new Population(stage, size, streams.get((int) number));
          population.descend(HASTY);
          return population;
        },
        populations::add,
        progress);
    return populations;
  }

  /**
   * Takes survivors at even steps through the populations, each of which weighs as much as its
   * volume.
   */
  private List<Particle> pick(List<Population> populations, int count) {
    if (isEmpty(populations)) {
      return List.of();
    }
    double total = populations.stream().mapToDouble(Population::volume).sum();
    double passed = random.nextDouble();
    List<Particle> chosen = new ArrayList<>();
    Particle last = Particle.limit(0);
    for (Population population : populations) {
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

  private List<Particle> spread(List<Particle> chosen) {
    List<List<Particle>> guides = Walk.guides(chosen);
    int shares = (count - 1) / SMALLEST_POPULATION + 1;
    List<Walk> walks =
        Stream.generate(() -> new Walk(test.definition, random.split())).limit(shares).toList();
    List<Particle[]> all =
        IntStream.range(0, shares)
            .mapToObj(
                share ->
                    IntStream.iterate(share, k -> k < count, k -> k + shares)
                        .mapToObj(chosen::get)
                        .toArray(Particle[]::new))
            .toList();
    for (int sweeps = 0; sweeps < MOST_LAST_SWEEPS; sweeps += LAST_SWEEPS) {
      Parallel.run(
          shares,
          1,
          threads,
          () ->
              (share, end) ->
                  IntStream.range(0, LAST_SWEEPS)
                      .forEach(
                          sweep ->
                              walks
                                  .get(share)
                                  .sweep(
                                      all.get(share),
                                      guides,
                                      WaveStage.whole(test),
                                      Particle.limit(test.cutoff))));
      List<Particle> walked =
          all.stream().flatMap(Stream::of).collect(Collectors.toCollection(ArrayList::new));
      if (walked.stream().map(particle -> DoubleBuffer.wrap(particle.point())).distinct().count()
          == count) {
        Collections.shuffle(walked, new Random(random.nextLong()));
        return walked;
      }
    }
    throw tooFew(chosen.get(0));
  }

  private EmulatorException tooFew(Particle example) {
    return new EmulatorException(
        "the region holds too few distinct points to double precision, near "
            + Points.describe(test.definition.inputs(), example.point())
            + "; find fewer, or give the observations more variance");
  }
}
