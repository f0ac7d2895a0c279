package dev.selvage.analysis.internal.components;

import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.analysis.internal.subset.Particle;
import dev.selvage.internal.linear.Dense;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some components of a region, as a sample of their points. A survivor is in another component if
 * the way to each of those points is barred. Distance cannot tell, for inputs that do not matter
 * swamp it.
 */
final class ComponentSample {
  static final int SAMPLE = 256;

  /** Where a way is tested. Its middle can lie in a third component, by symmetry. */
  private static final double ALONG = 0.382;

  /** Most survivors soon find an open way, and need try no more. */
  private static final int WAYS_AT_ONCE = 16;

  private static final int SHARE = 64;

  /** Ways within a curved component leave it too, so a barrier must be so many times theirs. */
  private static final double HIGHER = 10;

  final List<Particle> sample;
  final NormalApproximation shape;

  private final Waves test;
  private final int threads;
  private final double highest;

  ComponentSample(Waves test, List<Particle> sample, int threads) {
    this.threads = threads;
    this.test = test;
    this.sample = sample;
    shape = new NormalApproximation(sample);
    double[] own =
        Arrays.stream(barriers(sample, 0, Double.POSITIVE_INFINITY))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    highest = own.length == 0 ? 0 : HIGHER * own[own.length * 19 / 20];
  }

  /** Returns those of some survivors that are in other components. */
  List<Particle> lacking(List<Particle> survivors) {
    double[] barriers = barriers(survivors, highest, highest);
    return IntStream.range(0, barriers.length)
        .filter(k -> barriers[k] > highest)
        .mapToObj(survivors::get)
        .toList();
  }

  List<Particle> mostCutOffFirst(List<Particle> survivors) {
    double[] barriers = barriers(survivors, 0, Double.POSITIVE_INFINITY);
    return IntStream.range(0, barriers.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -barriers[k]))
        .map(survivors::get)
        .toList();
  }

  /**
   * Returns, for each survivor, by how much the easiest way to the sample passes the cut-off. Any
   * way at or below {@code low} will do, and those above {@code high} count as infinite.
   */
  private double[] barriers(List<Particle> survivors, double low, double high) {
    return Parallel.map(
            (survivors.size() + SHARE - 1) / SHARE,
            threads,
            k ->
                barriersOfShare(
                    survivors.subList(k * SHARE, Math.min(survivors.size(), (k + 1) * SHARE)),
                    low,
                    high))
        .stream()
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double[] barriersOfShare(List<Particle> survivors, double low, double high) {
    double[] least = new double[survivors.size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    int rounds = (sample.size() - 1) / WAYS_AT_ONCE + 1;
    for (int round = 0; round < rounds; round++) {
      List<double[]> ends =
          IntStream.iterate(round, k -> k < sample.size(), k -> k + rounds)
              .mapToObj(k -> sample.get(k).place())
              .toList();
      int[] open = IntStream.range(0, least.length).filter(k -> least[k] > low).toArray();
      double[] measures =
          test.screen(
              IntStream.of(open)
                  .boxed()
                  .flatMap(k -> ends.stream().map(end -> between(survivors.get(k).place(), end)))
                  .toArray(double[][]::new),
              test.cutoff + high);
      for (int way = 0; way < measures.length; way++) {
        int k = open[way / ends.size()];
        if (!Double.isNaN(measures[way])
            && !Arrays.equals(survivors.get(k).place(), ends.get(way % ends.size()))) {
          least[k] = Math.min(least[k], Math.max(0, measures[way] - test.cutoff));
        }
      }
    }
    return least;
  }

  private double[] between(double[] start, double[] end) {
    return Places.inside(
        test.definition.inputs(),
        Dense.combination(new double[] {1 - ALONG, ALONG}, new double[][] {start, end}));
  }
}
