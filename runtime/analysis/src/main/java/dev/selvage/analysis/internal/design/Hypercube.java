package dev.selvage.analysis.internal.design;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** A Latin hypercube in the unit cube, improved by swaps under Morris and Mitchell's criterion. */
final class Hypercube {
  private static final long MOST_OPERATIONS = 2_000_000_000L;
  private static final int SWAPS_PER_ENTRY = 100;

  private final int size;
  private final int dimensions;
  private final SplittableRandom random;

  /** The hypercube's points, then the existing ones, which never move. */
  private final double[][] points;

  Hypercube(int size, int dimensions, double[][] existing, SplittableRandom random) {
    this.size = size;
    this.dimensions = dimensions;
    this.random = random;
    points =
        Stream.concat(Arrays.stream(new double[size][dimensions]), Arrays.stream(existing))
            .toArray(double[][]::new);
    for (int input = 0; input < dimensions; input++) {
      for (int i = 0; i < size; i++) {
        points[i][input] = (i + random.nextDouble(0.25, 0.75)) / size;
        swap(i, random.nextInt(i + 1), input);
      }
    }
  }

  double[][] spread(DoubleConsumer progress) {
    long swaps =
        Math.min(
            (long) SWAPS_PER_ENTRY * size * dimensions,
            MOST_OPERATIONS / (4L * points.length * (dimensions + 4)));
    for (long done = 0; done < swaps; done++) {
      int a = random.nextInt(size);
      int b = random.nextInt(size);
      int input = random.nextInt(dimensions);
      double before = crowding(a) + crowding(b);
      swap(a, b, input);
      if (crowding(a) + crowding(b) > before) {
        swap(a, b, input);
      }
      if (done % 256 == 0) {
        progress.accept((double) done / swaps);
      }
    }
    return Arrays.copyOf(points, size);
  }

  /** Returns Σ distance⁻¹⁶ to the other points, which the nearest dominates. */
  private double crowding(int own) {
    double[] point = points[own];
    double sum = 0;
    for (int other = 0; other < points.length; other++) {
      double squared = 0;
      for (int input = 0; input < dimensions; input++) {
        double d = point[input] - points[other][input];
        squared += d * d;
      }
      double fourth = squared * squared;
      sum += other == own ? 0 : 1 / (fourth * fourth * (fourth * fourth));
    }
    return sum;
  }

  private void swap(int a, int b, int input) {
    double kept = points[a][input];
    points[a][input] = points[b][input];
    points[b][input] = kept;
  }
}
