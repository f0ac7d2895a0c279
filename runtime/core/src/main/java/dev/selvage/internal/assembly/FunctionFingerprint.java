package dev.selvage.internal.assembly;

import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A few points, with an untrained emulator's means there. Java code cannot be compared, but what it
 * gives can.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FunctionFingerprint(double[][] points, double[] means) {
  public static final FunctionFingerprint NONE =
      new FunctionFingerprint(new double[0][], new double[0]);

  /** Returns how an untrained emulator differs from the one that was probed, if it does. */
  public Optional<String> differenceFrom(Predictor untrained) {
    Predictor latent = View.latentOf(untrained);
    double[] now = new double[means.length];
    latent.mean(points, now);
    Hyperparameters given = latent.hyperparameters();
    return IntStream.range(0, now.length)
        .filter(
            at ->
                !(Math.abs(now[at] - means[at])
                    <= 1e-6 * Math.sqrt(given.variance(at % given.outputs()))
                        + 1e-12 * Math.abs(means[at])))
        .mapToObj(
            at ->
                "its functions gave a mean of " + means[at] + " where the class's give " + now[at])
        .findFirst();
  }
}
