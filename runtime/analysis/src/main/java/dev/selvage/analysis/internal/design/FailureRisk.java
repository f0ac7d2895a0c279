package dev.selvage.analysis.internal.design;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.sampling.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Where the simulator is likely to fail, learnt from where it did. The likeliest of a few models
 * stands: failures that strike anywhere, as when a machine dies; those beyond a plane; and those in
 * patches. The last two may depend on only some of the inputs.
 */
final class FailureRisk {
  /** The most runs of each outcome that are learnt from. */
  private static final int MOST_OF_EACH = 128;

  /** The prior variance of the log odds: as a level, and across the ranges for a sharp edge. */
  private static final double LEVEL = 4;

  private static final double EDGE = 100;

  /** The lengths of patches, in ranges, for one input. */
  private static final double[] LENGTHS = {0.15, 0.4};

  /** A place is avoided if its chance of success is below this share of the best place's. */
  private static final double SAFE = 0.85;

  private final List<Definition.Input> inputs;
  private final Optional<Classifier> classifier;

  FailureRisk(Definition definition, double[][] succeeded, double[][] failed) {
    inputs = definition.inputs();
    classifier =
        failed.length == 0 ? Optional.empty() : likeliest(sample(failed), sample(succeeded));
  }

  static FailureRisk of(Predictor emulator) {
    Runs runs = emulator.training().runs();
    return new FailureRisk(emulator.definition(), runs.inputs(), runs.failures());
  }

  /** Returns the safe ones among some points or, if those are too few, so many of the safest. */
  double[][] safest(double[][] points, int fewest) {
    if (classifier.isEmpty()) {
      return points;
    }
    double[] chances = Stream.of(points).mapToDouble(x -> 1 - at(x)).toArray();
    double[] sorted = DoubleStream.of(chances).sorted().toArray();
    double least =
        Math.min(SAFE * sorted[sorted.length - 1], sorted[Math.max(0, sorted.length - fewest)]);
    return IntStream.range(0, points.length)
        .filter(k -> chances[k] >= least)
        .mapToObj(k -> points[k])
        .toArray(double[][]::new);
  }

  /** Returns the chance of failure, which counts as 0 if it is the same everywhere. */
  double at(double[] point) {
    return classifier.map(learnt -> learnt.probability(Places.of(inputs, point))).orElse(0.0);
  }

  private double[][] sample(double[][] points) {
    List<double[]> shuffled = new ArrayList<>(List.of(points));
    Collections.shuffle(shuffled, new Random(1));
    return shuffled.stream()
        .limit(MOST_OF_EACH)
        .map(x -> Places.of(inputs, x))
        .toArray(double[][]::new);
  }

  /** Returns nothing if the failures seem to strike anywhere. */
  private Optional<Classifier> likeliest(double[][] failed, double[][] succeeded) {
    double[][] places =
        Stream.concat(Stream.of(failed), Stream.of(succeeded)).toArray(double[][]::new);
    double[] labels =
        IntStream.range(0, places.length).mapToDouble(i -> i < failed.length ? 1 : 0).toArray();
    int[] telling =
        IntStream.range(0, inputs.size())
            .boxed()
            .sorted(Comparator.comparingDouble(input -> -contrast(failed, succeeded, input)))
            .mapToInt(Integer::intValue)
            .toArray();

    Optional<Classifier> best = Optional.empty();
    double highest = Classifier.of((a, b) -> LEVEL, places, labels).evidence();
    for (int count :
        IntStream.of(1, 2, 3, 5, telling.length)
            .filter(k -> k <= telling.length)
            .distinct()
            .toArray()) {
      int[] used = Arrays.copyOf(telling, count);
      // The inputs were picked by the same runs, so each set of so many shares the prior.
      double logPrior = -CombinatoricsUtils.binomialCoefficientLog(telling.length, count);
      for (ToDoubleBiFunction<double[], double[]> covariance : covariances(used)) {
        Classifier tried = Classifier.of(covariance, places, labels);
        if (tried.evidence() + logPrior > highest) {
          highest = tried.evidence() + logPrior;
          best = Optional.of(tried);
        }
      }
    }
    return best;
  }

  private static List<ToDoubleBiFunction<double[], double[]>> covariances(int[] used) {
    List<ToDoubleBiFunction<double[], double[]>> all = new ArrayList<>();
    all.add((a, b) -> EDGE * (1 + 4 * mean(used, input -> (a[input] - 0.5) * (b[input] - 0.5))));
    for (double length : LENGTHS) {
      all.add(
          (a, b) ->
              LEVEL
                  + EDGE
                      * Math.exp(
                          -mean(used, input -> (a[input] - b[input]) * (a[input] - b[input]))
                              / (length * length)));
    }
    return all;
  }

  private static double mean(int[] used, IntToDoubleFunction term) {
    double sum = 0;
    for (int input : used) {
      sum += term.applyAsDouble(input);
    }
    return sum / used.length;
  }

  /**
   * Returns the energy distance between two samples along an input, which sees a shift or a band.
   */
  private static double contrast(double[][] some, double[][] others, int input) {
    return 2 * meanDistance(some, others, input)
        - meanDistance(some, some, input)
        - meanDistance(others, others, input);
  }

  private static double meanDistance(double[][] some, double[][] others, int input) {
    return Stream.of(some)
        .flatMapToDouble(a -> Stream.of(others).mapToDouble(b -> Math.abs(a[input] - b[input])))
        .average()
        .orElse(0);
  }
}
