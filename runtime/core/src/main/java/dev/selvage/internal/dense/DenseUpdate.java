package dev.selvage.internal.dense;

import static dev.selvage.internal.simd.Loops.PANEL;
import static java.util.Objects.requireNonNull;

import dev.selvage.Emulator;
import dev.selvage.MultiEmulator;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Extension;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Transpose;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.OnePointSlopes;
import dev.selvage.internal.update.RunTable;
import dev.selvage.internal.update.RunUpdate;
import dev.selvage.internal.update.TrainingNotes;
import dev.selvage.support.Heap;
import dev.selvage.support.Pool;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The update by all the runs at once: their factored matrix K, and for each column of results the
 * weights K⁻¹ (f − E f), in prior standard deviations.
 */
public final class DenseUpdate implements RunUpdate {
  final RunMatrix matrix;
  final Sites sites;
  final int size;
  final Cholesky factor;
  final double[][] weights;

  /** The weights, negated, in panels: the inner loops subtract. */
  final double[][] weightPanels;

  final double missingRoughness;
  private final Predictor untrained;
  private final Pool<OnePoint> onePoint = new Pool<>(() -> new OnePoint(this));
  private final Map<Moments, Pool<OnePointSlopes>> slopes = new EnumMap<>(Moments.class);
  private volatile @Nullable Transpose transpose;
  private volatile @Nullable List<Bound> bounds;

  public DenseUpdate(RunMatrix matrix) {
    this.matrix = matrix;
    missingRoughness = matrix.sites.generated.missingRoughness();
    sites = matrix.sites;
    untrained = sites.generated.emulator();
    size = matrix.table.size;
    factor = matrix.factor;
    weights = matrix.whitenedResiduals();
    weightPanels = new double[(weights.length + PANEL - 1) / PANEL][size * PANEL];
    for (int vector = 0; vector < weights.length; vector++) {
      factor.solveTransposed(weights[vector]);
      weights[vector] = Arrays.copyOf(weights[vector], Loops.tilesFor(size) * Loops.LANES);
      for (int site = 0; site < size; site++) {
        weightPanels[vector / PANEL][site * PANEL + vector % PANEL] = -weights[vector][site];
      }
    }
    TrainingNotes.requireFinite(weights);
    for (Moments moments : Moments.values()) {
      slopes.put(
          moments,
          new Pool<>(() -> new OnePointSlopes(matrix.runs(), moments, new OnePoint(this))));
    }
  }

  @Override
  public Route route() {
    return Route.DENSE;
  }

  @Override
  public RunTable table() {
    return matrix.table;
  }

  @Override
  public double jitter() {
    return matrix.jitter;
  }

  @Override
  public List<String> notes(Runs runs) {
    return TrainingNotes.of(matrix.runs(), weights, matrix.jitter, runs);
  }

  @Override
  public void predict(
      double[][] points, double[] means, double @Nullable [] variances, int threads) {
    Extension extension = sites.generated.extension();
    double[][] extended = extension.spaceFor(points);
    sites.generated.share(
        points.length,
        Batch.CHUNK,
        threads,
        (from, to) -> extension.predict(points, from, to, means, variances, extended),
        () -> new Batch(this, extended, means, variances)::adjust);
  }

  @Override
  public void predict(double[] x, double[] result, int step) {
    OnePoint space = onePoint.take();
    space.predict(x, result, step);
    onePoint.giveBack(space);
  }

  @Override
  public double mean(double[] x) {
    OnePoint space = onePoint.take();
    double mean = space.mean(x);
    onePoint.giveBack(space);
    return mean;
  }

  @Override
  public double variance(double[] x) {
    return Math.max(
        0, missingRoughness * ((Emulator) untrained).variance(x) - resolved(x, 0, x, 0));
  }

  @Override
  public double covariance(double[] x, int output, double[] other, int otherOutput) {
    double prior =
        untrained instanceof Emulator single
            ? single.covariance(x, other)
            : ((MultiEmulator) untrained).covariance(x, output, other, otherOutput);
    return prior - resolved(x, output, other, otherOutput);
  }

  /** Returns the part of a covariance that the runs resolve. */
  private double resolved(double[] x, int output, double[] other, int otherOutput) {
    OnePoint space = onePoint.take();
    double resolved = space.resolved(x, output, other, otherOutput);
    onePoint.giveBack(space);
    return sites.metric.scale(output, otherOutput) * resolved;
  }

  @Override
  public double[][] covariance(double[][] points, int output, double[][] others, int otherOutput) {
    return CrossCovariance.of(sites.generated, this, points, output, others, otherOutput);
  }

  @Override
  public void gradient(Moments moments, double[] x, double[] result) {
    sites.generated.gradient(moments, x, result);
    Pool<OnePointSlopes> pool = requireNonNull(slopes.get(moments));
    OnePointSlopes space = pool.take();
    space.adjust(x, result, 0);
    pool.giveBack(space);
  }

  @Override
  public void gradient(Moments moments, double[][] points, double[] results, int threads) {
    moments.require(sites.metric.structure, results, points.length);
    double[][] extended = sites.generated.extension().of(points);
    sites.generated.share(
        points.length,
        Batch.CHUNK,
        threads,
        (from, to) -> sites.generated.gradient(moments, points, from, to, results),
        () -> {
          BatchSlopes space = new BatchSlopes(this, moments, points.length);
          return (from, to) -> space.adjust(points, extended, from, to, results);
        });
  }

  @Override
  public List<Bound> bounds() {
    List<Bound> known = bounds;
    if (known == null) {
      known = VarianceBounds.of(matrix);
      bounds = known;
    }
    return known;
  }

  @Override
  public Function<int[], LeftOut> leavingOut(int threads) {
    Heap.require(9.0 * size * size, "leaving out among " + size + " results", "use fewer runs");
    return matrix.leavingOut(matrix.whitenedResiduals(), threads);
  }

  /**
   * Adds some runs' weights times their correlations, which start at a row of a tile, to a row of
   * sums for each vector.
   */
  void addMeans(double[] tile, int tileRow, int firstRun, int runs, double[] sums) {
    for (int panel = 0; panel < weightPanels.length; panel++) {
      Loops.ACTIVE.subtractProduct(
          weightPanels[panel], firstRun, tile, tileRow, runs, sums, panel * PANEL);
    }
  }

  /** Returns the factor's transpose, which only the variance's gradient needs. */
  Transpose transpose() {
    Transpose known = transpose;
    if (known == null) {
      Heap.require(
          2 * RunMatrix.bytesKept(size, sites.stride),
          "the variance's gradient with " + size + " runs",
          "use fewer runs");
      known = new Transpose(factor);
      transpose = known;
    }
    return known;
  }
}
