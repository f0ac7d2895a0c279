package dev.selvage.internal.covariance;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.simd.Chord;
import dev.selvage.internal.simd.Loops;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One thread's space for the derivatives, by a point's inputs, of weighted sums of its correlations
 * with the runs. The points are either a tile's columns, or one point is all its rows.
 */
public final class PointSlopes {
  private static final Loops LOOPS = Loops.ACTIVE;

  private final Sites sites;
  private final Reverse reverse;
  private final boolean ofColumns;
  private final Sum[] sums;
  private final int[] moving;
  private final double[] seeds;
  private final double[] throughSeeds;

  /** The derivatives of one sum by the point's fields, a row of lanes for each. */
  private final class Sum implements Reverse.Leaves {
    final double[] byField = new double[sites.stride * LANES];

    @Override
    public void span(Sites.Span span, double[] weights) {
      LOOPS.coordinateSlopes(
          reverse.values.pairs, span.from(), span.to(), span.shape(), weights, byField);
    }

    @Override
    public void chord(Chord chord, double[] weights) {
      chord.addSlopes(reverse.values.pairs, weights, byField, reverse.values.chordSpace);
    }

    @Override
    public void outputs(double[] weights) {
      // They do not change with the point.
    }

    @Override
    public void outer(TileProgram.Outer step, double[] weights) {
      int row = sites.featureField(step.rowFeature());
      int column = sites.featureField(step.columnFeature());
      LOOPS.featureSlopes(
          reverse.values.pairs,
          ofColumns ? row : column,
          ofColumns,
          step.sign(),
          weights,
          byField,
          (ofColumns ? column : row) * LANES);
    }

    double of(int field, int lane) {
      if (ofColumns) {
        return byField[field * LANES + lane];
      }
      double sum = 0;
      for (int at = field * LANES; at < (field + 1) * LANES; at += 4) {
        sum += (byField[at] + byField[at + 1]) + (byField[at + 2] + byField[at + 3]);
      }
      return sum;
    }
  }

  /** Makes the space for so many sums at once. */
  public PointSlopes(Sites sites, boolean ofColumns, int count) {
    this.sites = sites;
    this.ofColumns = ofColumns;
    reverse = new Reverse(sites);
    sums = Stream.generate(Sum::new).limit(count).toArray(Sum[]::new);
    moving = sites.metric.straightening.moving();
    seeds =
        new double
            [sites.metric.structure.covariance().features()
                + moving.length
                + sites.metric.axes.size()
                - sites.metric.inputs];
    throughSeeds = new double[sites.metric.inputs];
  }

  public void clear() {
    for (Sum sum : sums) {
      Arrays.fill(sum.byField, 0);
    }
  }

  /** Returns the correlations of some runs with a tile of points. */
  public double[] forward(double[] runs, int first, int count, double[] points) {
    return reverse.values.correlations(runs, first, count, points, 0);
  }

  /** Returns the correlations of one point with some tiles of runs. */
  public double[] forward(double[] point, double[] runs, int firstTile, int count) {
    return reverse.values.correlations(point, runs, firstTile, count);
  }

  /** Adds the latest correlations to a sum, with a weight for each. */
  public void add(int sum, double[] weights) {
    reverse.run(weights, sums[sum]);
  }

  /**
   * Adds a multiple of a sum's derivatives at a point, which is a lane of some encoded fields, to a
   * row of results.
   */
  public void addSlopes(
      int sum,
      double[] x,
      int output,
      double[] fields,
      int lane,
      double multiple,
      double[] target,
      int offset) {
    int features = sites.metric.structure.covariance().features();
    for (int feature = 0; feature < features; feature++) {
      seeds[feature] = sums[sum].of(sites.featureField(feature), lane);
    }
    for (int field = 0; field < sites.outputField; field++) {
      int input = sites.inputOfField[field];
      double coordinate = fields[ofColumns ? field * LANES + lane : field];
      double stretch =
          sites.warped
              ? sites.rates[field] * (sites.factors[field] + coordinate)
              : sites.factors[field];
      // The loops differentiate −log r by the column's coordinate.
      double slope = (ofColumns ? -stretch : stretch) * sums[sum].of(field, lane);
      if (input >= sites.metric.inputs) {
        seeds[features + moving.length + input - sites.metric.inputs] = slope;
      } else if (sites.metric.straightening.moves(input)) {
        seeds[features + Arrays.binarySearch(moving, input)] = slope;
      } else {
        target[offset + input] += multiple * slope * sites.axes[field].slope(x[input]);
      }
    }
    for (Chord chord : sites.chords) {
      Axis axis = sites.metric.axes.get(chord.input());
      double stretch = Math.PI * axis.slope(x[chord.input()]) / axis.span();
      target[offset + chord.input()] +=
          multiple * (ofColumns ? -stretch : stretch) * sums[sum].of(chord.field(), lane);
    }
    sites.generated.siteSlopes(x, output, seeds, throughSeeds);
    for (int input = 0; input < throughSeeds.length; input++) {
      target[offset + input] += multiple * throughSeeds[input];
    }
  }
}
