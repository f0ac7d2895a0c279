package dev.selvage.analysis.internal.region;

import dev.selvage.analysis.internal.matching.Waves;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lone descents from random starts. They do not compete, so they reach parts whose basins a
 * population gives up for wider ones.
 */
final class Probes {
  /** A step grows by this after a success, and shrinks so that one try in five succeeds. */
  private static final double GROWTH = 1.5;

  private static final double SHORTEST_STEP = 1e-15;

  /** A descent ends after so many tries, for each input and besides. */
  private static final int TRIES_PER_INPUT = 10;

  private static final int MORE_TRIES = 500;

  private Probes() {}

  /** Returns the survivors that so many descents reach. */
  static List<Particle> survivors(Waves test, int count, SplittableRandom random) {
    Walk walk = new Walk(test.definition, random);
    Particle[] probes = walk.scatter(count);
    for (Optional<Stage> stage = Optional.of(WaveStage.first(test));
        stage.isPresent();
        stage = stage.get().next()) {
      probes = descend(stage.get(), stage.get().measure(probes), walk);
    }
    return List.of(probes);
  }

  private static Particle[] descend(Stage stage, Particle[] probes, Walk walk) {
    double cutoff = stage.test().cutoff;
    double[] steps = DoubleStream.generate(() -> 0.1).limit(probes.length).toArray();
    for (int tries = MORE_TRIES + TRIES_PER_INPUT * stage.test().definition.inputs().size();
        tries > 0;
        tries--) {
      int[] open =
          IntStream.range(0, probes.length)
              .filter(k -> probes[k].implausibility() > cutoff && steps[k] > SHORTEST_STEP)
              .toArray();
      if (open.length == 0) {
        break;
      }
      Particle[] tried =
          stage.measure(
              IntStream.of(open)
                  .mapToObj(k -> walk.near(probes[k], steps[k]))
                  .toArray(Particle[]::new));
      for (int i = 0; i < open.length; i++) {
        int k = open[i];
        boolean lower =
            tried[i].implausibility() <= probes[k].implausibility()
                && tried[i].implausibility() < Double.POSITIVE_INFINITY;
        probes[k] = lower ? tried[i] : probes[k];
        steps[k] = Math.min(0.5, steps[k] * (lower ? GROWTH : Math.pow(GROWTH, -0.25)));
      }
    }
    return Stream.of(probes)
        .filter(probe -> probe.implausibility() <= cutoff)
        .toArray(Particle[]::new);
  }
}
