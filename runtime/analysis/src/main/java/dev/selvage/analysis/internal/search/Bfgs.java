package dev.selvage.analysis.internal.search;

import dev.selvage.internal.linear.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A quasi-Newton (BFGS) search within bounds. It backtracks from points that are worse or cannot be
 * evaluated, and stops on the gain that it predicts, which has no units.
 */
public final class Bfgs {
  private static final int MOST_STEPS = 400;
  private static final int MOST_TRIES = 12;

  /** No coordinate moves by more than this many prior standard deviations at a time. */
  private static final double LONGEST_STEP = 1;

  private static final double SUFFICIENT_DECREASE = 1e-4;

  private final List<Coordinate> coordinates;
  private final Function<double[], Optional<Posterior.Value>> cost;
  private final double tolerance;
  private final int size;

  Bfgs(
      List<Coordinate> coordinates,
      Function<double[], Optional<Posterior.Value>> cost,
      double tolerance) {
    this.coordinates = coordinates;
    this.cost = cost;
    this.tolerance = tolerance;
    size = coordinates.size();
  }

  public static Bfgs of(Posterior posterior, double tolerance) {
    return new Bfgs(posterior.space().coordinates, posterior::at, tolerance);
  }

  /** Returns the peak above a start, or nothing if the start cannot be evaluated. */
  public Optional<Mode> from(double[] start, double @Nullable [][] knownCovariance) {
    Optional<Position> first = cost.apply(start).map(Position::of);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    Position here = first.get();
    double[][] covariance =
        knownCovariance == null
            ? guess(here)
            : Dense.matrix(size, size, (i, j) -> knownCovariance[i][j]);
    boolean fresh = knownCovariance == null;
    for (int step = 0; ; step++) {
      double[] direction = direction(here, covariance);
      double gain = -Dense.dot(direction, here.gradient) / 2;
      Optional<Position> next =
          gain > tolerance && step < MOST_STEPS ? along(here, direction) : Optional.empty();
      if (next.isPresent()) {
        update(covariance, here, next.get());
        here = next.get();
        fresh = false;
      } else if (fresh
          || step >= MOST_STEPS
          || new Mode(here.point, here.cost, covariance, gain).converged()) {
        return Optional.of(new Mode(here.point, here.cost, covariance, gain));
      } else {
        // The curvature that was learnt elsewhere misleads here.
        covariance = guess(here);
        fresh = true;
      }
    }
  }

  /** Holds no matrix, so that only one is alive at a time. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Position(double[] point, double cost, double[] gradient) {
    static Position of(Posterior.Value value) {
      return new Position(value.point(), value.cost(), value.gradient().get());
    }
  }

  /** In a logarithm, a cost far from its peak curves about as much as it slopes. */
  private double[][] guess(Position at) {
    return Dense.matrix(
        size,
        size,
        (i, j) -> i == j ? 1 / (coordinates.get(i).precision() + Math.abs(at.gradient[i])) : 0);
  }

  /**
   * Returns Newton's step, given that each coordinate that would leave its bounds stays where it
   * is.
   */
  private double[] direction(Position at, double[][] covariance) {
    double[][] given = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    double[] direction = Dense.times(-1, at.gradient);
    for (boolean first = true; ; first = false) {
      boolean held = false;
      for (int i = 0; i < size; i++) {
        Coordinate coordinate = coordinates.get(i);
        boolean leaves =
            (at.point[i] <= coordinate.lower() && direction[i] <= 0)
                || (at.point[i] >= coordinate.upper() && direction[i] >= 0);
        if (leaves && given[i][i] > 0) {
          hold(given, i);
          held = true;
        }
      }
      if (!held && !first) {
        return direction;
      }
      direction = Arrays.stream(given).mapToDouble(row -> -Dense.dot(row, at.gradient)).toArray();
    }
  }

  /** Conditions a covariance on one coordinate. */
  private static void hold(double[][] covariance, int held) {
    double[] row = covariance[held].clone();
    for (int i = 0; i < row.length; i++) {
      Dense.add(covariance[i], -row[i] / row[held], row);
      covariance[i][held] = 0;
    }
    Arrays.fill(covariance[held], 0);
  }

  private Optional<Position> along(Position from, double[] direction) {
    double length = 1;
    for (int i = 0; i < size; i++) {
      length =
          Math.min(length, LONGEST_STEP * coordinates.get(i).spread() / Math.abs(direction[i]));
    }
    double slope = Dense.dot(direction, from.gradient);
    for (int tries = 0; tries < MOST_TRIES && -slope * length > tolerance / 4; tries++) {
      double[] point = from.point.clone();
      Dense.add(point, length, direction);
      Arrays.setAll(point, i -> coordinates.get(i).clamp(point[i]));
      Optional<Posterior.Value> tried = cost.apply(point);
      double rise = tried.map(value -> value.cost() - from.cost).orElse(Double.POSITIVE_INFINITY);
      if (rise < SUFFICIENT_DECREASE * slope * length) {
        return tried.map(Position::of);
      }
      // To the least of the parabola through what is known, within reason.
      length *= Math.max(0.2, Math.min(0.5, -slope * length / (2 * (rise - slope * length))));
    }
    return Optional.empty();
  }

  private void update(double[][] covariance, Position from, Position to) {
    double[] step = to.point.clone();
    Dense.add(step, -1, from.point);
    double[] turn = to.gradient.clone();
    Dense.add(turn, -1, from.gradient);
    double curvature = Dense.dot(step, turn);
    double[] expected =
        Arrays.stream(covariance).mapToDouble(row -> Dense.dot(row, turn)).toArray();
    double believed = Dense.dot(turn, expected);
    // BFGS is slow to learn that its steps are too short, so they are first lengthened all round.
    double growth = curvature > 0 ? Math.max(1, Math.min(2, curvature / believed)) : 2;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance[i][j] *= growth;
        if (curvature > 0) {
          covariance[i][j] +=
              ((1 + growth * believed / curvature) * step[i] * step[j]
                      - growth * (expected[i] * step[j] + step[i] * expected[j]))
                  / curvature;
        }
      }
    }
  }
}
