package dev.selvage.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** Returns the surfaces whose {@link #rows} stand one after another. */
  public static List<Surface> of(double[][] rows) {
    List<Surface> surfaces = new ArrayList<>();
    for (int at = 0; at < rows.length; at += 3 + rows[at + 2].length) {
      double[] heights = rows[at + 2];
      surfaces.add(
          new Surface(
              rows[at][0],
              rows[at + 1],
              Arrays.copyOfRange(rows, at + 3, at + 3 + heights.length),
              heights));
    }
    return surfaces;
  }
}
