package dev.selvage.internal.update;

import static java.util.Objects.requireNonNull;

import dev.selvage.internal.covariance.Extension;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.linear.Dense;
import dev.selvage.support.Pool;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An update that works one point at a time, alone or in a batch, and so gives both the same bits.
 */
public abstract class PointwiseUpdate implements RunUpdate {
  private static final int CHUNK = 256;

  /** One thread's space for the runs' part of a prediction, in prior standard deviations. */
  public interface Adjuster {
    /**
     * Writes what the runs add to each column's mean at an extended point.
     *
     * @return the part of its correlation with itself that they resolve, if the variance is wanted
     */
    double adjust(double[] extended, int output, double[] shifts, boolean withVariance);
  }

  protected final RunSites runs;
  private final Generated generated;
  private final Metric metric;
  private final Pool<Space> spaces = new Pool<>(Space::new);
  private final Map<Moments, Pool<OnePointSlopes>> slopes = new EnumMap<>(Moments.class);

  protected PointwiseUpdate(RunSites runs) {
    this.runs = runs;
    generated = runs.sites.generated;
    metric = runs.metric;
    for (Moments moments : Moments.values()) {
      slopes.put(moments, new Pool<>(() -> new OnePointSlopes(runs, moments, siteWeights())));
    }
  }

  protected abstract Adjuster adjuster();

  protected abstract SiteWeights siteWeights();

  /** Returns what the runs take from the correlations of two sets of extended points. */
  protected abstract double[][] resolved(
      double[][] points, int output, double[][] others, int otherOutput);

  private final class Space {
    final Adjuster adjuster = adjuster();
    final double[] extended = new double[metric.axes.size()];
    final double[] shifts = new double[runs.table.columns];
    final double[] moments = new double[2];

    /** A point's means start at an offset and lie a step apart. With 2, each variance is next. */
    void adjust(
        double[] point, double[] means, double @Nullable [] variances, int offset, int step) {
      for (int output = 0; output < metric.outputs; output += shifts.length) {
        double resolved = adjuster.adjust(point, output, shifts, variances != null);
        for (int each = output; each < output + shifts.length; each++) {
          int at = offset + each * step;
          means[at] += metric.deviations[each] * shifts[each - output];
          if (variances != null) {
            double taken = metric.hyperparameters.variance(each) * resolved;
            variances[at + step - 1] = Math.max(0, variances[at + step - 1] - taken);
          }
        }
      }
    }

    void predict(double[] x, double[] result, int step) {
      double[] point = generated.extension().predict(x, result, step, extended);
      for (int output = 0; step == 2 && output < metric.outputs; output++) {
        result[2 * output + 1] *= generated.missingRoughness();
      }
      adjust(point, result, step == 2 ? result : null, 0, step);
    }
  }

  @Override
  public final RunTable table() {
    return runs.table;
  }

  @Override
  public final void predict(
      double[][] points, double[] means, double @Nullable [] variances, int threads) {
    Extension extension = generated.extension();
    double[][] extended = extension.spaceFor(points);
    generated.share(
        points.length,
        CHUNK,
        threads,
        (from, to) -> extension.predict(points, from, to, means, variances, extended),
        () ->
            (from, to) -> {
              Space space = spaces.take();
              for (int point = from; point < to; point++) {
                space.adjust(extended[point], means, variances, point * metric.outputs, 1);
              }
              spaces.giveBack(space);
            });
  }

  @Override
  public final void predict(double[] x, double[] result, int step) {
    Space space = spaces.take();
    space.predict(x, result, step);
    spaces.giveBack(space);
  }

  @Override
  public final double mean(double[] x) {
    return moment(x, 1);
  }

  @Override
  public final double variance(double[] x) {
    return moment(x, 2);
  }

  private double moment(double[] x, int order) {
    Space space = spaces.take();
    space.predict(x, space.moments, order);
    double moment = space.moments[order - 1];
    spaces.giveBack(space);
    return moment;
  }

  @Override
  public final double covariance(double[] x, int output, double[] other, int otherOutput) {
    return covariance(new double[][] {x}, output, new double[][] {other}, otherOutput)[0][0];
  }

  @Override
  public final double[][] covariance(
      double[][] points, int output, double[][] others, int otherOutput) {
    double[][] covariances = generated.emulator().covariance(points, output, others, otherOutput);
    if (points.length > 0 && others.length > 0) {
      Extension extension = generated.extension();
      double[][] resolved =
          resolved(extension.of(points), output, extension.of(others), otherOutput);
      for (int row = 0; row < points.length; row++) {
        Dense.add(covariances[row], -metric.scale(output, otherOutput), resolved[row]);
      }
    }
    return covariances;
  }

  @Override
  public final void gradient(Moments moments, double[] x, double[] result) {
    generated.gradient(moments, x, result);
    addSlopes(moments, x, result, 0);
  }

  @Override
  public final void gradient(Moments moments, double[][] points, double[] results, int threads) {
    moments.require(metric.structure, results, points.length);
    int each = moments.length(metric.structure);
    generated.share(
        points.length,
        CHUNK,
        threads,
        (from, to) -> generated.gradient(moments, points, from, to, results),
        () ->
            (from, to) ->
                IntStream.range(from, to)
                    .forEach(point -> addSlopes(moments, points[point], results, point * each)));
  }

  private void addSlopes(Moments moments, double[] x, double[] results, int offset) {
    Pool<OnePointSlopes> pool = requireNonNull(slopes.get(moments));
    OnePointSlopes space = pool.take();
    space.adjust(x, results, offset);
    pool.giveBack(space);
  }
}
