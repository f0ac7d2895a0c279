package dev.selvage.internal.update;

import dev.selvage.internal.definition.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds the runs that were made at one point. */
public final class Replicates {
  private Replicates() {}

  /**
   * Returns, for each point, the first that coincides with it. Points are sorted along a skew
   * direction, so that only neighbours in that order need comparing.
   */
  public static int[] firstAtSamePoint(Metric metric, double[][] points) {
    double[] keys = keys(metric, points);
    double window = 2 * Math.sqrt(Metric.COINCIDENT * metric.inputs);
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    // Most points of a large table have no other key near theirs, and need no place in the tree.
    double[] crowded =
        IntStream.range(0, sorted.length)
            .filter(
                k ->
                    (k > 0 && !(sorted[k] - sorted[k - 1] > 2 * window))
                        || (k + 1 < sorted.length && !(sorted[k + 1] - sorted[k] > 2 * window)))
            .mapToDouble(k -> sorted[k])
            .toArray();
    TreeMap<Double, List<Integer>> distinct = new TreeMap<>();
    int[] first = IntStream.range(0, points.length).toArray();
    for (int index = 0; index < points.length; index++) {
      double[] x = points[index];
      double key = keys[index];
      if (Arrays.binarySearch(crowded, key) < 0) {
        continue;
      }
      first[index] =
          distinct.subMap(key - window, true, key + window, true).values().stream()
              .flatMap(List::stream)
              .filter(other -> metric.coincide(x, points[other]))
              .findFirst()
              .orElse(index);
      if (first[index] == index) {
        distinct.computeIfAbsent(key, unused -> new ArrayList<>()).add(index);
      }
    }
    return first;
  }

  private static double[] keys(Metric metric, double[][] points) {
    double[] direction = new SplittableRandom(1).doubles(metric.inputs, 0.5, 1).toArray();
    double[] keys = new double[points.length];
    for (int index = 0; index < points.length; index++) {
      double[] here = metric.straightening.coordinates(points[index]);
      double[] origin = metric.straightening.coordinates(points[0]);
      for (int input = 0; input < metric.inputs; input++) {
        double distance = metric.distance(input, here[input], origin[input]);
        // A chord changes its sign from one period to the next.
        keys[index] +=
            direction[input] * (metric.axes.get(input).periodic() ? Math.abs(distance) : distance);
      }
    }
    return keys;
  }

  /** Returns whether some result differs between two runs at one point. */
  public static boolean disagree(Metric metric, RunTable table) {
    for (int[] sites : table.sitesByPoint(metric)) {
      Map<Integer, Double> seen = new HashMap<>();
      for (int site : sites) {
        for (int column = 0; column < table.columns; column++) {
          Double earlier = seen.put(table.outputOf(site, column), table.result(site, column));
          if (table.scatter(site, column) > 0
              || (earlier != null && earlier != table.result(site, column))) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
