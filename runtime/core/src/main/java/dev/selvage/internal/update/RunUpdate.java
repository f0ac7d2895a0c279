package dev.selvage.internal.update;

import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.internal.definition.Moments;
import dev.selvage.internal.linear.LeftOut;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The Bayes linear update of a generated class by some runs. Trained emulators, validation and
 * screening know the runs only through this.
 */
public interface RunUpdate {
  /** Returns the route that the runs took. */
  Route route();

  RunTable table();

  /** As {@link dev.selvage.Training#jitter}. */
  double jitter();

  /** Returns a sentence for each thing that it had to do with these runs. */
  List<String> notes(Runs runs);

  /** Writes the means, and any variances, of a batch. */
  void predict(double[][] points, double[] means, double @Nullable [] variances, int threads);

  /**
   * Writes the means at a point, at a step from each other. With a step of 2, the variances lie
   * between them.
   */
  void predict(double[] x, double[] result, int step);

  /** Returns the mean of the only output. */
  double mean(double[] x);

  /** Returns the variance of the only output. */
  double variance(double[] x);

  double covariance(double[] x, int output, double[] other, int otherOutput);

  double[][] covariance(double[][] points, int output, double[][] others, int otherOutput);

  void gradient(Moments moments, double[] x, double[] result);

  void gradient(Moments moments, double[][] points, double[] results, int threads);

  /**
   * Returns ever tighter upper bounds on the variance before any widening, where they are much
   * cheaper than the variance. They are made when they are first wanted.
   */
  default List<Bound> bounds() {
    return List.of();
  }

  /** An upper bound on the variance. */
  interface Bound {
    /** Replaces the variances that the boundaries leave at some points by the bound. */
    void tighten(double[][] points, double[] variances);
  }

  /**
   * Returns what predicts any group of the table's sites from the others, in prior standard
   * deviations.
   */
  Function<int[], LeftOut> leavingOut(int threads);
}
