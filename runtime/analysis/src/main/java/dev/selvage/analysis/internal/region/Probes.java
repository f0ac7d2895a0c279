package dev.selvage.analysis.internal.region;

import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.support.Parallel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Lone descents from random starts. They do not compete, so they reach parts whose basins a
 * population gives up for wider ones.
 */
final class Probes {
  /** So many go in step, to make batches. */
  private static final int GROUP = 32;

  /** The random points among which every other group's starts are each the best. */
  private static final int TRIALS = 256;

  private final Waves test;
  private final Known known;

  Probes(Waves test, Known known) {
    this.test = test;
    this.known = known;
  }

  /** Returns the survivors that about so many descents reach. */
  List<Particle> survivors(int count, int threads, SplittableRandom random) {
    List<Walk> walks =
        Stream.generate(() -> new Walk(test.definition, random.split()))
            .limit(count / GROUP)
            .toList();
    return Parallel.map(
            walks.size(),
            threads,
            group ->
                descend(
                    group % 2 == 0 ? walks.get(group).scatter(GROUP) : promising(walks.get(group))))
        .stream()
        .flatMap(Stream::of)
        .filter(particle -> particle.implausibility() <= test.cutoff)
        .toList();
  }

  /** A point that is plausible for its distance from the known parts may lie on another's slope. */
  private Particle[] promising(Walk walk) {
    Particle[] best = walk.scatter(GROUP);
    double[] least = DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(GROUP).toArray();
    Particle[] tried = WaveStage.whole(test).measure(walk.scatter(GROUP * TRIALS));
    for (int k = 0; k < tried.length; k++) {
      double slope = tried[k].implausibility() / known.distance(tried[k].place());
      if (slope < least[k % GROUP]) {
        least[k % GROUP] = slope;
        best[k % GROUP] = tried[k];
      }
    }
    return best;
  }

  private Particle[] descend(Particle[] starts) {
    List<Probe> probes =
        Stream.of(starts).map(start -> new Probe(start.place(), test.cutoff)).toList();
    for (List<Probe> open = probes;
        !open.isEmpty();
        open = open.stream().filter(Probe::isOpen).toList()) {
      ask(open, Probe::neighbours, Probe::learnSlopes);
      ask(open, Probe::steps, Probe::takeBestStep);
    }
    return WaveStage.whole(test)
        .measure(
            probes.stream()
                .map(probe -> new Particle(probe.place(), pointAt(probe.place()), Double.NaN, 0, 0))
                .toArray(Particle[]::new));
  }

  /** Gives each probe the misfits at the places that it asks about. */
  private void ask(
      List<Probe> probes,
      Function<Probe, List<double[]>> question,
      BiConsumer<Probe, List<double[]>> answer) {
    List<List<double[]>> places = probes.stream().map(question).toList();
    List<double[]> misfits =
        List.of(
            test.unforgivenMisfits(
                places.stream().flatMap(List::stream).map(this::pointAt).toArray(double[][]::new)));
    int end = 0;
    for (int k = 0; k < probes.size(); k++) {
      int start = end;
      end += places.get(k).size();
      answer.accept(probes.get(k), misfits.subList(start, end));
    }
  }

  private double[] pointAt(double[] place) {
    return Places.point(test.definition.inputs(), place);
  }
}
