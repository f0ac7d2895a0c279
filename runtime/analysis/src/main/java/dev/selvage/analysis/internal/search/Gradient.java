package dev.selvage.analysis.internal.search;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The derivatives of a {@link Likelihood}'s cost, from one pass over the pairs of runs.
 *
 * <p>With c columns, f of which have free means, α = K⁻¹ (e − H b) and G = K⁻¹ H, the cost changes
 * by ½ Σ (c K⁻¹ − f G A⁻¹ Gᵀ − Σ α αᵀ/s) ⊙ dK + Σ αᵀ (de − dH b)/s + f tr(A⁻¹ Gᵀ dH). What the
 * boundaries add to K, e and H depends on one run at a time, so it is differenced, in O(n).
 */
final class Gradient {
  private static final double STEP = 1e-3;

  private static final double SHORT_STEP = 1e-7;

  private final Likelihood likelihood;
  private final FitData evidence;
  private final MatrixSlopes slopes;

  /** From the slopes of Σ W ⊙ K to those of the cost. */
  private final double factor;

  /** The cost's derivatives by each of {@link #siteValues}. */
  private final List<double[]> bySiteValues = new ArrayList<>();

  Gradient(Likelihood likelihood, boolean withWarps, int threads) {
    this.likelihood = likelihood;
    evidence = likelihood.evidence;
    int columns = evidence.table().columns;
    long withMeans = IntStream.range(0, columns).filter(evidence::estimatesMeanOf).count();
    factor = -0.5 * columns;

    double[][] solvedResponses =
        Arrays.stream(likelihood.whitenedResponses)
            .map(likelihood.matrix::weightsOf)
            .toArray(double[][]::new);
    List<RunFactor.Solved> vectors = new ArrayList<>();
    for (double[] row : likelihood.information.inverseFactor()) {
      vectors.add(
          scaled(
              Math.sqrt((double) withMeans / columns),
              Dense.combination(row, likelihood.responses),
              Dense.combination(row, solvedResponses)));
    }
    double[][] byResponses =
        Arrays.stream(likelihood.information.inverse())
            .map(row -> Dense.times((double) withMeans, Dense.combination(row, solvedResponses)))
            .toArray(double[][]::new);
    for (int column = 0; column < columns; column++) {
      double[] weights = likelihood.matrix.weightsOf(likelihood.whitened[column]);
      double scale = likelihood.scale(column);
      vectors.add(scaled(1 / Math.sqrt(scale * columns), likelihood.centred(column), weights));
      bySiteValues.add(Dense.times(1 / scale, weights));
      for (int k = 0; k < byResponses.length; k++) {
        Dense.add(byResponses[k], -likelihood.shifts[column][k] / scale, weights);
      }
    }
    slopes = likelihood.matrix.slopes(vectors, withWarps, threads);

    bySiteValues.addAll(List.of(byResponses));
    for (double[][] part :
        List.of(slopes.correlations.features, slopes.correlations.outputCorrelations)) {
      Arrays.stream(part).forEach(row -> bySiteValues.add(Dense.times(factor, row)));
    }
    bySiteValues.add(Dense.times(factor, slopes.diagonal));
    bySiteValues.add(new double[] {1});
  }

  /** Returns the derivative by each coordinate, at the likelihood's own point. */
  double[] in(FitSpace space, double[] point) {
    double[] gradient = new double[point.length];
    for (int index = 0; index < point.length; index++) {
      Coordinate coordinate = space.coordinates.get(index);
      gradient[index] =
          coordinate.isHeld()
              ? 0
              : factor * throughPairs(coordinate)
                  + (coordinate.kind() == Coordinate.Kind.NUGGET ? likelihood.replicateSlope() : 0)
                  + (coordinate.movesSites() ? throughSites(space, point, index) : 0);
    }
    return gradient;
  }

  private double throughPairs(Coordinate coordinate) {
    return switch (coordinate.kind()) {
      case THETA ->
          coordinate.inputs().stream()
              .mapToDouble(input -> slopes.correlations.logTheta[input])
              .sum();
      case WARP -> slopes.correlations.warp[coordinate.inputs().get(0)];
      case NUGGET -> slopes.byNugget() * likelihood.trial.nugget();
      case ROUGHNESS -> slopes.byRoughness() * likelihood.trial.roughness();
      case SHAPE, VARIANCE -> 0;
    };
  }

  /**
   * Of fourth order, because this nearly cancels the part through the pairs when θ is long. At the
   * edge of what can be constructed, a short step to one side must do.
   */
  private double throughSites(FitSpace space, double[] point, int index) {
    DoubleBinaryOperator slope =
        (from, to) ->
            change(shifted(space, point, index, from), shifted(space, point, index, to))
                / (to - from);
    List<DoubleSupplier> ways =
        List.of(
            () ->
                (4 * slope.applyAsDouble(-STEP, STEP) - slope.applyAsDouble(-2 * STEP, 2 * STEP))
                    / 3,
            () -> slope.applyAsDouble(-SHORT_STEP, 0),
            () -> slope.applyAsDouble(0, SHORT_STEP));
    for (DoubleSupplier way : ways) {
      try {
        return way.getAsDouble();
      } catch (EmulatorException e) {
        // The next way stays on the other side.
      }
    }
    return 0;
  }

  /** Subtracts first, for the weights are large and of both signs. */
  private double change(List<double[]> from, List<double[]> to) {
    double change = 0;
    for (int part = 0; part < to.size(); part++) {
      Dense.add(to.get(part), -1, from.get(part));
      change += Dense.dot(to.get(part), bySiteValues.get(part));
    }
    return change;
  }

  private List<double[]> shifted(FitSpace space, double[] point, int index, double step) {
    double[] moved = point.clone();
    moved[index] += step;
    return siteValues(space.at(moved));
  }

  /**
   * Returns all that the cost depends on, but for the distances between runs, the nugget and the
   * roughness.
   */
  private List<double[]> siteValues(Hyperparameters at) {
    Generated generated = evidence.under(at);
    RunTable table = evidence.arrangement().read();
    double[][] residuals = table.residuals(generated);
    List<double[]> values = new ArrayList<>(List.of(residuals));
    values.addAll(List.of(evidence.responses(at, residuals)));
    values.addAll(List.of(table.features(generated)));
    Arrays.stream(generated.metric().outputCorrelations).forEach(row -> values.add(row.clone()));
    values.add(
        IntStream.range(0, table.size).mapToDouble(site -> table.statedNoise(site, at)).toArray());
    values.add(new double[] {likelihood.costOfUnits(at)});
    return values;
  }

  private static RunFactor.Solved scaled(double factor, double[] values, double[] weights) {
    return new RunFactor.Solved(Dense.times(factor, values), Dense.times(factor, weights));
  }
}
