package dev.selvage.internal.training;

import dev.selvage.internal.definition.Metric;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Finds the runs that were made at one point. */
public final class Replicates {
  private Replicates() {}

  /**
   * Returns, for each point, the first that coincides with it. Points are sorted along a skew
   * direction, so that only neighbours in that order need comparing.
   */
  public static int[] firstAtSamePoint(Metric metric, double[][] points) {
    double[] direction = new SplittableRandom(1).doubles(metric.inputs, 0.5, 1).toArray();
    double window = 2 * Math.sqrt(Metric.COINCIDENT * metric.inputs);
    TreeMap<Double, List<Integer>> distinct = new TreeMap<>();
    int[] first = new int[points.length];
    for (int index = 0; index < points.length; index++) {
      double[] x = points[index];
      double[] here = metric.straightening.coordinates(x);
      double[] origin = metric.straightening.coordinates(points[0]);
      double key = 0;
      for (int input = 0; input < metric.inputs; input++) {
        double distance = metric.distance(input, here[input], origin[input]);
        // A chord changes its sign from one period to the next.
        key +=
            direction[input] * (metric.axes.get(input).periodic() ? Math.abs(distance) : distance);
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
