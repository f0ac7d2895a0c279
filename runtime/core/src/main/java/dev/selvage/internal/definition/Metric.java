package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.internal.noise.Variation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Distances and prior correlations under one set of hyperparameters. Single values are {@link
 * Straightening}'s coordinates, and whole points are in natural units.
 */
public final class Metric {
  /** Points whose correlation is this close to 1 are one point to double precision. */
  public static final double COINCIDENT = 1e-14;

  /** An input whose range is under this share of its θ barely matters. */
  private static final double IDLE = 0.01;

  public final Structure structure;
  public final Hyperparameters hyperparameters;
  public final int inputs;
  public final int outputs;
  public final Straightening straightening;

  /** Of the inputs, and then of the derived inputs. */
  public final List<Axis> axes;

  public final Warp[] warps;

  /** With the warp's constant factor. */
  public final double[] inverseLengths;

  public final double[] deviations;
  public final double[][] outputCorrelations;

  public final RunNoise noise;
  public final Widening widening;

  public Metric(Structure structure, Hyperparameters given) {
    this.structure = structure;
    straightening = structure.straightening();
    axes = structure.coordinates();
    inputs = structure.axes().size();
    outputs = structure.outputs().size();
    double[] theta = Structure.thetas(given);
    if (theta.length != axes.size()
        || given.warp().length != inputs
        || given.outputs() != outputs
        || !warpsOnlyWhereItCan(structure, given.warp())) {
      throw new EmulatorException(
          "these hyperparameters belong to an emulator of another shape than "
              + structure.name()
              + "; start from its own hyperparameters()");
    }
    hyperparameters = given;
    noise = new RunNoise(given, structure.axes());
    widening = new Widening(Variation.of(given), structure.axes());
    double[] warp = Arrays.copyOf(given.warp(), theta.length);
    warps = new Warp[theta.length];
    Arrays.setAll(warps, i -> new Warp(axes.get(i), warp[i]));
    inverseLengths = new double[theta.length];
    Arrays.setAll(inverseLengths, i -> axes.get(i).inverseLength(theta[i]) * warps[i].stretch);
    deviations = new double[outputs];
    Arrays.setAll(deviations, output -> Math.sqrt(given.variance(output)));
    outputCorrelations = new double[outputs][outputs];
    for (int i = 0; i < outputs; i++) {
      for (int j = 0; j < outputs; j++) {
        outputCorrelations[i][j] =
            i == j ? 1 : given.covariance(i, j) / (deviations[i] * deviations[j]);
      }
    }
  }

  private static boolean warpsOnlyWhereItCan(Structure structure, double[] warp) {
    return IntStream.range(0, warp.length)
        .allMatch(i -> warp[i] == 0 || structure.axes().get(i).warped());
  }

  /** Returns a − b along an input, in units of its θ. */
  public double distance(int input, double a, double b) {
    return warps[input].along(axes.get(input).difference(a, b))
        * (warps[input].from(b) * inverseLengths[input]);
  }

  /**
   * Returns the correlation along an input, or between two outputs for the number after the last
   * axis.
   */
  public double correlation(int input, double a, double b) {
    return input == axes.size()
        ? outputCorrelations[(int) a][(int) b]
        : axes.get(input).kernel().correlation(distance(input, a, b));
  }

  /** Returns roughly 1 − correlation for close values, with no cancellation. */
  private double separation(int input, double a, double b) {
    return axes.get(input).shape().separation(distance(input, a, b));
  }

  /**
   * Returns this metric without the inputs that barely matter beside the others. Runs that differ
   * only in those, as on a grid, would give each other away if they were not left out together.
   */
  public Metric withoutIdleInputs() {

    double[] across =
        IntStream.range(0, inputs)
            .mapToDouble(i -> Math.abs(distance(i, axes.get(i).furthest(), axes.get(i).min())))
            .toArray();
    IntPredicate active = i -> axes.get(i).active();
    double least =
        IDLE
            * Math.min(
                1,
                IntStream.range(0, inputs)
                    .filter(active)
                    .mapToDouble(i -> across[i])
                    .max()
                    .orElse(0));
    // An input that the author left out may still matter through a derived one.
    List<Integer> dropped = structure.droppedInputs();
    IntPredicate idle =
        i -> active.test(i) ? across[i] < least : axes.size() == inputs || dropped.contains(i);
    double[] theta = hyperparameters.theta();
    Arrays.setAll(
        theta, i -> across[i] > 0 && idle.test(i) ? 1e18 * across[i] * theta[i] : theta[i]);
    return new Metric(structure, hyperparameters.withTheta(theta));
  }

  /** Returns whether all of an input's values are one to double precision. */
  public boolean ignores(int input) {
    return separation(input, axes.get(input).furthest(), axes.get(input).min()) <= COINCIDENT;
  }

  /** Returns whether two points are one to double precision. */
  public boolean coincide(double[] x, double[] other) {
    double[] a = straightening.coordinates(x);
    double[] b = straightening.coordinates(other);
    double separation = 0;
    for (int input = 0; input < inputs && separation <= COINCIDENT; input++) {
      separation += separation(input, a[input], b[input]);
    }
    return separation <= COINCIDENT;
  }

  /** Returns a boundary that a point lies on, to double precision, and that knows an output. */
  public Optional<Definition.Boundary> boundaryUnder(double[] x, int output) {
    double[] coordinates = straightening.coordinates(x);
    for (Definition.Boundary boundary : Structure.absorbed(structure)) {
      double separation = 0;
      for (Map.Entry<Integer, Double> pin : straightening.pins(boundary.name()).entrySet()) {
        separation += separation(pin.getKey(), coordinates[pin.getKey()], pin.getValue());
      }
      if (separation <= COINCIDENT && boundary.values().containsKey(output)) {
        return Optional.of(boundary);
      }
    }
    return Optional.empty();
  }

  /** Returns the factor from the correlation of two sites to their covariance. */
  public double scale(int output, int otherOutput) {
    return structure.sharesWeights()
        ? hyperparameters.covariance(output, otherOutput)
        : deviations[output] * deviations[otherOutput];
  }
}
