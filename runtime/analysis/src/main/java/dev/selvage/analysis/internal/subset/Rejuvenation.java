package dev.selvage.analysis.internal.subset;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.internal.definition.Points;
import dev.selvage.support.Parallel;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Walks survivors about their region, to take them away from their relatives. */
public final class Rejuvenation {
  private static final int SWEEPS = 150;

  /** The most rounds of sweeps that are made to part equal points. */
  private static final int MOST_ROUNDS = 14;

  private static final int AROUND = 128;
  private static final int ROUNDS_TO_FILL = 4;

  private final Waves test;
  private final int threads;
  private final SplittableRandom random;

  public Rejuvenation(SubsetSimulation simulation) {
    test = simulation.test;
    threads = simulation.threads;
    random = simulation.random;
  }

  /**
   * Returns as many survivors as it is given, in a random order. All differ, unless every input is
   * a whole number.
   */
  public List<Particle> distinct(List<Particle> chosen) {
    List<List<Particle>> guides = MetropolisWalk.guides(chosen);
    List<MetropolisWalk> walks = walks(chosen.size(), Population.SMALLEST);
    List<Particle> walked = chosen;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      walked = round(walked, walks, guides);
      if (test.definition.inputs().stream().allMatch(Definition.Input::integer)
          || walked.stream().map(particle -> DoubleBuffer.wrap(particle.point())).distinct().count()
              == chosen.size()) {
        List<Particle> shuffled = new ArrayList<>(walked);
        Collections.shuffle(shuffled, new Random(random.nextLong()));
        return shuffled;
      }
    }
    throw tooFew(chosen.get(0));
  }

  /** Returns some of these survivors after a short walk. */
  public List<Particle> walked(List<Particle> survivors) {
    List<Particle> some = survivors.stream().limit(Population.SMALLEST).toList();
    return some.isEmpty()
        ? some
        : round(some, walks(some.size(), AROUND), MetropolisWalk.guides(some));
  }

  /** Returns, for each survivor, others that show the rough shape of its own component. */
  public List<List<Particle>> around(List<Particle> survivors) {
    List<List<MetropolisWalk>> walks =
        survivors.stream().map(each -> walks(AROUND, AROUND)).toList();
    return Parallel.map(survivors.size(), threads, k -> around(survivors.get(k), walks.get(k)));
  }

  private List<Particle> around(Particle survivor, List<MetropolisWalk> walks) {
    List<Particle> walked =
        IntStream.range(0, AROUND).mapToObj(k -> survivor.inClan(k % 2)).toList();
    for (int round = 0; round < ROUNDS_TO_FILL; round++) {
      walked = round(walked, walks, MetropolisWalk.guides(walked));
    }
    return walked;
  }

  public EmulatorException tooFew(Particle example) {
    return new EmulatorException(
        "the region holds too few distinct points to double precision, near "
            + Points.describe(test.definition.inputs(), example.point())
            + "; find fewer, or give the observations more variance");
  }

  private List<MetropolisWalk> walks(int count, int share) {
    return Stream.generate(() -> new MetropolisWalk(test.definition, random.split()))
        .limit((count - 1) / share + 1)
        .toList();
  }

  /** Each walk takes a share of the particles. */
  private List<Particle> round(
      List<Particle> all, List<MetropolisWalk> walks, List<List<Particle>> guides) {
    return Parallel.map(
            walks.size(),
            threads,
            share -> {
              Particle[] own =
                  IntStream.iterate(share, k -> k < all.size(), k -> k + walks.size())
                      .mapToObj(all::get)
                      .toArray(Particle[]::new);
              for (int sweep = 0; sweep < SWEEPS; sweep++) {
                walks
                    .get(share)
                    .sweep(own, guides, WaveStage.whole(test), Particle.limit(test.cutoff));
              }
              return own;
            })
        .stream()
        .flatMap(Stream::of)
        .toList();
  }
}
