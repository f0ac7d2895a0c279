package dev.selvage.analysis.internal.components;

import dev.selvage.Definition;
import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.analysis.internal.subset.Particle;
import dev.selvage.analysis.internal.subset.SubsetSimulation;
import dev.selvage.analysis.internal.subset.WaveStage;
import dev.selvage.support.Parallel;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lone descents from random starts. They do not compete, so they reach components whose basins a
 * population gives up for wider ones.
 */
final class LocalSearches {
  /** So many go in step, to make batches. */
  private static final int GROUP = 32;

  /**
   * Every other group chooses its starts among random points: so many in all, for each particle of
   * a population.
   */
  private static final int TRIALS = 128;

  /**
   * A turn costs a point for each input, so with more inputs than this there are fewer descents.
   */
  private static final int CHEAP_INPUTS = 10;

  private static final int FEWEST_GROUPS = 4;
  private static final int BATCH = 4096;

  /** So many known points are enough to measure from afar. */
  private static final int LANDMARKS = 16;

  private final Waves test;
  private final List<Definition.Input> inputs;
  private final List<double[]> landmarks;
  private final NormalApproximation shape;

  /** The implausibility that the known slopes fall to. */
  private final double floor;

  /** The particles are where the populations ended. */
  LocalSearches(Waves test, List<Particle> reached) {
    this.test = test;
    inputs = test.definition.inputs();
    landmarks =
        IntStream.range(0, LANDMARKS)
            .mapToObj(k -> reached.get(k * reached.size() / LANDMARKS).place())
            .toList();
    shape = new NormalApproximation(reached);
    floor = Math.max(test.cutoff, Collections.min(reached, Particle.ORDER).implausibility());
  }

  /** Returns where the descents end, with an effort that suits a simulation. */
  List<Particle> reach(SubsetSimulation simulation) {
    int size = Math.min(simulation.size, SubsetSimulation.LARGE_POPULATION);
    int groups =
        Math.max(
            FEWEST_GROUPS, size * CHEAP_INPUTS / Math.max(CHEAP_INPUTS, inputs.size()) / GROUP);
    int batches = 2 * size * TRIALS / groups / BATCH;
    List<SplittableRandom> streams =
        Stream.generate(simulation.random::split).limit(groups).toList();
    return Parallel.map(
            groups,
            simulation.threads,
            group -> descend(promising(streams.get(group), group % 2 == 0 ? 0 : batches)))
        .stream()
        .flatMap(Stream::of)
        .toList();
  }

  /**
   * A point that is plausible for its distance from the known components may lie on another's
   * slope.
   */
  private Particle[] promising(SplittableRandom random, int batches) {
    Particle[] best = Particle.scattered(test.definition, GROUP, random);
    double[] least = DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(GROUP).toArray();
    for (int batch = 0; batch < batches; batch++) {
      Particle[] tried =
          WaveStage.whole(test).measure(Particle.scattered(test.definition, BATCH, random));
      for (int k = 0; k < tried.length; k++) {
        double slope = slope(tried[k]);
        if (slope < least[k % GROUP]) {
          least[k % GROUP] = slope;
          best[k % GROUP] = tried[k];
        }
      }
    }
    return best;
  }

  private double slope(Particle particle) {
    return Math.max(0, particle.implausibility() - floor)
        / landmarks.stream()
            .mapToDouble(known -> shape.distance(particle.place(), known))
            .min()
            .orElseThrow();
  }

  private Particle[] descend(Particle[] starts) {
    List<LocalSearch> searches =
        Stream.of(starts).map(start -> new LocalSearch(start.place(), test.cutoff)).toList();
    for (List<LocalSearch> open = searches;
        !open.isEmpty();
        open = open.stream().filter(LocalSearch::isOpen).toList()) {
      ask(open, LocalSearch::neighbours, LocalSearch::learnSlopes);
      ask(open, LocalSearch::steps, LocalSearch::takeBestStep);
    }
    return WaveStage.whole(test)
        .measure(
            searches.stream()
                .map(
                    search ->
                        new Particle(
                            search.place(),
                            Places.inside(inputs, search.place()),
                            Double.NaN,
                            0,
                            0))
                .toArray(Particle[]::new));
  }

  /** Gives each search the misfits at the places that it asks about. */
  private void ask(
      List<LocalSearch> searches,
      Function<LocalSearch, List<double[]>> question,
      BiConsumer<LocalSearch, List<double[]>> answer) {
    List<List<double[]>> places = searches.stream().map(question).toList();
    List<double[]> misfits =
        List.of(
            test.unforgivenMisfits(
                places.stream()
                    .flatMap(List::stream)
                    .map(place -> Places.inside(inputs, place))
                    .toArray(double[][]::new)));
    int end = 0;
    for (int k = 0; k < searches.size(); k++) {
      int start = end;
      end += places.get(k).size();
      answer.accept(searches.get(k), misfits.subList(start, end));
    }
  }
}
