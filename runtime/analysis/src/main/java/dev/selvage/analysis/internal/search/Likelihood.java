package dev.selvage.analysis.internal.search;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.analysis.internal.validation.LeftOutSites;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.SmallCholesky;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The restricted likelihood of the runs given the boundaries, at one θ and noise. Each column of
 * residuals is e ~ N(H b, s K), with its means b integrated out and any free scale s at its best.
 *
 * <p>Replicates enter through their means, and through their scatter about those, which is s ν χ².
 *
 * <p>Columns count as independent. Their joint density is ruled by the combinations that vary
 * least, which in an ensemble of similar outputs are mostly rounding.
 */
public final class Likelihood {
  /**
   * The prior precision of b / √s about the runs' own mean. It holds a mean that the boundaries
   * make irrelevant.
   */
  static final double MEAN_PRECISION = 0.01;

  /** Keeps Σ positive definite when outputs are collinear, as a fraction of its diagonal. */
  private static final double RIDGE = 1e-8;

  /** Residuals below the root of this, in standard deviations of the runs, are rounding. */
  private static final double LEAST_SCALE = 1e-24;

  final FitData evidence;
  public final Hyperparameters trial;
  public final RunFactor matrix;

  /** The runs that are scored. */
  public final RunTable table;

  /** H, then L⁻¹ H, and the factor of A = Hᵀ K⁻¹ H + precision. */
  final double[][] responses;

  final double[][] whitenedResponses;
  final SmallCholesky information;

  /** For each column: b, and L⁻¹ (e − H b). */
  final double[][] shifts;

  final double[][] whitened;

  /** The replicates' degrees of freedom, and each column's sum of squares among them over ν. */
  private final int replicates;

  private final double[] within;

  Likelihood(FitData evidence, Hyperparameters trial, int threads) {
    table = evidence.scored();
    replicates = trial.nugget() > 0 ? table.replicates() : 0;
    within =
        IntStream.range(0, table.columns)
            .mapToDouble(
                column -> replicates > 0 ? table.scatter(column, trial) / trial.nugget() : 0)
            .toArray();
    this.evidence = evidence;
    this.trial = trial;
    matrix = evidence.arrangement().factor(evidence.under(trial), threads);
    responses = evidence.responses(trial, matrix.runs().residuals);
    whitenedResponses = Arrays.stream(responses).map(matrix::whiten).toArray(double[][]::new);
    int count = responses.length;
    information =
        SmallCholesky.of(
                Dense.matrix(
                    count,
                    count,
                    (i, j) ->
                        Dense.dot(whitenedResponses[i], whitenedResponses[j])
                            + (i == j ? MEAN_PRECISION : 0)))
            .orElseThrow(
                () -> new EmulatorException("the outputs are too large to fit; rescale them"));
    whitened = Arrays.stream(matrix.runs().residuals).map(matrix::whiten).toArray(double[][]::new);
    shifts = new double[whitened.length][count];
    for (int column = 0; column < whitened.length; column++) {
      double[] own = whitened[column];
      if (evidence.estimatesMeanOf(column)) {
        shifts[column] =
            information.solve(
                Arrays.stream(whitenedResponses)
                    .mapToDouble(response -> Dense.dot(response, own))
                    .toArray());
        for (int k = 0; k < count; k++) {
          Dense.add(own, -shifts[column][k], whitenedResponses[k]);
        }
      }
    }
  }

  /**
   * Returns minus the log likelihood of the results in units of the first trial, less a constant.
   */
  double cost(Hyperparameters first) {
    double twice = whitened.length * matrix.logDeterminant();
    for (int column = 0; column < whitened.length; column++) {
      twice += evidence.estimatesMeanOf(column) ? information.logDeterminant() : 0;
      twice += replicates > 0 ? replicates * Math.log(trial.nugget()) : 0;
      twice +=
          evidence.freeVariance()
              ? freedom(column) * Math.log(scale(column))
              : scatter(column, column) + within[column];
    }
    return twice / 2 + logUnits(trial) - logUnits(first);
  }

  /** Returns the part of the cost that the replicates' scatter has, but for a constant. */
  public double replicateCost() {
    return replicates == 0
        ? 0
        : IntStream.range(0, within.length)
                .mapToDouble(
                    column ->
                        replicates * (Math.log(trial.nugget() * scale(column)) - 1)
                            + within[column] / scale(column))
                .sum()
            / 2;
  }

  /** Returns that part's derivative by log ν. */
  double replicateSlope() {
    return IntStream.range(0, within.length)
            .mapToDouble(column -> replicates - within[column] / scale(column))
            .sum()
        / 2;
  }

  /** Returns the terms of the cost in which Σ stands by itself, at this s and ν. */
  double costOfUnits(Hyperparameters at) {
    return logUnits(at)
        + (replicates == 0
            ? 0
            : IntStream.range(0, within.length)
                .mapToDouble(
                    column -> table.scatter(column, at) / (2 * trial.nugget() * scale(column)))
                .sum());
  }

  /** Returns the log Jacobian from results to residuals, where a search can move it. */
  private double logUnits(Hyperparameters at) {

    return table.columns == table.outputs && !table.hasErrors()
        ? 0
        : IntStream.range(0, table.size)
            .mapToDouble(
                site ->
                    (replicates > 0 ? table.count(site) : 1)
                        * Math.log(at.variance(table.outputOf(site, 0)))
                        / 2)
            .sum();
  }

  private int freedom(int column) {
    return evidence.freedom(column) + replicates;
  }

  /** Returns K⁻¹ (e − H b) for a column. */
  public double[] weights(int column) {
    return Arrays.copyOf(matrix.weightsOf(whitened[column]), matrix.runs().table.size);
  }

  /** Returns e − H b for a column. */
  double[] centred(int column) {
    double[] centred = matrix.runs().residuals[column].clone();
    for (int k = 0; k < responses.length; k++) {
      Dense.add(centred, -shifts[column][k], responses[k]);
    }
    return centred;
  }

  /** Returns s for a column. */
  double scale(int column) {
    return evidence.freeVariance()
        ? (scatter(column, column) + within[column]) / freedom(column) + LEAST_SCALE
        : 1;
  }

  /** Returns the trial with the best means and variance. */
  public Hyperparameters estimate() {
    boolean shared = whitened.length == trial.outputs();
    double[] means = trial.means();
    for (int k = 0; k < evidence.freeMeans().size(); k++) {
      int output = evidence.freeMeans().get(k);
      means[output] +=
          Math.sqrt(trial.variance(output)) * (shared ? shifts[output][0] : shifts[0][k]);
    }
    if (!evidence.freeVariance()) {
      return trial.withMean(means);
    }
    return trial
        .withMean(means)
        .withVariance(
            Dense.matrix(
                means.length,
                means.length,
                (i, j) -> shared ? covariance(i, j) : scale(0) * trial.covariance(i, j)));
  }

  /** Returns each site's prediction without its own family of runs, under the {@link #estimate}. */
  public LeftOutSites leavingOut() {
    return LeftOutSites.of(
        table, matrix.runs().metric, estimate(), matrix.leavingOut(whitened, 1), 1);
  }

  /** The same for the first column, without the site alone: the errors, in the output's units. */
  public LeftOut leavingEachOut() {
    LeftOut left = matrix.leavingEachOut(whitened[0], 1);
    double variance = estimate().variance(0);
    return new LeftOut(
        List.of(Dense.times(Math.sqrt(trial.variance(0)), left.errors().get(0))),
        left.variances().stream().map(share -> variance * share).toList());
  }

  private double covariance(int i, int j) {
    double scaled = i == j ? scale(i) * (1 + RIDGE) : scatter(i, j) / (toScale(i) * toScale(j));
    return scaled * (Math.sqrt(trial.variance(i)) * Math.sqrt(trial.variance(j)));
  }

  /** Returns what a column's residuals are divided by to have s as their sum of squares. */
  private double toScale(int column) {
    return Math.sqrt(
        (scatter(column, column) + LEAST_SCALE * evidence.freedom(column)) / scale(column));
  }

  private double scatter(int i, int j) {
    return Dense.dot(whitened[i], whitened[j]) + MEAN_PRECISION * Dense.dot(shifts[i], shifts[j]);
  }
}
