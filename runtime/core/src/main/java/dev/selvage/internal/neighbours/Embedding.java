package dev.selvage.internal.neighbours;

import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.simd.Chord;
import dev.selvage.internal.simd.Topology;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places sites in a Euclidean space, so that their distance is that of the kernel, in units of θ.
 */
final class Embedding {
  /** A category of up to so many levels has them equally far apart, and one of more nearly so. */
  private static final int EXACT_LEVELS = 16;

  final int dimensions;
  private final double[] toLengths;
  private final List<Chord> chords;
  private final int[] widths;

  Embedding(Sites sites) {
    toLengths = sites.toLengths();
    chords = sites.chords();
    widths =
        chords.stream().mapToInt(chord -> width(sites.metric.axes.get(chord.input()))).toArray();
    dimensions = toLengths.length + IntStream.of(widths).sum();
  }

  private static int width(Axis axis) {
    int levels = Math.min(EXACT_LEVELS, axis.levels().size());
    return axis.topology() == Topology.CIRCLE
        ? 2
        : 2 * Integer.highestOneBit(Math.max(1, levels - 1)) - 1;
  }

  /** Writes the place of the site whose fields start at an offset. */
  void place(double[] fields, int from, double[] target, int offset) {
    int at = offset;
    for (int field = 0; field < toLengths.length; field++) {
      target[at++] = fields[from + field] * toLengths[field];
    }
    for (int k = 0; k < widths.length; k++) {
      Chord chord = chords.get(k);
      double size = chord.size() / chord.shape().rate;
      double value = fields[from + chord.field()];
      if (chord.topology() == Topology.CIRCLE) {
        // These are the sine and the cosine of half the angle.
        target[at++] = size * value * value;
        target[at++] = size * value * fields[from + chord.field() + 1];
      } else {
        // Two rows of a Hadamard matrix differ in half their signs.
        double step = size / Math.sqrt((widths[k] + 1) / 2.0);
        for (int column = 1; column <= widths[k]; column++) {
          int mask = column + EXACT_LEVELS * ((column * 0x9E3779B9) >>> 12);
          target[at++] = step * (Integer.bitCount((int) value & mask) % 2);
        }
      }
    }
  }
}
