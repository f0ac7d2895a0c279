package dev.selvage.analysis.internal.fit;

import dev.selvage.analysis.internal.validation.HeldOutResult;
import dev.selvage.analysis.internal.validation.Score;
import dev.selvage.analysis.internal.validation.Scores;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What cross-validation predicted, on the scale that a class emulates.
 *
 * @param results in the order of the runs
 */
record HeldOut(String scheme, String grouping, List<String> outputs, List<Result> results) {
  /**
   * One result, or the mean of a point's replicates, beside its prediction.
   *
   * @param variance of the simulator's mean
   * @param noise the variance of the result about that mean
   * @param spread the output's standard deviation
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(
      int run,
      String label,
      double[] x,
      int family,
      int output,
      double truth,
      double mean,
      double variance,
      double noise,
      double spread) {
    Result widened(double factor, double ofNoise) {
      return new Result(
          run, label, x, family, output, truth, mean, factor * variance, ofNoise * noise, spread);
    }

    HeldOutResult outcome() {
      return HeldOutResult.uncertain(label, truth, mean, variance + noise, spread);
    }

    /** Returns the size of the error, in standard deviations. */
    double size() {
      return Math.abs(outcome().standardised());
    }
  }

  List<Result> of(int output) {
    return results.stream().filter(each -> each.output == output).toList();
  }

  HeldOut with(List<Result> others) {
    return new HeldOut(scheme, grouping, outputs, others);
  }

  Scores scores() {
    return new Scores(
        scheme,
        grouping,
        IntStream.range(0, outputs.size())
            .mapToObj(
                output ->
                    new Score(
                        outputs.get(output), of(output).stream().map(Result::outcome).toList()))
            .toList());
  }
}
