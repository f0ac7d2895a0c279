package dev.selvage;

import static java.util.Objects.requireNonNull;

import dev.selvage.internal.noise.Hidden;
import dev.selvage.internal.noise.Variation;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The numbers that an emulator can change without being generated again. Immutable: start from
 * {@link Predictor#hyperparameters()} and use the {@code with} methods, which check their values.
 *
 * <p>Those from a fit also carry any way in which it found the noise or the variance to vary with
 * the inputs.
 */
public final class Hyperparameters {
  /** This already stretches one end of a range e^40 times as much as the other. */
  private static final int LARGEST_WARP = 20;

  static {
    Hidden.VARIATION.grant(
        Hyperparameters.class, own -> own.ofRuns.variation(), Hyperparameters::with);
  }

  private final Definition definition;

  /** Of the inputs, and then of the derived inputs. */
  private final double[] theta;

  private final double[] warp;
  private final double[][] variance;
  private final double[] mean;
  private final OfRuns ofRuns;

  /** What is added to the diagonal of the runs' matrix, and how that and the variance vary. */
  private record OfRuns(double nugget, double roughness, Variation variation, Route route) {}

  private Hyperparameters(
      Definition definition,
      double[] theta,
      double[] warp,
      double[][] variance,
      double[] mean,
      OfRuns ofRuns) {
    this.definition = definition;
    this.theta = theta;
    this.warp = warp;
    this.variance = variance;
    this.mean = mean;
    this.ofRuns = ofRuns;
  }

  /**
   * Returns θ of a quarter of each range, or 1 for a derived input, and independent outputs of mean
   * 0 and variance 1.
   */
  public static Hyperparameters defaults(Definition definition) {
    int outputs = definition.outputs().size();
    return new Hyperparameters(
        definition,
        DoubleStream.concat(
                definition.inputs().stream().mapToDouble(input -> input.width() / 4),
                definition.derivedInputs().stream().mapToDouble(name -> 1))
            .toArray(),
        new double[definition.inputs().size()],
        CommonOps_DDRM.identity(outputs).get2DData(),
        new double[outputs],
        new OfRuns(0, 0, Variation.NONE, Route.DENSE));
  }

  /** Returns the number of outputs. */
  public int outputs() {
    return mean.length;
  }

  /** Returns the correlation length of each input, on the input's scale. */
  public double[] theta() {
    return Arrays.copyOf(theta, warp.length);
  }

  /** Returns the correlation length of each derived input, on its scale. */
  public double[] derivedTheta() {
    return Arrays.copyOfRange(theta, warp.length, theta.length);
  }

  /** Returns the warp c of each input, which is 0 for none. */
  public double[] warp() {
    return warp.clone();
  }

  /** Returns the prior variance σ² of an output. */
  public double variance(int output) {
    return variance[output][output];
  }

  /** Returns an entry of Σ, the prior covariance of the outputs at one point. */
  public double covariance(int output, int otherOutput) {
    return variance[output][otherOutput];
  }

  /** Returns the constant prior mean of an output, or the offset to a prior mean that varies. */
  public double mean(int output) {
    return mean[output];
  }

  /** Returns {@link #mean} for every output. */
  public double[] means() {
    return mean.clone();
  }

  /** Returns Σ, which for one output holds just σ². */
  public double[][] varianceMatrix() {
    return Arrays.stream(variance).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Returns the noise variance of a run, as a fraction of the prior variance. Where the noise
   * varies, this is its average, and {@link Predictor#noise} gives it at a point.
   */
  public double nugget() {
    return ofRuns.nugget();
  }

  /**
   * Returns the roughness: the part of a deterministic simulator that the kernel cannot follow, as
   * a fraction of the variance that the boundaries leave. Unlike the nugget, it is part of what is
   * predicted.
   */
  public double roughness() {
    return ofRuns.roughness();
  }

  /** Returns a copy with a θ for each input, or one θ for all. */
  public Hyperparameters withTheta(double... theta) {
    double[] lengths = theta.clone();
    if (theta.length == 1) {
      lengths = new double[warp.length];
      Arrays.fill(lengths, theta[0]);
    }
    requireCount("theta", lengths.length, warp.length, "input");
    return withLengths(lengths, derivedTheta());
  }

  /** Returns a copy with a θ for each derived input. */
  public Hyperparameters withDerivedTheta(double... theta) {
    requireCount("theta", theta.length, this.theta.length - warp.length, "derived input");
    return withLengths(theta(), theta);
  }

  private Hyperparameters withLengths(double[] ofInputs, double[] ofDerived) {
    double[] lengths = Arrays.copyOf(ofInputs, theta.length);
    System.arraycopy(ofDerived, 0, lengths, warp.length, ofDerived.length);
    for (int input = 0; input < lengths.length; input++) {
      if (!(lengths[input] >= Double.MIN_NORMAL) || Double.isInfinite(lengths[input])) {
        throw new EmulatorException(
            "theta of "
                + (input < warp.length
                    ? definition.inputs().get(input).name()
                    : definition.derivedInputs().get(input - warp.length))
                + " is "
                + lengths[input]
                + "; give a positive, finite length");
      }
    }
    return new Hyperparameters(definition, lengths, warp, variance, mean, ofRuns);
  }

  /** Returns a copy with a warp for each input. It must be 0 where the spec has none. */
  public Hyperparameters withWarp(double... warp) {
    double[] warps = warp.clone();
    requireCount("the warp", warps.length, this.warp.length, "input");
    for (int input = 0; input < warps.length; input++) {
      Definition.Input own = definition.inputs().get(input);
      if (!(Math.abs(warps[input]) <= (own.warped() ? LARGEST_WARP : 0))) {
        throw new EmulatorException(
            "the warp of "
                + own.name()
                + " is "
                + warps[input]
                + (own.warped()
                    ? "; give a number from -" + LARGEST_WARP + " to " + LARGEST_WARP
                    : ", but its spec has no warp; give 0, or add the key and generate the class again"));
      }
    }
    return new Hyperparameters(definition, theta, warps, variance, mean, ofRuns);
  }

  /** Returns a copy with another σ², for an emulator with one output. */
  public Hyperparameters withVariance(double variance) {
    return withVariance(new double[][] {{variance}});
  }

  /** Returns a copy with another Σ, which must be symmetric and positive definite. */
  public Hyperparameters withVariance(double[][] variance) {
    int outputs = mean.length;
    requireCount("the variance", variance.length, outputs, "output");
    double[][] matrix = Arrays.stream(variance).map(double[]::clone).toArray(double[][]::new);
    for (int output = 0; output < outputs; output++) {
      requireCount("a row of the variance", matrix[output].length, outputs, "output");
      if (!(matrix[output][output] > 0) || Double.isInfinite(matrix[output][output])) {
        throw new EmulatorException(
            "the prior variance of "
                + outputName(output)
                + " is "
                + matrix[output][output]
                + "; give a positive, finite number"
                + (outputs > 1 ? ", for the matrix must be symmetric positive definite" : ""));
      }
    }
    requireSymmetricPositiveDefinite(matrix);
    return new Hyperparameters(definition, theta, warp, matrix, mean, ofRuns);
  }

  /** Returns a copy with another constant prior mean for each output. */
  public Hyperparameters withMean(double... mean) {
    double[] means = mean.clone();
    requireCount("the mean", means.length, this.mean.length, "output");
    for (int output = 0; output < means.length; output++) {
      if (!Double.isFinite(means[output])) {
        throw new EmulatorException(
            "the prior mean of "
                + outputName(output)
                + " is "
                + means[output]
                + "; give a finite number");
      }
    }
    return new Hyperparameters(definition, theta, warp, variance, means, ofRuns);
  }

  /** Returns a copy with another nugget. */
  public Hyperparameters withNugget(double nugget) {
    return with(new OfRuns(fraction("nugget", nugget), roughness(), ofRuns.variation(), route()));
  }

  /** Returns a copy with another roughness. */
  public Hyperparameters withRoughness(double roughness) {
    return with(
        new OfRuns(nugget(), fraction("roughness", roughness), ofRuns.variation(), route()));
  }

  /** Returns the route that training takes. It is the dense one, unless a fit chose another. */
  public Route route() {
    return ofRuns.route();
  }

  /** Returns a copy with another route. The best θ differs by route, so prefer to fit on it. */
  public Hyperparameters withRoute(Route route) {
    return with(new OfRuns(nugget(), roughness(), ofRuns.variation(), requireNonNull(route)));
  }

  private Hyperparameters with(OfRuns other) {
    return new Hyperparameters(definition, theta, warp, variance, mean, other);
  }

  private Hyperparameters with(Variation variation) {
    return with(new OfRuns(nugget(), roughness(), variation, route()));
  }

  @Override
  public String toString() {
    return "theta "
        + Arrays.toString(theta)
        + (Arrays.stream(warp).allMatch(c -> c == 0) ? "" : ", warp " + Arrays.toString(warp))
        + ", variance "
        + Arrays.deepToString(variance)
        + ", mean "
        + Arrays.toString(mean)
        + ", nugget "
        + nugget()
        + (roughness() > 0 ? ", roughness " + roughness() : "")
        + (ofRuns.variation().variesNoise() ? ", with noise that varies" : "")
        + (ofRuns.variation().widens() ? ", with a calibrated variance" : "")
        + (route() == Route.DENSE ? "" : ", on the " + route() + " route");
  }

  private static double fraction(String name, double value) {
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new EmulatorException("the " + name + " is " + value + "; give 0 or a positive number");
    }
    return value;
  }

  private void requireSymmetricPositiveDefinite(double[][] matrix) {
    DMatrixRMaj correlation = CommonOps_DDRM.identity(matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        double scale = Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j]);
        if (!(Math.abs(matrix[i][j] - matrix[j][i]) <= 1e-12 * scale)) {
          throw new EmulatorException(
              "the variance matrix is not symmetric positive definite: it has "
                  + matrix[i][j]
                  + " and "
                  + matrix[j][i]
                  + " for "
                  + outputName(j)
                  + " with "
                  + outputName(i)
                  + "; make them one finite number");
        }
        matrix[j][i] = matrix[i][j];
        correlation.set(i, j, matrix[i][j] / scale);
        correlation.set(j, i, matrix[i][j] / scale);
      }
      // Rounding can leave a singular matrix a tiny positive pivot.
      correlation.set(i, i, 1 - 1e-14);
    }
    if (!DecompositionFactory_DDRM.chol(matrix.length, true).decompose(correlation)) {
      throw new EmulatorException(
          "the variance matrix is not symmetric positive definite: its covariances are too large"
              + " for its variances; shrink them, or drop an output that the others determine");
    }
  }

  private String outputName(int output) {
    return definition.outputs().get(output).name();
  }

  private static void requireCount(String what, int given, int wanted, String each) {
    if (given != wanted) {
      throw new EmulatorException(
          what + " has " + given + " entries; give " + wanted + ", one for each " + each);
    }
  }
}
