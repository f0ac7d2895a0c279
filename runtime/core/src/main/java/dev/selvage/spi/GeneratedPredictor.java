package dev.selvage.spi;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Training;
import org.jspecify.annotations.Nullable;

/** The part of a generated class that is the same for every spec. */
public abstract class GeneratedPredictor implements Predictor {
  /** The most points that one call of {@link #meanTile} or {@link #predictTile} is given. */
  protected static final int TILE = 64;

  private static final int PARALLEL_CHUNK = 64 * TILE;

  final Metric metric;
  private final int inputs;
  private final Conditioning conditioning;

  // For each instance, because a boundary function may itself call another emulator.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Scratch> scratch;

  private static final class Scratch {
    final double[] arguments;
    final double[] projection;
    final double[] means;
    final double[] result;
    double[] values = {};
    double[] columns = {};

    Scratch(int inputs, int outputs) {
      arguments = new double[inputs];
      projection = new double[inputs];
      means = new double[outputs];
      result = new double[2 * outputs];
    }
  }

  GeneratedPredictor(Layout layout, Hyperparameters hyperparameters) {
    metric = new Metric(layout, hyperparameters);
    inputs = metric.inputs;
    conditioning = new Conditioning(metric);
    scratch = ThreadLocal.withInitial(() -> new Scratch(inputs, metric.outputs));
  }

  /** Returns a function of the layout at a whole point, whose pins are already applied. */
  protected abstract double knownValue(int function, double[] x);

  /** Writes the factors of the covariance that depend on one point alone. */
  protected abstract void features(double[] x, int output, double[] features);

  /** Computes a tile of adjusted correlations, and returns the register that holds them. */
  protected abstract int correlations(Tile tile);

  /** Writes the mean of each output at one point. */
  abstract void means(double[] x, double[] means);

  @Override
  public abstract GeneratedPredictor withHyperparameters(Hyperparameters hyperparameters);

  @Override
  public final Definition definition() {
    return metric.layout;
  }

  @Override
  public final Hyperparameters hyperparameters() {
    return metric.hyperparameters;
  }

  @Override
  public final Training training() {
    return Selection.NO_RUNS;
  }

  /**
   * Checks that the boundary functions agree where boundaries meet, at a spread of points. Formulas
   * were checked when the class was generated; functions in Java can be checked only now.
   *
   * @throws EmulatorException naming each pair that disagrees
   */
  public final void checkBoundaries() {
    new BoundaryCheck(this).run();
  }

  @Override
  public final void mean(double[][] points, double[] means) {
    Points.requireBatch(metric.layout, points, means, null);
    predictRange(points, 0, points.length, means, null);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances) {
    Points.requireBatch(metric.layout, points, means, variances);
    predictRange(points, 0, points.length, means, variances);
  }

  @Override
  public final void predict(double[][] points, double[] means, double[] variances, int threads) {
    Points.requireBatch(metric.layout, points, means, variances);
    Parallel.run(
        points.length,
        PARALLEL_CHUNK,
        threads,
        () -> (from, to) -> predictRange(points, from, to, means, variances));
  }

  @Override
  public final double[][] covariance(
      double[][] points, int output, double[][] others, int otherOutput) {
    return CrossCovariance.of(this, null, points, output, others, otherOutput);
  }

  final void predictRange(
      double[][] points, int from, int to, double[] means, double @Nullable [] variances) {
    for (int start = from; start < to; start += TILE) {
      int count = Math.min(TILE, to - start);
      if (!tileSucceeds(points, start, count, means, variances)) {
        pointByPoint(points, start, count, means, variances);
      }
    }
  }

  private boolean tileSucceeds(
      double[][] points, int from, int count, double[] means, double @Nullable [] variances) {
    try {
      return variances == null
          ? meanTile(points, from, count, means)
          : predictTile(points, from, count, means, variances);
    } catch (RuntimeException e) {
      // Point by point, the failure comes again with its function and point named.
      return false;
    }
  }

  private void pointByPoint(
      double[][] points, int from, int count, double[] means, double @Nullable [] variances) {
    int outputs = metric.outputs;
    double[] result = variances == null ? scratch.get().means : scratch.get().result;
    for (int point = from; point < from + count; point++) {
      if (variances == null) {
        means(points[point], result);
        System.arraycopy(result, 0, means, point * outputs, outputs);
      } else {
        predict(points[point], result);
        for (int output = 0; output < outputs; output++) {
          means[point * outputs + output] = result[2 * output];
          variances[point * outputs + output] = result[2 * output + 1];
        }
      }
    }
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

  /** Returns the factor that turns a difference along an input into units of its θ. */
  protected final double inverseLength(int input) {
    return metric.inverseLengths[input];
  }

  /** Returns the prior standard deviation of an output. */
  protected final double deviation(int output) {
    return metric.deviations[output];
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
    return metric.layout.grids.stream().map(conditioning::factor).toArray(double[][]::new);
  }

  /** Returns the exception for a number that is none of the layout's functions. */
  protected static RuntimeException noFunction(int function) {
    return new IndexOutOfBoundsException(function);
  }

  /** Fails unless a point has a value for each input. A literal count spares the bounds checks. */
  protected final void requirePoint(double[] x, int inputs) {
    if (x.length != inputs) {
      Points.require(metric.layout, x);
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
    Points.requireOutput(metric.layout, output);
  }

  /** Returns a result that is finite, and otherwise says why it is not. */
  protected final double finite(double result, double[] x) {
    if (Double.isFinite(result)) {
      return result;
    }
    throw new Diagnosis(this).explain(x, null);
  }

  /** Returns a covariance that is finite, and otherwise says why it is not. */
  protected final double finite(double result, double[] x, double[] other) {
    if (!Double.isFinite(result)) {
      Points.require(metric.layout, other);
    }
    return finite(result, x);
  }

  /** Returns the exception to throw when a function threw while this point was predicted. */
  protected final EmulatorException failure(RuntimeException cause, double[] x) {
    return new Diagnosis(this).explain(x, cause);
  }

  /** Returns the exception to throw when a function threw at construction. */
  protected final EmulatorException failure(RuntimeException cause) {
    return failure(cause, metric.layout.axes.stream().mapToDouble(a -> a.valueAt(0.5)).toArray());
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
    Scratch own = scratch.get();
    if (own.values.length < count) {
      own.values = new double[count];
    }
    return own.values;
  }

  /** Returns this thread's array for columns of {@link #TILE} values each. */
  protected final double[] columns(int count) {
    Scratch own = scratch.get();
    if (own.columns.length < count * TILE) {
      own.columns = new double[count * TILE];
    }
    return own.columns;
  }

  /** Replaces each value in the columns from one up to another by its exponential. */
  protected static void expColumns(double[] columns, int from, int to) {
    Kernels.ACTIVE.apply(Kernels.Elementary.EXP, columns, from * TILE, to * TILE);
  }

  /** Replaces each value in the columns from one up to another by its sine. */
  protected static void sinColumns(double[] columns, int from, int to) {
    Kernels.ACTIVE.apply(Kernels.Elementary.SIN, columns, from * TILE, to * TILE);
  }

  /** Replaces each value in the columns from one up to another by its cosine. */
  protected static void cosColumns(double[] columns, int from, int to) {
    Kernels.ACTIVE.apply(Kernels.Elementary.COS, columns, from * TILE, to * TILE);
  }

  /** Replaces each value in the columns from one up to another by its logarithm. */
  protected static void logColumns(double[] columns, int from, int to) {
    Kernels.ACTIVE.apply(Kernels.Elementary.LOG, columns, from * TILE, to * TILE);
  }

  /** Returns whether working on columns pays, which it does with vector kernels only. */
  protected static boolean columnsPay() {
    return !(Kernels.ACTIVE instanceof PortableKernels);
  }
}
