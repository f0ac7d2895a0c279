package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The hyperparameters that have no closed form, as unbounded coordinates with independent normal
 * priors: log θ, log nugget and, where boundaries know only some outputs, the shape of Σ.
 */
final class FitSpace {
  /**
   * The prior keeps θ from running to 0 or ∞ when the runs say little. Its median grows as √p, like
   * the distance between runs.
   */
  private static final double THETA_MEDIAN = 0.5;

  private static final double THETA_SPREAD = 1.5;
  private static final double NUGGET_MEDIAN = 1e-3;
  private static final double WIDE_SPREAD = 4;

  /** Coordinates are bounded at this many prior standard deviations. */
  private static final double REACH = 6;

  private final Hyperparameters base;
  private final List<List<Integer>> thetaGroups = new ArrayList<>();
  private final boolean withNugget;
  private final int shapedOutputs;
  private final List<Double> centres = new ArrayList<>();
  private final List<Double> spreads = new ArrayList<>();

  FitSpace(
      Definition definition,
      Hyperparameters base,
      List<Integer> freeInputs,
      boolean oneTheta,
      boolean withNugget,
      boolean withShape) {
    this.base = base;
    this.withNugget = withNugget;
    shapedOutputs = withShape ? base.outputs() : 0;
    if (!oneTheta) {
      freeInputs.forEach(input -> thetaGroups.add(List.of(input)));
    } else if (!freeInputs.isEmpty()) {
      thetaGroups.add(freeInputs);
    }
    List<Definition.Input> inputs = definition.inputs();
    for (List<Integer> group : thetaGroups) {
      double logWidth =
          group.stream()
              .mapToDouble(input -> Math.log(inputs.get(input).width()))
              .average()
              .orElseThrow();
      add(logWidth + Math.log(THETA_MEDIAN * Math.sqrt(inputs.size())), THETA_SPREAD);
    }
    if (withNugget) {
      add(Math.log(NUGGET_MEDIAN), WIDE_SPREAD);
    }
    for (int output = 1; output < shapedOutputs; output++) {
      add(0.5 * Math.log(base.variance(output) / base.variance(0)), WIDE_SPREAD);
      IntStream.range(0, output).forEach(other -> add(0, 1));
    }
  }

  int size() {
    return centres.size();
  }

  double precision(int coordinate) {
    return 1 / (spreads.get(coordinate) * spreads.get(coordinate));
  }

  /** Returns the prior's centre with every θ multiplied by e^shift. */
  double[] start(double shift) {
    return IntStream.range(0, size())
        .mapToDouble(i -> centres.get(i) + (i < thetaGroups.size() ? shift : 0))
        .toArray();
  }

  /** Returns a random point near the centre. */
  double[] start(SplittableRandom random) {
    double[] point = start(random.nextDouble(-1.5, 0.5));
    Arrays.setAll(point, i -> point[i] + random.nextDouble(-0.6, 0.6) * spreads.get(i));
    return point;
  }

  /** Returns the centre with the θ that the emulator came with. */
  double[] given() {
    double[] point = start(0);
    for (int i = 0; i < thetaGroups.size(); i++) {
      point[i] = Math.log(base.theta()[thetaGroups.get(i).get(0)]);
    }
    return point;
  }

  double logPrior(double[] point) {
    return -0.5
        * IntStream.range(0, size())
            .mapToDouble(i -> precision(i) * Math.pow(point[i] - centres.get(i), 2))
            .sum();
  }

  double logPriorSlope(double[] point, int coordinate) {
    return -precision(coordinate) * (point[coordinate] - centres.get(coordinate));
  }

  boolean contains(double[] point) {
    return IntStream.range(0, size())
        .allMatch(i -> Math.abs(point[i] - centres.get(i)) <= REACH * spreads.get(i));
  }

  Hyperparameters at(double[] point) {
    double[] theta = base.theta();
    int next = 0;
    for (List<Integer> group : thetaGroups) {
      double length = Math.exp(point[next++]);
      group.forEach(input -> theta[input] = length);
    }
    Hyperparameters result = base.withTheta(theta);
    if (withNugget) {
      result = result.withNugget(Math.exp(point[next++]));
    }
    return shapedOutputs == 0 ? result : result.withVariance(shape(point, next));
  }

  /**
   * Each row of a triangular factor is a direction and a length, so Σ is always positive definite.
   */
  private double[][] shape(double[] point, int first) {
    DMatrixRMaj factor = CommonOps_DDRM.identity(shapedOutputs);
    int next = first;
    for (int output = 1; output < shapedOutputs; output++) {
      double length = Math.exp(point[next++]);
      double squares = 1;
      for (int other = 0; other < output; other++) {
        factor.set(output, other, Math.sinh(point[next++]));
        squares += Math.pow(factor.get(output, other), 2);
      }
      for (int other = 0; other <= output; other++) {
        factor.set(output, other, factor.get(output, other) * length / Math.sqrt(squares));
      }
    }
    DMatrixRMaj shape = new DMatrixRMaj(shapedOutputs, shapedOutputs);
    CommonOps_DDRM.multTransB(base.variance(0), factor, factor, shape);
    return shape.get2DData();
  }

  private void add(double centre, double spread) {
    centres.add(centre);
    spreads.add(spread);
  }
}
