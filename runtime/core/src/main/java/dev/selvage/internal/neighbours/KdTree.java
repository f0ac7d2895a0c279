package dev.selvage.internal.neighbours;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Pairs;
import java.util.function.IntPredicate;

/**
 * Finds the nearest among some points, exactly. Each leaf is a tile, whose distances the inner
 * loops give at once, and each node splits its leaves in half along their widest dimension.
 */
final class KdTree {
  /** A node's widest dimension is judged from about so many of its points. */
  private static final int SAMPLE = 64;

  private final int dimensions;
  private final int leaves;

  /** The points' numbers and their places, in the order of the leaves. */
  private final int[] members;

  private final double[] tiles;

  /** For the node that splits just before each leaf: along which dimension, and where. */
  private final int[] along;

  private final double[] cuts;

  /** Indexes some of the points whose places lie one after another. */
  KdTree(double[] places, int dimensions, int[] members) {
    this.dimensions = dimensions;
    this.members = members.clone();
    leaves = Loops.tilesFor(members.length);
    along = new int[leaves];
    cuts = new double[leaves];
    split(places, new double[members.length], 0, leaves);
    tiles = new double[leaves * dimensions * LANES];
    for (int k = 0; k < members.length; k++) {
      for (int dimension = 0; dimension < dimensions; dimension++) {
        tiles[(k / LANES * dimensions + dimension) * LANES + k % LANES] =
            places[this.members[k] * dimensions + dimension];
      }
    }
  }

  private void split(double[] places, double[] keys, int first, int end) {
    if (end - first < 2) {
      return;
    }
    int from = first * LANES;
    int to = Math.min(members.length, end * LANES);
    int middle = (first + end) / 2;
    along[middle] = widest(places, from, to);
    for (int k = from; k < to; k++) {
      keys[k] = places[members[k] * dimensions + along[middle]];
    }
    cuts[middle] = Selection.partition(keys, members, from, to, middle * LANES);
    split(places, keys, first, middle);
    split(places, keys, middle, end);
  }

  private int widest(double[] places, int from, int to) {
    double[] spreads = new double[dimensions];
    int step = Math.max(1, (to - from) / SAMPLE);
    for (int dimension = 0; dimension < dimensions; dimension++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int k = from; k < to; k += step) {
        double value = places[members[k] * dimensions + dimension];
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
      spreads[dimension] = most - least;
    }
    return Dense.largest(spreads);
  }

  /** One thread's space for searching. */
  final class Search {
    private final Pairs pairs = new Pairs(dimensions);
    private final double[] ofLeaf = new double[LANES];

    /** How far the place lies outside the present node, along each dimension. */
    private final double[] gaps = new double[dimensions];

    /** The candidates and their squared distances. They are thinned whenever they fill up. */
    private final int[] found;

    private final double[] distances;
    private int count;
    private int wanted;
    private double bound;

    /** Makes the space for finding up to so many. */
    Search(int most) {
      found = new int[2 * most + LANES];
      distances = new double[found.length];
    }

    /** Writes the nearest allowed points from an offset on, and returns how many there are. */
    int nearest(double[] place, int most, IntPredicate allowed, int[] target, int offset) {
      count = 0;
      wanted = most;
      bound = Double.POSITIVE_INFINITY;
      visit(place, allowed, 0, leaves, 0);
      thin();
      System.arraycopy(found, 0, target, offset, count);
      return count;
    }

    /** Returns the squared distance of one of the latest points. */
    double distance(int found) {
      return distances[found];
    }

    private void visit(double[] place, IntPredicate allowed, int first, int end, double distance) {
      if (end - first < 2) {
        scan(place, allowed, first, end);
        return;
      }
      int middle = (first + end) / 2;
      int dimension = along[middle];
      double beyond = place[dimension] - cuts[middle];
      boolean below = beyond < 0;
      visit(place, allowed, below ? first : middle, below ? middle : end, distance);
      double gap = gaps[dimension];
      double further = distance + (beyond - gap) * (beyond + gap);
      if (count < wanted || further < bound) {
        gaps[dimension] = beyond;
        visit(place, allowed, below ? middle : first, below ? end : middle, further);
        gaps[dimension] = gap;
      }
    }

    private void scan(double[] place, IntPredicate allowed, int leaf, int end) {
      int size = Math.min(members.length, end * LANES) - leaf * LANES;
      if (size == 0) {
        return;
      }
      pairs.ofTiles(place, tiles, leaf, 1);
      Loops.ACTIVE.gaussianExponent(pairs, 0, dimensions, ofLeaf);
      for (int lane = 0; lane < size; lane++) {
        if (ofLeaf[lane] <= bound && allowed.test(members[leaf * LANES + lane])) {
          found[count] = members[leaf * LANES + lane];
          distances[count++] = ofLeaf[lane];
        }
      }
      if (count > wanted + wanted / 2) {
        thin();
      }
    }

    private void thin() {
      if (count > wanted) {
        bound = Selection.partition(distances, found, 0, count, wanted - 1);
        count = wanted;
      }
    }
  }
}
