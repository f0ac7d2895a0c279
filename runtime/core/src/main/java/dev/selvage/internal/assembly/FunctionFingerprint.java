package dev.selvage.internal.assembly;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.internal.covariance.Extension;
import dev.selvage.internal.training.RunSelection;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A few points, with an untrained emulator's means there, and then the coordinates of any derived
 * inputs. Java code cannot be compared, but what it gives can.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FunctionFingerprint(double[][] points, double[] values) {
  public static final FunctionFingerprint NONE =
      new FunctionFingerprint(new double[0][], new double[0]);

  /** Returns how many values a point has. */
  public static int size(Definition definition) {
    return definition.outputs().size() + definition.derivedInputs().size();
  }

  public static double[] valuesAt(Predictor latent, double[][] points) {
    int outputs = latent.definition().outputs().size();
    double[] means = new double[points.length * outputs];
    Extension extension = RunSelection.of(latent).generated().extension();
    double[][] extended = extension.spaceFor(points);
    extension.predict(points, 0, points.length, means, null, extended);
    return IntStream.range(0, points.length)
        .boxed()
        .flatMapToDouble(
            k ->
                DoubleStream.concat(
                    Arrays.stream(means, k * outputs, (k + 1) * outputs),
                    Arrays.stream(extended[k], points[k].length, extended[k].length)))
        .toArray();
  }

  /** Returns how an untrained emulator differs from the one that was probed, if it does. */
  public Optional<String> differenceFrom(Predictor untrained) {
    Predictor latent = View.latentOf(untrained);
    double[] now = valuesAt(latent, points);
    Hyperparameters given = latent.hyperparameters();
    double[] units =
        DoubleStream.concat(
                IntStream.range(0, given.outputs())
                    .mapToDouble(output -> Math.sqrt(given.variance(output))),
                DoubleStream.of(given.derivedTheta()))
            .toArray();
    return IntStream.range(0, now.length)
        .filter(
            at ->
                !(Math.abs(now[at] - values[at])
                    <= 1e-6 * units[at % units.length] + 1e-12 * Math.abs(values[at])))
        .mapToObj(
            at ->
                "its functions gave a "
                    + (at % units.length < given.outputs() ? "mean" : "derived input")
                    + " of "
                    + values[at]
                    + " where the class's give "
                    + now[at])
        .findFirst();
  }
}
