package dev.selvage.analysis.internal.subset;

import dev.selvage.analysis.internal.matching.Waves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Particles that stay even within a falling limit. Each level keeps the better half, and so half
 * the volume, and fills the gaps with copies that walk away from their parents.
 */
public final class Population {
  static final int SMALLEST = 512;

  /** A population gives up once the cut-off lies below it by so many times the fall to come. */
  private static final double PATIENCE = 3;

  private static final int FEWEST_SWEEPS = 6;
  private static final int MOST_SWEEPS = 45;

  /** Copies walk until their ranks are no more correlated than this with their parents'. */
  private static final double KINSHIP = 0.15;

  /** The levels over which the limit's fall is measured. */
  private static final int WINDOW = 8;

  private static final double LEAST_VOLUME = 1e-300;

  private final Waves test;
  private final MetropolisWalk walk;
  private final SplittableRandom random;
  private final List<Double> limits = new ArrayList<>();

  /** Relatives are neighbours, so that an even pick takes few from one family. */
  private Particle[] particles;

  private Stage stage;

  /** The level at which the stage began. */
  private int stageStart;

  private int sweeps = 2 * FEWEST_SWEEPS;

  public Population(Stage stage, int size, SplittableRandom random) {
    test = stage.test();
    this.stage = stage;
    this.random = random;
    walk = new MetropolisWalk(test.definition, random);
    particles = stage.measure(Particle.scattered(test.definition, size + size % 2, random));
  }

  /**
   * Lowers the limit until half the particles survive, or until it is settling above the cut-off.
   */
  Population descend() {
    descend(LEAST_VOLUME);
    return this;
  }

  /** Returns whether the limit comes to hold less than some volume, and descends no further. */
  public boolean fallsBelow(double volume) {
    descend(Math.max(LEAST_VOLUME, volume));
    return held() < volume;
  }

  private void descend(double leastVolume) {
    while (true) {
      // Places, not particles, for a copy that never moved ties with its parent.
      Integer[] ranked = IntStream.range(0, particles.length).boxed().toArray(Integer[]::new);
      Arrays.sort(ranked, (a, b) -> Particle.ORDER.compare(particles[a], particles[b]));
      Particle limit = particles[ranked[ranked.length / 2]];
      if (limit.implausibility() <= test.cutoff && stage.next().isPresent()) {
        enter(stage.next().orElseThrow());
        continue;
      }
      if (limit.implausibility() <= test.cutoff
          || held() < leastVolume
          || isSettling(limit.implausibility())) {
        return;
      }
      limits.add(limit.implausibility());
      halve(ranked, limit);
    }
  }

  /** Stops counting some survivors, which other populations now stand for. */
  public void drop(Predicate<Particle> which) {
    particles =
        Stream.of(particles)
            .map(
                each ->
                    each.implausibility() <= test.cutoff && which.test(each)
                        ? each.with(Double.POSITIVE_INFINITY)
                        : each)
            .toArray(Particle[]::new);
  }

  List<Particle> particles() {
    return List.of(particles);
  }

  public List<Particle> survivors() {
    return Stream.of(particles)
        .filter(particle -> stage.next().isEmpty() && particle.implausibility() <= test.cutoff)
        .toList();
  }

  /** Returns the share of the space that survives, by this population alone. */
  public double volume() {
    return held() * survivors().size() / particles.length;
  }

  /** Returns the share of the space that is within the limit. */
  private double held() {
    return Math.scalb(1.0, -limits.size());
  }

  /** Returns the relative variance that the volume would have if the particles were independent. */
  double leastVariance() {
    return (limits.size() + particles.length / Math.max(1.0, survivors().size()) - 1)
        / particles.length;
  }

  private Particle best() {
    return Stream.of(particles).min(Particle.ORDER).orElseThrow();
  }

  private void enter(Stage next) {
    stage = next;
    stageStart = limits.size();
    particles =
        Stream.of(next.measure(particles))
            .map(particle -> particle.withLot(random.nextDouble()))
            .toArray(Particle[]::new);
  }

  /**
   * Near a minimum in d inputs, each level leaves at most 2^(−1/d) of the limit's excess, which
   * bounds the fall still to come.
   */
  private boolean isSettling(double limit) {
    int level = limits.size();
    if (level - stageStart < 2 * WINDOW) {
      return false;
    }
    double fall = fall(limits.get(level - WINDOW), limit);
    double toCome =
        fall / Math.min(1, Math.expm1(WINDOW * Math.log(2) / test.definition.inputs().size()));
    boolean slowing = fall <= fall(limits.get(level - 2 * WINDOW), limits.get(level - WINDOW));
    double best = best().implausibility();
    // One particle far below the rest has found a way down that the limit does not yet show.
    return slowing && best - test.cutoff > Math.max(PATIENCE * toCome, fall(limit, best));
  }

  private static double fall(double from, double to) {
    return from == to ? 0 : from - to;
  }

  private void halve(Integer[] ranked, Particle limit) {
    Particle[] parents =
        Stream.of(ranked)
            .limit(ranked.length / 2)
            .mapToInt(Integer::intValue)
            .sorted()
            .mapToObj(k -> particles[k])
            .toArray(Particle[]::new);
    Particle middle = particles[ranked[parents.length / 2]];
    Particle[] copies = parents.clone();
    List<List<Particle>> guides = MetropolisWalk.guides(List.of(parents));
    for (int sweep = 0; sweep < sweeps; sweep++) {
      walk.sweep(copies, guides, stage, limit);
    }
    // For the next level, since a walk that stopped on its own result would be biased.
    sweeps =
        Math.max(
            FEWEST_SWEEPS,
            Math.min(MOST_SWEEPS, sweeps + (kinship(parents, copies, middle) > KINSHIP ? 3 : -3)));
    particles =
        IntStream.range(0, 2 * parents.length)
            .mapToObj(k -> (k % 2 == 0 ? parents : copies)[k / 2])
            .toArray(Particle[]::new);
  }

  private static double kinship(Particle[] parents, Particle[] copies, Particle middle) {
    return IntStream.range(0, parents.length)
        .map(
            k ->
                Particle.ORDER.compare(parents[k], middle) < 0
                        == Particle.ORDER.compare(copies[k], middle) < 0
                    ? 1
                    : -1)
        .average()
        .orElse(0);
  }
}
