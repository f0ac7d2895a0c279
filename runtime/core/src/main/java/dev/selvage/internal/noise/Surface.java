package dev.selvage.internal.noise;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Gaussian bumps, from which a factor that varies over the inputs is made. A coordinate is an
 * input's fraction of its range, and any after those is the emulator's mean.
 *
 * @param inverseLengths of each coordinate; 0 where the bumps ignore it
 * @param centres a row of coordinates for each bump
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Surface(
    double constant, double[] inverseLengths, double[][] centres, double[] heights) {
  /** Returns it as rows: the constant, the inverse lengths, the heights and then each centre. */
  public double[][] rows() {
    return Stream.concat(
            Stream.of(new double[] {constant}, inverseLengths, heights), Stream.of(centres))
        .toArray(double[][]::new);
  }

  /** The inverse of {@link #rows}. */
  public static Surface of(double[][] rows) {
    return new Surface(rows[0][0], rows[1], Arrays.copyOfRange(rows, 3, rows.length), rows[2]);
  }
}
