package dev.selvage.analysis.internal.matching;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Passes points through several tests, any of which can rule one out. A point's measure is the
 * largest that they give it, or NaN once it is ruled out.
 */
final class Sieve {
  /** The points of a batch that every test sees, to find the cheapest order for the rest. */
  private static final int PILOT = 32;

  /**
   * One of the tests.
   *
   * @param cost of a point that it rules out by the mean alone
   * @param fullCost of one that needs the variance too
   */
  record Test(Function<double[][], double[]> screen, double cost, double fullCost) {}

  private Sieve() {}

  static double[] screen(List<Test> tests, double[][] points) {
    if (tests.size() == 1) {
      return tests.get(0).screen.apply(points);
    }
    double[] largest = new double[points.length];
    int[] pilot = IntStream.range(0, Math.min(PILOT, points.length)).toArray();
    List<double[]> tried = tests.stream().map(test -> raise(test, points, pilot, largest)).toList();
    for (int next : cheapestOrder(tests, tried)) {
      int[] open =
          IntStream.range(pilot.length, points.length)
              .filter(i -> !Double.isNaN(largest[i]))
              .toArray();
      if (open.length > 0) {
        raise(tests.get(next), points, open, largest);
      }
    }
    return largest;
  }

  /**
   * Next comes the test that takes least work for each point that it rules out of those still open.
   */
  private static List<Integer> cheapestOrder(List<Test> tests, List<double[]> tried) {
    long[] failures = tried.stream().mapToLong(Sieve::ruledOut).toArray();
    List<Integer> left = new ArrayList<>(IntStream.range(0, tests.size()).boxed().toList());
    List<Integer> order = new ArrayList<>();
    long open = (1L << tried.get(0).length) - 1;
    while (!left.isEmpty()) {
      long now = open;
      Integer next =
          Collections.min(
              left,
              Comparator.comparingDouble(
                  k ->
                      tests.get(k).cost
                          + tests.get(k).fullCost
                              * (Long.bitCount(now & ~failures[k]) + 0.5)
                              / (Long.bitCount(now & failures[k]) + 0.5)));
      open &= ~failures[next];
      left.remove(next);
      order.add(next);
    }
    return order;
  }

  /** Returns a bit for each of the pilot's points. */
  private static long ruledOut(double[] measures) {
    return IntStream.range(0, measures.length)
        .mapToLong(i -> Double.isNaN(measures[i]) ? 1L << i : 0)
        .sum();
  }

  /** Raises the measures of some points by a test's, and returns that test's. */
  private static double[] raise(Test test, double[][] points, int[] chosen, double[] largest) {
    double[] own = test.screen.apply(select(points, chosen));
    raise(own, chosen, largest);
    return own;
  }

  /** Raises some entries of a target to values, and spreads any NaN. */
  static void raise(double[] values, int[] places, double[] target) {
    for (int k = 0; k < places.length; k++) {
      target[places[k]] = Math.max(target[places[k]], values[k]);
    }
  }

  static double[][] select(double[][] points, int[] chosen) {
    return IntStream.of(chosen).mapToObj(i -> points[i]).toArray(double[][]::new);
  }
}
