package dev.selvage.internal.covariance;

import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.definition.Warp;
import dev.selvage.internal.simd.Chord;
import dev.selvage.internal.simd.KernelShape;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Encodes a site, which is a point with an output, as the fields that a tile reads: the scaled
 * coordinates of its active inputs, sorted so that each block's inputs of one kernel are adjacent;
 * then the output's index; then the generated class's features; then two fields for each {@link
 * Chord}, which has no coordinate.
 */
public final class Sites {
  /** The fields of one block that share a kernel. */
  record Span(KernelShape shape, int from, int to) {}

  public final Generated generated;
  public final Metric metric;
  public final int stride;
  final int outputField;

  /** The spans of each block, the Gaussian one first. The outputs' block has none. */
  final Span[][] spans;

  /** The categories and circles of each block, and all of them. */
  final Chord[][] chordsOf;

  final Chord[] chords;

  final Axis[] axes;
  private final Warp[] warps;
  final int[] inputOfField;
  final double[] origins;

  /**
   * If any input is warped, each coordinate is factor × expm1(rate × difference); otherwise factor
   * × difference.
   */
  final boolean warped;

  final double[] rates;
  final double[] factors;
  final Stretch ofSite;
  final Stretch ofTile;

  /** The rates and factors, each repeated for a field's width, and padded for the inner loops. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Stretch(double[] rates, double[] factors) {}

  /**
   * Coordinates are taken from an origin among the points, as an input may sit far from zero. Every
   * point here has its {@link Extension}.
   */
  public Sites(Generated generated, double[] point) {
    this.generated = generated;
    metric = generated.metric();
    Structure structure = metric.structure;
    Points.require(
        structure,
        point.length == metric.axes.size() ? Arrays.copyOf(point, metric.inputs) : point);
    double[] origin = metric.straightening.coordinates(point);
    outputField =
        (int)
            metric.axes.stream()
                .filter(axis -> axis.active() && axis.topology() == Topology.LINE)
                .count();
    chordsOf = chords(metric, featureField(structure.covariance().features()));
    chords = Stream.of(chordsOf).flatMap(Stream::of).toArray(Chord[]::new);
    stride = featureField(structure.covariance().features()) + 2 * chords.length;
    spans = new Span[structure.covariance().blocks().size()][];
    axes = new Axis[outputField];
    warps = new Warp[outputField];
    inputOfField = new int[outputField];
    origins = new double[outputField];
    factors = new double[outputField];
    rates = new double[outputField];
    warped = Arrays.stream(metric.warps).anyMatch(warp -> warp.rate != 0);
    int field = 0;
    for (int block = 0; block < spans.length; block++) {
      List<Span> found = new ArrayList<>();
      for (KernelShape shape : KernelShape.values()) {
        int from = field;
        for (int input : structure.covariance().blocks().get(block)) {
          if (input < metric.axes.size()
              && metric.axes.get(input).shape() == shape
              && metric.axes.get(input).topology() == Topology.LINE) {
            axes[field] = metric.axes.get(input);
            inputOfField[field] = input;
            origins[field] = origin[input];
            warps[field] = metric.warps[input];
            rates[field] = warped ? rateOf(axes[field], warps[field]) : 1;
            factors[field] =
                metric.warps[input].from(origin[input])
                    * metric.inverseLengths[input]
                    * shape.rate
                    / rates[field];
            field++;
          }
        }
        if (field > from) {
          found.add(new Span(shape, from, field));
        }
      }
      spans[block] = found.toArray(Span[]::new);
    }
    ofSite = new Stretch(repeated(rates, 1), repeated(factors, 1));
    ofTile = new Stretch(repeated(rates, Loops.LANES), repeated(factors, Loops.LANES));
  }

  private static Chord[][] chords(Metric metric, int firstField) {
    List<Chord[]> all = new ArrayList<>();
    int field = firstField;
    for (List<Integer> block : metric.structure.covariance().blocks()) {
      List<Chord> own = new ArrayList<>();
      for (int input : block) {
        Axis axis = input < metric.inputs ? metric.axes.get(input) : null;
        if (axis != null && axis.topology() != Topology.LINE) {
          // Beyond the cap every kernel is 0, and a square could overflow.
          double size =
              Math.min(
                  1e100, axis.shape().rate * metric.distance(input, axis.furthest(), axis.min()));
          own.add(new Chord(input, axis.topology(), axis.shape(), field, size));
          field += 2;
        }
      }
      all.add(own.toArray(Chord[]::new));
    }
    return all.toArray(Chord[][]::new);
  }

  /** Returns each category and circle. */
  public List<Chord> chords() {
    return List.of(chords);
  }

  /** Returns the factor that turns each of the first fields, the coordinates, into units of θ. */
  public double[] toLengths() {
    return Stream.of(axes).mapToDouble(axis -> 1 / axis.shape().rate).toArray();
  }

  /** Returns whether a block is the outputs'. */
  boolean isOfOutputs(int block) {
    return spans[block].length + chordsOf[block].length == 0;
  }

  private static double[] repeated(double[] values, int width) {
    double[] repeated = new double[Loops.tilesFor(values.length * width) * Loops.LANES];
    for (int k = 0; k < values.length; k++) {
      Arrays.fill(repeated, k * width, (k + 1) * width, values[k]);
    }
    return repeated;
  }

  /** For an input with next to no warp, a power of two so small that expm1 changes no bit. */
  private static double rateOf(Axis axis, Warp warp) {
    double least = Math.scalb(1.0, -100 - Math.getExponent(axis.span()));
    return Math.abs(warp.rate) > least ? warp.rate : least;
  }

  /** Returns sites one after another. */
  public double[] asRows(double[][] points, IntUnaryOperator outputs) {
    double[] rows = new double[Math.multiplyExact(points.length, stride)];
    Encoder encoder = Encoder.ofSite(this);
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(encoder.site(points[i], outputs.applyAsInt(i)), 0, rows, i * stride, stride);
    }
    return rows;
  }

  /**
   * Returns the derivative of each coordinate by its input's warp, in the form of {@link #asRows}.
   * These points need no extension.
   */
  public double[] warpTangents(double[][] points) {
    double[] theta = metric.hyperparameters.theta();
    double[][] coordinates =
        Arrays.stream(points).map(metric.straightening::coordinates).toArray(double[][]::new);
    double[] rows = new double[Math.multiplyExact(points.length, stride)];
    for (int field = 0; field < outputField; field++) {
      int input = inputOfField[field];
      if (input >= metric.inputs) {
        continue;
      }
      double factor = axes[field].shape().rate / theta[input];
      for (int i = 0; i < points.length; i++) {
        rows[i * stride + field] = factor * warps[field].slope(coordinates[i][input]);
      }
    }
    return rows;
  }

  /** Returns the same sites as column tiles, one after another. */
  public double[] asColumns(double[] rows) {
    int count = rows.length / stride;
    double[] tiles = new double[Math.multiplyExact(Loops.tilesFor(count), stride * Loops.LANES)];
    for (int i = 0; i < count; i++) {
      for (int field = 0; field < stride; field++) {
        tiles[(i / Loops.LANES * stride + field) * Loops.LANES + i % Loops.LANES] =
            rows[i * stride + field];
      }
    }
    return tiles;
  }

  /** Returns the field that holds one of the features. */
  public int featureField(int feature) {
    return outputField + 1 + feature;
  }
}
