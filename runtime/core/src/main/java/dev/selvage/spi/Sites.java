package dev.selvage.spi;

import dev.selvage.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Encodes a site, which is a point with an output, as the fields that a tile reads: its scaled
 * coordinates, sorted so that each block's inputs of one kernel are adjacent; then the output's
 * index; then the generated class's features.
 */
final class Sites {
  /** The fields of one block that share a kernel. */
  record Span(Kernel kernel, int from, int to) {}

  final GeneratedPredictor emulator;
  final int stride;
  final int outputField;

  /** The spans of each block, the Gaussian one first. The outputs' block has none. */
  final Span[][] spans;

  private final Axis[] axes;
  private final int[] inputOfField;
  private final double[] origins;
  private final double[] factors;

  /** Coordinates are taken from an origin among the points, as an input may sit far from zero. */
  Sites(GeneratedPredictor emulator, double[] origin) {
    this.emulator = emulator;
    Metric metric = emulator.metric;
    Layout layout = metric.layout;
    Points.require(layout, origin);
    outputField = metric.inputs;
    stride = outputField + 1 + layout.features;
    spans = new Span[layout.blocks.size()][];
    axes = new Axis[metric.inputs];
    inputOfField = new int[metric.inputs];
    origins = new double[metric.inputs];
    factors = new double[metric.inputs];
    int field = 0;
    for (int block = 0; block < spans.length; block++) {
      List<Span> found = new ArrayList<>();
      for (Kernel kernel : Kernel.values()) {
        int from = field;
        for (int input : layout.blocks.get(block)) {
          if (input < metric.inputs && layout.axes.get(input).kernel() == kernel) {
            axes[field] = layout.axes.get(input);
            inputOfField[field] = input;
            origins[field] = origin[input];
            factors[field++] = metric.inverseLengths[input] * stretch(kernel);
          }
        }
        if (field > from) {
          found.add(new Span(kernel, from, field));
        }
      }
      spans[block] = found.toArray(Span[]::new);
    }
  }

  /** Writes a site's fields, the first at an offset and the others at steps from it. */
  void encode(double[] x, int output, double[] features, double[] target, int offset, int step) {
    emulator.requirePoint(x, outputField);
    double check = 0;
    for (int field = 0; field < outputField; field++) {
      double coordinate =
          axes[field].difference(x[inputOfField[field]], origins[field]) * factors[field];
      target[offset + field * step] = coordinate;
      check += coordinate;
    }
    emulator.finite(check, x);
    target[offset + outputField * step] = output;
    emulator.features(x, output, features);
    for (int feature = 0; feature < features.length; feature++) {
      target[offset + (outputField + 1 + feature) * step] = features[feature];
    }
  }

  double[] newFeatures() {
    return new double[emulator.metric.layout.features];
  }

  /** Returns sites one after another. */
  double[] asRows(double[][] points, IntUnaryOperator outputs) {
    double[] rows = new double[Math.multiplyExact(points.length, stride)];
    double[] features = newFeatures();
    for (int i = 0; i < points.length; i++) {
      encode(points[i], outputs.applyAsInt(i), features, rows, i * stride, 1);
    }
    return rows;
  }

  /** Returns the same sites as column tiles, one after another. */
  double[] asColumns(double[] rows) {
    int count = rows.length / stride;
    double[] tiles = new double[Math.multiplyExact(Tile.tilesFor(count), stride * Kernels.LANES)];
    for (int i = 0; i < count; i++) {
      for (int field = 0; field < stride; field++) {
        tiles[(i / Kernels.LANES * stride + field) * Kernels.LANES + i % Kernels.LANES] =
            rows[i * stride + field];
      }
    }
    return tiles;
  }

  private static double stretch(Kernel kernel) {
    return switch (kernel) {
      case GAUSSIAN, EXPONENTIAL -> 1;
      case MATERN52 -> Math.sqrt(5);
      case MATERN32 -> Math.sqrt(3);
    };
  }
}
