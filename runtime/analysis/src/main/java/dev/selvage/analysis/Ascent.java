package dev.selvage.analysis;

import static org.ejml.dense.row.CommonOps_DDRM.mult;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * Climbs the posterior by conjugate gradients. The average information, which comes almost free
 * with the gradient, preconditions them, so each step is close to Newton's.
 */
final class Ascent {
  private static final double STEP = 1e-3;
  private static final double INFEASIBLE = -1e30;
  private static final double SMALLEST_GAIN = 0.01;
  private static final int MOST_STEPS = 60;

  private final Likelihood likelihood;
  private final FitSpace space;
  private DMatrixRMaj information;
  private double[] best = {};
  private double bestValue = INFEASIBLE;
  private @Nullable EmulatorException lastRefusal;

  Ascent(Likelihood likelihood, FitSpace space) {
    this.likelihood = likelihood;
    this.space = space;
    information = new DMatrixRMaj(space.size(), space.size());
  }

  /** Returns the log posterior, and remembers the highest point. */
  double value(double[] point) {
    double value =
        profile(point)
            .map(profile -> profile.logLikelihood + space.logPrior(point))
            .orElse(INFEASIBLE);
    if (value > bestValue) {
      bestValue = value;
      best = point.clone();
    }
    return Double.isFinite(value) ? value : INFEASIBLE;
  }

  /** Returns the highest point that has been seen. */
  double[] best() {
    if (bestValue == INFEASIBLE) {
      throw lastRefusal != null
          ? lastRefusal
          : new EmulatorException(
              "the runs' covariance matrix cannot be factored at any theta tried; estimate a nugget");
    }
    return best;
  }

  void climb(double[] start, Progress progress) {
    if (value(start) == INFEASIBLE || space.size() == 0) {
      return;
    }
    SimpleValueChecker converged = new SimpleValueChecker(0, SMALLEST_GAIN, MOST_STEPS);
    NonLinearConjugateGradientOptimizer optimizer =
        new NonLinearConjugateGradientOptimizer(
            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
            (step, before, after) -> {
              progress.report(step / (step + 8.0));
              return converged.converged(step, before, after);
            },
            0.1,
            0.1,
            0.5,
            (point, slope) -> precondition(slope));
    try {
      optimizer.optimize(
          new InitialGuess(start),
          new ObjectiveFunction(this::value),
          new ObjectiveFunctionGradient(this::gradient),
          GoalType.MAXIMIZE,
          MaxEval.unlimited());
    } catch (MathRuntimeException e) {
      // A line search that finds no bracket has met a flat or an edge; the best point stands.
    }
  }

  /** Returns how many of the coordinates the runs determine, rather than the prior, at a point. */
  double effectiveParameters(double[] point) {
    if (space.size() == 0) {
      return 0;
    }
    gradient(point);
    return CommonOps_DDRM.trace(mult(posteriorCovariance(), information, null));
  }

  private Optional<Likelihood.Profile> profile(double[] point) {
    try {
      return space.contains(point) ? likelihood.at(space.at(point)) : Optional.empty();
    } catch (EmulatorException e) {
      // So long a theta that boundaries cannot be told apart.
      lastRefusal = e;
      return Optional.empty();
    }
  }

  /**
   * With A = K⁻¹E and the sensitivity W, a change of K and E changes the log likelihood by −½ c
   * tr(K⁻¹ dK) + tr(W Aᵀ (½ dK A − dE)), for c columns. dK and dE are central differences.
   */
  private double[] gradient(double[] point) {
    double[] slope = new double[space.size()];
    Optional<Likelihood.Profile> found = profile(point);
    if (found.isEmpty()) {
      return slope;
    }
    Likelihood.Profile profile = found.get();
    DMatrixRMaj precision = RunSystem.inverse(profile.lower);
    DMatrixRMaj weights =
        mult(precision, likelihood.residuals(space.at(point).withMean(profile.means)), null);
    DMatrixRMaj weighted = mult(weights, profile.sensitivity, null);
    List<DMatrixRMaj> moves = new ArrayList<>();
    for (int i = 0; i < slope.length; i++) {
      Hyperparameters up = shifted(point, i, STEP).withMean(profile.means);
      Hyperparameters down = shifted(point, i, -STEP).withMean(profile.means);
      DMatrixRMaj moved = weights.createLike();
      try {
        DMatrixRMaj change = difference(likelihood.matrix(up), likelihood.matrix(down));
        mult(change, weights, moved);
        slope[i] =
            space.logPriorSlope(point, i)
                - 0.5 * weights.numCols * Likelihood.dot(precision, change)
                + 0.5 * Likelihood.dot(weighted, moved)
                - Likelihood.dot(
                    weighted, difference(likelihood.residuals(up), likelihood.residuals(down)));
      } catch (EmulatorException e) {
        // At the edge of what can be constructed, this coordinate stays where it is.
        lastRefusal = e;
      }
      moves.add(profile.whiten(moved));
    }
    for (int i = 0; i < slope.length; i++) {
      DMatrixRMaj own = mult(moves.get(i), profile.sensitivity, null);
      for (int j = 0; j < slope.length; j++) {
        information.set(i, j, 0.5 * Likelihood.dot(own, moves.get(j)));
      }
    }
    return slope;
  }

  private double[] precondition(double[] slope) {
    return mult(posteriorCovariance(), new DMatrixRMaj(slope), null).data;
  }

  private DMatrixRMaj posteriorCovariance() {
    DMatrixRMaj curvature = information.copy();
    IntStream.range(0, space.size()).forEach(i -> curvature.add(i, i, space.precision(i)));
    return RunSystem.factor(curvature)
        .map(RunSystem::inverse)
        .orElseGet(() -> CommonOps_DDRM.identity(space.size()));
  }

  private Hyperparameters shifted(double[] point, int coordinate, double step) {
    double[] moved = point.clone();
    moved[coordinate] += step;
    return space.at(moved);
  }

  private static DMatrixRMaj difference(DMatrixRMaj up, DMatrixRMaj down) {
    CommonOps_DDRM.add(0.5 / STEP, up, -0.5 / STEP, down, up);
    return up;
  }
}
