package dev.selvage.internal.noise;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * What a row of runs says of its own noise. A row is one run, or the mean of some replicates.
 *
 * @param errors each result's stated standard error; empty if there are none
 * @param count the number of replicates
 * @param scatter for each output, their sum of squares about their mean; empty for one run
 * @param scales for each output, the scale on which that mean and sum were taken
 * @param digest the sum of their {@link #digestOf digests}, by which they are known if given again
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowNoise(
    double[] errors, int count, double[] scatter, List<String> scales, int digest) {
  public static final RowNoise UNSTATED =
      new RowNoise(new double[0], 1, new double[0], List.of(), 0);

  public double error(int output) {
    return output < errors.length ? errors[output] : 0;
  }

  public double scatter(int output) {
    return output < scatter.length ? scatter[output] : 0;
  }

  public boolean hasErrors() {
    return errors.length > 0 && DoubleStream.of(errors).anyMatch(error -> error != 0);
  }

  public RowNoise withErrors(double[] others) {
    return new RowNoise(others, count, scatter, scales, digest);
  }

  /** Returns what concerns one output, as the first. */
  public RowNoise ofOutput(int output) {
    return count == 1
        ? errors.length == 0 ? this : withErrors(new double[] {error(output)})
        : new RowNoise(
            new double[] {error(output)},
            count,
            new double[] {scatter(output)},
            List.of(scales.get(output)),
            digest);
  }

  /** Returns a hash of one run's results, which a spreadsheet's rounding seldom changes. */
  public static int digestOf(double[] results) {
    int hash = 0;
    for (double result : results) {
      hash = new SplittableRandom(31L * hash + Float.floatToIntBits((float) result)).nextInt();
    }
    return hash;
  }
}
