package dev.selvage.analysis.internal.search;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.validation.Families;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.dense.RunMatrix;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.training.Routes;
import dev.selvage.internal.training.RunChoice;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.internal.update.Arrangement;
import dev.selvage.internal.update.RunTable;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Minus the log of the likelihood times the prior, over a space. */
public record Posterior(FitData evidence, FitSpace space, int threads) {
  /** The cost at a point. Its gradient takes twice as long again, and waits until it is wanted. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Value(double[] point, double cost, Supplier<double[]> gradient) {}

  /**
   * Returns the posterior of the runs that training would use, or fails with each run that is at
   * fault.
   */
  public static Posterior of(Predictor untrained, Runs runs, FitOptions options, int threads) {
    Definition definition = untrained.definition();
    // The table carries how the noise varies, so the trials need not.
    Hyperparameters base =
        Variation.NONE.into(StartingValues.of(untrained, runs, options)).withRoute(Route.DENSE);

    // While the noise is unknown, no run can be said to contradict another.
    Predictor judge =
        untrained.withHyperparameters(
            Variation.of(untrained.hyperparameters())
                .into(options.estimatesNugget ? base.withNugget(1) : base));
    Generated generated = RunSelection.of(judge).generated();
    RunTable table = RunChoice.select(generated, runs).table();
    FitSpace space =
        FitSpace.of(definition, base, options, table, generated.extension().of(table.inputs));
    return new Posterior(
        new FitData(
            untrained,
            table,
            RunMatrix.arrangement(table),
            StartingValues.freeMeans(definition, options),
            !options.holdsVariance && !table.hasErrors()),
        isNoisyGrid(untrained.hyperparameters()) ? space.withoutRoughness() : space,
        threads);
  }

  /** Beside a noise that varies, even the least roughness might not separate along the grid. */
  private static boolean isNoisyGrid(Hyperparameters model) {
    return model.route() == Route.GRID
        && Variation.of(model).variesNoise()
        && model.roughness() == 0;
  }

  /** Returns the point at which the prior is highest. */
  public double[] centre() {
    return space.coordinates.stream().mapToDouble(Coordinate::centre).toArray();
  }

  /**
   * Returns nothing where the emulator cannot be made, as when θ is so long that boundaries merge.
   */
  public Optional<Value> at(double[] point) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the fit was interrupted");
    }
    try {
      Likelihood likelihood = likelihood(point);
      double cost = likelihood.cost(space.base) + space.priorCost(point);
      return Double.isFinite(cost)
          ? Optional.of(new Value(point, cost, () -> gradient(likelihood, point)))
          : Optional.empty();
    } catch (EmulatorException e) {
      return Optional.empty();
    }
  }

  public Likelihood likelihood(double[] point) {
    return new Likelihood(evidence, space.at(point), threadsThatPay());
  }

  public Posterior in(FitSpace other) {
    return new Posterior(evidence, other, threads);
  }

  /** Returns the posterior with the noise varying as some hyperparameters have it. */
  public Posterior under(RunNoise noise, double[] point) {
    return new Posterior(evidence.of(evidence.table().under(noise)), space, threads)
        .on(route(), point);
  }

  public Route route() {
    return evidence.arrangement().route();
  }

  /** Returns the posterior on a route, with any neighbours chosen under the θ at a point. */
  public Posterior on(Route route, double[] point) {
    RunTable table = evidence.table();
    if (route == Route.DENSE) {
      return new Posterior(evidence.of(table), space, threads);
    }
    Generated generated = evidence.under(space.at(point));
    Arrangement arrangement =
        Routes.arrangement(
            route,
            generated,
            table,
            () -> Families.of(generated.metric(), table.inputs).numbers(),
            threads);
    return new Posterior(evidence.arranged(arrangement), space, threads);
  }

  /** As {@link Arrangement#thinned}. */
  public Optional<Posterior> thinned(double[] point) {
    return evidence
        .arrangement()
        .thinned(evidence.under(space.at(point)))
        .map(fewer -> new Posterior(evidence.arranged(fewer), space, threads));
  }

  /** Returns the posterior of some runs, set out as these are. */
  public Posterior ofFold(int[] runs, int threads, double[] point) {
    Posterior fold = only(runs, threads).on(route(), point);
    return evidence.arrangement().isThinned() ? fold.thinned(point).orElse(fold) : fold;
  }

  /** Returns the route that suits the runs, unless the options force one that they can take. */
  public Route routeFor(FitOptions options) {
    // At the emulator's own θ, since a longer one could merge its boundaries.
    return Routes.choose(
        options.route, evidence.under(space.at(space.given(1e-2))), evidence.table());
  }

  /** Returns the cost without the prior's, or ∞ where there is none. */
  public double costOfRuns(double[] point) {
    return at(point)
        .map(value -> value.cost() - space.priorCost(point))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the log likelihood that a peak's roughness gains over the least, at the same θ. */
  public double gainByRoughness(Mode peak) {
    Posterior smooth = in(space.smooth());
    return smooth.costOfRuns(smooth.space.clamp(peak.point()))
        - (peak.cost() - space.priorCost(peak.point()));
  }

  public int runs() {
    return evidence.table().inputs.length;
  }

  /** Returns the dense posterior of at most so many runs, from the first on. */
  public Posterior first(int count, int threads) {
    return only(IntStream.range(0, Math.min(count, runs())).toArray(), threads);
  }

  public Posterior only(int[] runs, int threads) {
    return new Posterior(evidence.of(evidence.table().only(runs)), space, threads);
  }

  /** On a small matrix, starting a thread takes longer than its share of the work. */
  private int threadsThatPay() {
    return Math.min(threads, 1 + evidence.table().size / 200);
  }

  private double[] gradient(Likelihood likelihood, double[] point) {
    double[] gradient =
        new Gradient(likelihood, space.free(Coordinate.Kind.WARP) > 0, threadsThatPay())
            .in(space, point);
    Dense.add(gradient, 1, space.priorSlopes(point));
    return gradient;
  }
}
