package dev.selvage.analysis.internal.sampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * A Sobol sequence in the unit cube under a random digital shift, which makes each point uniform
 * and keeps the set as even as it was.
 */
public final class SobolPoints {
  private static final double WHOLE = 0x1p52;

  private final SobolSequenceGenerator sequence;
  private final long[] shift;

  public SobolPoints(int dimensions, SplittableRandom random) {
    sequence = new SobolSequenceGenerator(dimensions);
    shift = random.longs(dimensions, 0, (long) WHOLE).toArray();
  }

  /** Returns the next points. */
  public double[][] next(int count) {
    double[][] points = new double[count][];
    for (int k = 0; k < count; k++) {
      double[] point = sequence.nextVector();
      Arrays.setAll(point, i -> (double) ((long) (point[i] * WHOLE) ^ shift[i]) / WHOLE);
      points[k] = point;
    }
    return points;
  }
}
