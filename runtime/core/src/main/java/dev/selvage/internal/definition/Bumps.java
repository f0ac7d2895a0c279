package dev.selvage.internal.definition;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Surface;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Topology;
import dev.selvage.support.Pool;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Evaluates a {@link Surface}'s bumps at a point, all at once and with no allocation. */
final class Bumps {
  final double constant;

  /** These are padded to whole tiles with zeros. */
  final double[] heights;

  final double[] ones;

  private final Surface surface;
  private final Axis[] axes;

  /** The coordinates that matter, and each one's topology and centres. */
  private final int[] used;

  private final Topology[] topologies;
  private final double[][] columns;
  private final Pool<Values> pool;

  /** One call's space. */
  final class Values {
    private final double[] point = new double[used.length];
    private final double[] values = new double[heights.length];
    private final double[] space = new double[Loops.LANES];

    /** Returns the sum of the bumps' values, each times a weight. */
    double sum(double[] weights) {
      return Loops.ACTIVE.dot(values, weights, values.length, space);
    }

    /** Writes the derivatives of Σ (h − level) w by each input, and then by the mean. */
    void slopes(double[] x, double level, double[] slopes) {
      Arrays.fill(slopes, 0);
      for (int k = 0; k < used.length; k++) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
          sum +=
              (heights[i] - level * ones[i])
                  * values[i]
                  * topologies[k].distance(columns[k][i] - point[k])
                  * topologies[k].slope(columns[k][i] - point[k]);
        }
        int own = used[k];
        slopes[own] =
            2
                * sum
                * Math.pow(surface.inverseLengths()[own], 2)
                * (own < axes.length ? axes[own].slope(x[own]) / axes[own].span() : 1);
      }
    }

    void giveBack() {
      pool.giveBack(this);
    }
  }

  Bumps(Surface surface, List<Axis> inputs) {
    this.surface = surface;
    constant = surface.constant();
    axes = inputs.stream().map(axis -> axis.measuredOn(axis.scale())).toArray(Axis[]::new);
    int count = surface.heights().length;
    heights = Arrays.copyOf(surface.heights(), Loops.tilesFor(count) * Loops.LANES);
    ones = new double[heights.length];
    Arrays.fill(ones, 0, count, 1);
    double[] inverseLengths = surface.inverseLengths();
    used = IntStream.range(0, inverseLengths.length).filter(k -> inverseLengths[k] > 0).toArray();
    columns =
        Dense.matrix(
            used.length, heights.length, (k, i) -> i < count ? surface.centres()[i][used[k]] : 0);
    topologies =
        IntStream.of(used)
            .mapToObj(k -> k < axes.length ? axes[k].topology() : Topology.LINE)
            .toArray(Topology[]::new);
    pool = new Pool<>(Values::new);
  }

  /** Returns their values at a point, in space that must be given back. */
  Values at(double[] x, double mean) {
    Values own = pool.take();
    double[] values = own.values;
    Arrays.fill(values, 0);
    for (int k = 0; k < used.length; k++) {
      double here = used[k] < axes.length ? axes[used[k]].fractionOf(x[used[k]]) : mean;
      own.point[k] = here;
      double[] column = columns[k];
      double rate = surface.inverseLengths()[used[k]];
      if (topologies[k] == Topology.LINE) {
        // Apart, so that the JIT can vectorise it.
        for (int i = 0; i < values.length; i++) {
          double distance = (column[i] - here) * rate;
          values[i] -= distance * distance;
        }
      } else {
        for (int i = 0; i < values.length; i++) {
          double distance = topologies[k].distance(column[i] - here) * rate;
          values[i] -= distance * distance;
        }
      }
    }
    Loops.ACTIVE.apply(Loops.Elementary.EXP, values, 0, values.length);
    return own;
  }

  /** Returns weights that are 0 for the bumps at some points, and otherwise as given. */
  double[] without(double[][] points, double[] weights) {
    Set<double[]> places =
        new TreeSet<>((a, b) -> Arrays.compare(a, 0, axes.length, b, 0, axes.length));
    for (double[] x : points) {
      places.add(
          IntStream.range(0, axes.length).mapToDouble(k -> axes[k].fractionOf(x[k])).toArray());
    }
    double[] kept = weights.clone();
    for (int i = 0; i < surface.centres().length; i++) {
      kept[i] = places.contains(surface.centres()[i]) ? 0 : kept[i];
    }
    return kept;
  }
}
