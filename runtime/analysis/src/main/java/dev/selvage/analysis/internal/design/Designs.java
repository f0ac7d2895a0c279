package dev.selvage.analysis.internal.design;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.analysis.internal.sampling.Predictions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;

/** Makes the candidates and references of each kind of design, and checks its size. */
public final class Designs {
  /** The most runs that one call designs. */
  private static final int LARGEST = 10_000;

  private static final int CANDIDATES = 3072;
  private static final int REFERENCES = 2048;

  private Designs() {}

  public static double[][] maximin(
      Predictor emulator, int size, long seed, DoubleConsumer progress) {
    requireSize(size);
    List<Definition.Input> inputs = emulator.definition().inputs();
    double[][] existing =
        Arrays.stream(emulator.training().runs().inputs())
            .map(x -> Places.of(inputs, x))
            .toArray(double[][]::new);
    return Places.points(
        inputs,
        new Hypercube(size, inputs.size(), existing, new SplittableRandom(seed)).spread(progress));
  }

  public static double[][] minimumVariance(
      Predictor emulator, int size, long seed, DoubleConsumer progress) {
    requireSize(size);
    List<Definition.Input> inputs = emulator.definition().inputs();
    SplittableRandom random = new SplittableRandom(seed);
    int thinning = GreedyDesign.thinning(emulator);
    double[][] references = sobol(inputs.size(), Math.max(64, REFERENCES / thinning), random);
    double[][] candidates = sobol(inputs.size(), Math.max(2 * size, CANDIDATES / thinning), random);
    // In many dimensions an even spread is all near the surface, where a run tells least.
    for (int i = 0; i < candidates.length; i += 2) {
      double contraction = random.nextDouble(0.5, 1);
      double[] point = candidates[i];
      Arrays.setAll(point, input -> 0.5 + contraction * (point[input] - 0.5));
    }
    return new GreedyDesign(
            emulator,
            usable(emulator, Places.points(inputs, candidates), size),
            usable(emulator, Places.points(inputs, references), 1),
            size)
        .choose(progress);
  }

  public static double[][] minimumVariance(
      Predictor emulator, int size, double[][] candidates, long seed, DoubleConsumer progress) {
    requireSize(size);
    if (candidates.length < size) {
      throw new EmulatorException(
          "there are "
              + candidates.length
              + " candidates for "
              + size
              + " runs; give more, or design fewer");
    }
    List<double[]> shuffled = new ArrayList<>(Arrays.asList(candidates));
    Collections.shuffle(shuffled, new Random(seed));
    int thinning = GreedyDesign.thinning(emulator);
    double[][] considered =
        shuffled.stream()
            .limit(Math.max(2 * size, CANDIDATES / thinning))
            .map(double[]::clone)
            .toArray(double[][]::new);
    double[][] references =
        Arrays.copyOf(considered, Math.min(considered.length, Math.max(64, REFERENCES / thinning)));
    return new GreedyDesign(emulator, considered, references, size).choose(progress);
  }

  /**
   * Passes over the points that the emulator cannot take, unless that leaves too few: then their
   * error is wanted.
   */
  private static double[][] usable(Predictor emulator, double[][] points, int fewest) {
    double[] variances = Predictions.variancesWhereDefined(emulator, points);
    double[][] usable =
        IntStream.range(0, points.length)
            .filter(k -> !Double.isNaN(variances[k * (variances.length / points.length)]))
            .mapToObj(k -> points[k])
            .toArray(double[][]::new);
    return usable.length < fewest ? points : usable;
  }

  private static void requireSize(int size) {
    if (size < 1 || size > LARGEST) {
      throw new EmulatorException(
          "the design's size is " + size + "; give 1 up to the limit of " + LARGEST);
    }
  }

  /** Sobol points in the unit cube, under a random shift. */
  private static double[][] sobol(int dimensions, int count, SplittableRandom random) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimensions);
    double[] shift = random.doubles(dimensions).toArray();
    double[][] points = new double[count][dimensions];
    for (double[] point : points) {
      double[] next = sequence.nextVector();
      Arrays.setAll(point, i -> (next[i] + shift[i]) % 1);
    }
    return points;
  }
}
