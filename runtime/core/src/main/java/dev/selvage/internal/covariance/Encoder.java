package dev.selvage.internal.covariance;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.Scale;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.simd.Chord;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Topology;
import java.util.Arrays;

/**
 * One thread's space for turning points, with their {@link Extension}, into the fields of {@link
 * Sites}: one site, or a column tile of them.
 */
public final class Encoder {
  /** A row for each field, with an entry for each site. */
  public final double[] fields;

  private final Sites sites;
  private final int width;
  private final double[] features;
  private final double[] straight;

  /**
   * The coordinates' part of the fields, rounded up for the inner loops, and their constants in the
   * same places.
   */
  private final int length;

  private final double[] rates;
  private final double[] factors;
  private final double[] squares = new double[LANES];

  private Encoder(Sites sites, int width, Sites.Stretch stretch) {
    this.sites = sites;
    this.width = width;
    straight = new double[sites.metric.axes.size()];
    features = new double[sites.metric.structure.covariance().features()];
    rates = stretch.rates();
    factors = stretch.factors();
    length = rates.length;
    fields = new double[Math.max(length, sites.stride * width)];
  }

  public static Encoder ofSite(Sites sites) {
    return new Encoder(sites, 1, sites.ofSite);
  }

  public static Encoder ofTile(Sites sites) {
    return new Encoder(sites, LANES, sites.ofTile);
  }

  /** Encodes the site. */
  public double[] site(double[] x, int output) {
    double[] coordinates = coordinates(x);
    for (int field = 0; field < sites.outputField; field++) {
      fields[field] =
          sites.axes[field].difference(
              coordinates[sites.inputOfField[field]], sites.origins[field]);
    }
    stretch();
    requireFinite(x, 0);
    finish(x, output, 0);
    return fields;
  }

  /** Encodes the tile. Its last point stands in the lanes that are left over. */
  public double[] tile(double[][] points, int first, int count, int output) {
    int[] inputs = sites.inputOfField;
    for (int lane = 0; lane < LANES; lane++) {
      double[] coordinates = coordinates(points[first + Math.min(lane, count - 1)]);
      for (int field = 0; field < inputs.length; field++) {
        fields[field * LANES + lane] = coordinates[inputs[field]];
      }
    }
    for (int field = 0; field < inputs.length; field++) {
      differences(sites.axes[field], field * LANES, sites.origins[field]);
    }
    stretch();
    Loops.ACTIVE.sumSquares(fields, inputs.length, squares);
    for (int lane = 0; lane < count; lane++) {
      if (!Double.isFinite(squares[lane])) {
        requireFinite(points[first + lane], lane);
      }
      finish(points[first + lane], output, lane);
    }
    return fields;
  }

  private void differences(Axis axis, int from, double origin) {
    if (axis.distance() == Scale.SQRT) {
      Loops.ACTIVE.rootDifferences(fields, from, origin);
    } else {
      for (int at = from; at < from + LANES; at++) {
        fields[at] = axis.difference(fields[at], origin);
      }
    }
  }

  private void stretch() {
    if (sites.warped) {
      Loops.ACTIVE.multiply(fields, rates, fields, length);
      Loops.ACTIVE.apply(Loops.Elementary.EXPM1, fields, 0, length);
    }
    Loops.ACTIVE.multiply(fields, factors, fields, length);
  }

  private void finish(double[] x, int output, int lane) {
    fields[sites.outputField * width + lane] = output;
    for (Chord chord : sites.chords) {
      Axis axis = sites.metric.axes.get(chord.input());
      double value = x[chord.input()];
      if (!axis.accepts(value)) {
        throw sites.generated.diagnosis().explain(Arrays.copyOf(x, sites.metric.inputs), null);
      }
      int at = chord.field() * width + lane;
      if (chord.topology() == Topology.CIRCLE) {
        double halfAngle = Math.PI * axis.turns(value);
        fields[at] = Math.sin(halfAngle);
        fields[at + width] = Math.cos(halfAngle);
      } else {
        fields[at] = value;
      }
    }
    sites.generated.features(x, output, features);
    for (int feature = 0; feature < features.length; feature++) {
      fields[sites.featureField(feature) * width + lane] = features[feature];
    }
  }

  private double[] coordinates(double[] x) {
    if (x.length != straight.length) {
      Points.require(sites.metric.structure, x);
    }
    return sites.metric.straightening.coordinates(x, straight);
  }

  private void requireFinite(double[] x, int lane) {
    for (int field = 0; field < sites.outputField; field++) {
      if (!Double.isFinite(fields[field * width + lane])) {
        throw sites.generated.diagnosis().explain(Arrays.copyOf(x, sites.metric.inputs), null);
      }
    }
  }
}
