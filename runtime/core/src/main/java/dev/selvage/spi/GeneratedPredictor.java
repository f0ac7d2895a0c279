package dev.selvage.spi;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Training;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.BoundaryCheck;
import dev.selvage.internal.definition.Conditioning;
import dev.selvage.internal.definition.Diagnosis;
import dev.selvage.internal.definition.Differencer;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.dense.CrossCovariance;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.training.RunSelection;
import java.util.Optional;

/** The part of a generated class that is the same for every spec. */
public abstract class GeneratedPredictor implements Predictor {
  /** The most points that one call of {@link #meanTile} or {@link #predictTile} is given. */
  protected static final int TILE = 64;

  final Generated inside;

  private final Metric metric;
  private final int inputs;
  private final Conditioning conditioning;
  final Scratch.PerThread scratch;
  final TileDriver driver = new TileDriver(this);
  private final Slopes slopes;
  private final Diagnosis diagnosis;
  private final DerivedValues derivedValues;

  GeneratedPredictor(Layout layout, Hyperparameters hyperparameters) {
    metric = new Metric(layout.structure, hyperparameters);
    inputs = metric.inputs;
    conditioning = new Conditioning(metric);
    scratch = new Scratch.PerThread(inputs, metric.outputs, metric.axes.size() - inputs);
    derivedValues = new DerivedValues(this, metric);
    slopes = new Slopes(this, layout);
    diagnosis = new Diagnosis(layout.structure, this::knownValue);
    inside = new GeneratedAccess(this, layout, metric, slopes, diagnosis, derivedValues);
  }

  /** Returns a function of the layout at a whole point, whose pins are already applied. */
  protected abstract double knownValue(int function, double[] x);

  /** Returns the functions, in a class that takes them all in one. */
  protected Optional<KnownFunctions> supplied() {
    return Optional.empty();
  }

  /** Writes the factors of the covariance that depend on one point alone. */
  protected abstract void features(double[] x, int output, double[] features);

  /** States the adjusted correlation, and returns the register that ends up with it. */
  protected abstract int correlations(Tile tile);

  /** Writes the mean of each output at one point. */
  abstract void means(double[] x, double[] means);

  @Override
  public abstract GeneratedPredictor withHyperparameters(Hyperparameters hyperparameters);

  @Override
  public final Definition definition() {
    return metric.structure;
  }

  @Override
  public final Hyperparameters hyperparameters() {
    return metric.hyperparameters;
  }

  @Override
  public double noise(double[] x, int output, int otherOutput) {
    Points.require(metric.structure, x);
    return metric.noise.covariance(x, output, otherOutput);
  }

  @Override
  public final Training training() {
    return RunSelection.none(inside);
  }

  /**
   * Checks that the boundary functions agree where boundaries meet, at a spread of points. Formulas
   * were checked when the class was generated; functions in Java can be checked only now.
   *
   * @throws EmulatorException naming each pair that disagrees
   */
  public final void checkBoundaries() {
    BoundaryCheck.run(metric, inside.functions());
  }

  @Override
  public final void mean(double[][] points, double[] means) {
    Points.requireBatch(metric.structure, points, means, null);
    driver.predict(points, 0, points.length, means, null);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances) {
    Points.requireBatch(metric.structure, points, means, variances);
    driver.predict(points, 0, points.length, means, variances);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances, int threads) {
    Points.requireBatch(metric.structure, points, means, variances);
    driver.share(
        points.length, threads, (from, to) -> driver.predict(points, from, to, means, variances));
  }

  @Override
  public final double[][] covariance(
      double[][] points, int output, double[][] others, int otherOutput) {
    return CrossCovariance.of(inside, points, output, others, otherOutput);
  }

  @Override
  public final void meanGradient(double[] x, double[] result) {
    slopes.at(Moments.MEAN, x, result);
  }

  @Override
  public final void meanGradient(double[][] points, double[] results, int threads) {
    slopes.at(Moments.MEAN, points, results, threads);
  }

  @Override
  public final void predictGradient(double[] x, double[] result) {
    slopes.at(Moments.MEAN_AND_VARIANCE, x, result);
  }

  @Override
  public final void predictGradient(double[][] points, double[] results, int threads) {
    slopes.at(Moments.MEAN_AND_VARIANCE, points, results, threads);
  }

  /** Writes the means of a few points together, or returns false to have them done one by one. */
  protected boolean meanTile(double[][] points, int from, int count, double[] means) {
    return false;
  }

  /** As {@link #meanTile}, with the variances. */
  protected boolean predictTile(
      double[][] points, int from, int count, double[] means, double[] variances) {
    return false;
  }

  /**
   * Writes each output's mean and its derivatives, but for those that are always 0. Only a class
   * that has a gradient is asked.
   */
  protected void meanSlopes(double[] x, double[] slopes) {
    throw new UnsupportedOperationException();
  }

  /** As {@link #meanSlopes}, with each variance and its derivatives after its mean's. */
  protected void predictSlopes(double[] x, double[] slopes) {
    throw new UnsupportedOperationException();
  }

  /**
   * As {@link #meanSlopes}, for the derivatives alone of the features, and then the moving and the
   * derived inputs' coordinates, summed with weights.
   */
  protected void siteSlopes(double[] x, int output, double[] seeds, double[] slopes) {
    throw new UnsupportedOperationException();
  }

  /** Writes the coordinate of each derived input. Only a class that has some is asked. */
  protected void derive(double[] x, double[] result) {
    throw new UnsupportedOperationException();
  }

  /** As {@link #derive}, after each output's mean and variance. */
  protected void predictAndDerive(double[] x, double[] result) {
    throw new UnsupportedOperationException();
  }

  /**
   * Returns this thread's array with the derived inputs' coordinates at one point, and then at
   * another.
   */
  protected final double[] derivedAt(double[] x, double[] other) {
    return derivedValues.atBoth(x, other);
  }

  /** Returns a derived input's coordinate if it is finite, and otherwise says so. */
  protected final double finiteDerived(int number, double coordinate, double[] x) {
    if (Double.isFinite(coordinate)) {
      return coordinate;
    }
    throw diagnosis.explainDerived(number, x);
  }

  /** Returns the slope of a function along an input, at a point on its boundary, by differences. */
  protected final double slope(int function, int input, double[] point) {
    Scratch own = scratch.get();
    if (own.differencer == null) {
      own.differencer = new Differencer(metric.structure, inside.functions());
    }
    return own.differencer.slope(function, input, point);
  }

  /** Returns the factor that turns a difference along an input into units of its θ. */
  protected final double inverseLength(int input) {
    return metric.inverseLengths[input];
  }

  /** Returns how fast the logarithm of a warp's stretch grows with a difference along its input. */
  protected final double warpRate(int input) {
    return metric.warps[input].rate;
  }

  /** Returns the prior standard deviation of an output. */
  protected final double deviation(int output) {
    return metric.deviations[output];
  }

  /** Returns an output's prior variance at a point, with its roughness. */
  protected final double pointVariance(int output) {
    return metric.hyperparameters.variance(output) * metric.noise.withRoughness;
  }

  /** Returns the prior correlation of two outputs at one point. */
  protected final double outputCorrelation(int output, int otherOutput) {
    return metric.outputCorrelations[output][otherOutput];
  }

  /** Fails construction if a guard's boundaries amplify rounding errors too much. */
  protected final void requireDistinct(int guard, double amplification) {
    conditioning.require(guard, amplification);
  }

  /** Returns each grid's Cholesky factor, packed row by row, with reciprocals on the diagonal. */
  protected final double[][] gridFactors() {
    return metric.structure.covariance().grids().stream()
        .map(conditioning::factor)
        .toArray(double[][]::new);
  }

  /** Returns the exception for a number that is none of the layout's functions. */
  protected static RuntimeException noFunction(int function) {
    return new IndexOutOfBoundsException(function);
  }

  /** Fails unless a point has a value for each input. A literal count spares the bounds checks. */
  protected final void requirePoint(double[] x, int inputs) {
    if (x.length != inputs) {
      Points.require(metric.structure, x);
    }
  }

  /** Fails unless an array for results has this length. */
  protected static void requireResult(double[] result, int length) {
    if (result.length != length) {
      Points.requireLength("the result", result, length);
    }
  }

  /** Fails unless there is an output of this index. */
  protected final void requireOutput(int output) {
    Points.requireOutput(metric.structure, output);
  }

  /** Returns a result that is finite, and otherwise says why it is not. */
  protected final double finite(double result, double[] x) {
    if (Double.isFinite(result)) {
      return result;
    }
    throw diagnosis.explain(x, null);
  }

  /**
   * Finishes a covariance: checks that it is finite, and adds the roughness if the points are one.
   */
  protected final double finite(double result, double[] x, double[] other) {
    if (!Double.isFinite(result)) {
      Points.require(metric.structure, other);
    }
    return finite(result * metric.noise.roughnessBetween(x, other), x);
  }

  /** Returns the exception to throw when a function threw while this point was predicted. */
  protected final EmulatorException failure(RuntimeException cause, double[] x) {
    return diagnosis.explain(x, cause);
  }

  /** Returns the exception to throw when a function threw at construction. */
  protected final EmulatorException failure(RuntimeException cause) {
    return failure(
        cause, metric.structure.axes().stream().mapToDouble(a -> a.valueAt(0.5)).toArray());
  }

  /** Returns this thread's array for a point that was given as named arguments. */
  protected final double[] arguments() {
    return scratch.get().arguments;
  }

  /** Returns this thread's array for a projected point, with no particular content. */
  protected final double[] projection() {
    return scratch.get().projection;
  }

  /** Returns this thread's array for a projected point, holding a copy of x. */
  protected final double[] projection(double[] x) {
    double[] copy = projection();
    System.arraycopy(x, 0, copy, 0, inputs);
    return copy;
  }

  /** Pins an input of a projected point, and returns the point. */
  protected static double[] pin(double[] point, int input, double value) {
    point[input] = value;
    return point;
  }

  /** Returns a function's array of outputs, and fails unless it has this length. */
  protected static double[] outputs(double[] values, int length) {
    if (values.length != length) {
      throw new IllegalStateException(
          "the function returned " + values.length + " values for its " + length + " outputs");
    }
    return values;
  }

  /** Returns this thread's array for the values that pass between the parts of a split method. */
  protected final double[] values(int count) {
    return scratch.get().values(count);
  }

  /** Returns this thread's array for columns of {@link #TILE} values each. */
  protected final double[] columns(int count) {
    return scratch.get().columns(count * TILE);
  }

  /** Replaces each value in the columns from one up to another by its exponential. */
  protected static void expColumns(double[] columns, int from, int to) {
    Loops.ACTIVE.apply(Loops.Elementary.EXP, columns, from * TILE, to * TILE);
  }

  /** Replaces each value in the columns from one up to another by its sine. */
  protected static void sinColumns(double[] columns, int from, int to) {
    Loops.ACTIVE.apply(Loops.Elementary.SIN, columns, from * TILE, to * TILE);
  }

  /** Replaces each value in the columns from one up to another by its cosine. */
  protected static void cosColumns(double[] columns, int from, int to) {
    Loops.ACTIVE.apply(Loops.Elementary.COS, columns, from * TILE, to * TILE);
  }

  /** Replaces each value in the columns from one up to another by its logarithm. */
  protected static void logColumns(double[] columns, int from, int to) {
    Loops.ACTIVE.apply(Loops.Elementary.LOG, columns, from * TILE, to * TILE);
  }

  /** Returns whether working on columns pays, which it does on the vector path only. */
  protected static boolean columnsPay() {
    return Loops.ACTIVE.isVector();
  }
}
