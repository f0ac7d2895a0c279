package dev.selvage.analysis.internal.fit;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.search.Bfgs;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.validation.Families;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.neighbours.NeighbourUpdate;
import dev.selvage.internal.training.Routes;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.RunTable;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Predicts each fold of the runs from a fit to the others. Leaving runs out at fixed
 * hyperparameters would flatter them, for the hyperparameters were chosen to suit those very runs.
 */
final class CrossValidation {
  /** With more rows than this, there are fewer folds, and each is fitted less finely. */
  private static final int FEW = 400;

  /** Up to this many rows the folds run side by side. Beyond, the threads share one matrix. */
  private static final int MOST_SIDE_BY_SIDE = 1200;

  /** On the route of neighbours, about so many runs are predicted. */
  private static final int SAMPLE = 4000;

  private final Posterior posterior;
  private final int[] order;
  private final Families families;
  private final Runs runs;
  private final int folds;
  private final double tolerance;

  /**
   * The order gives the run at each of the posterior's places, and the families are of those
   * places.
   */
  CrossValidation(Posterior posterior, int[] order, Families families, Runs runs) {
    this.posterior = posterior;
    this.order = order;
    this.families = families;
    this.runs = runs;
    // With many runs, losing a quarter of them changes a fit little.
    boolean few = posterior.evidence().table().size <= FEW;
    folds = Math.min(families.count(), few ? 10 : 4);
    tolerance = few ? 1e-3 : 0.05;
  }

  HeldOut around(Mode peak, Hyperparameters fitted, ProgressSpan progress) {
    if (posterior.route() != Route.NEIGHBOURS) {
      return inFolds(peak, place -> true, progress);
    }
    NeighbourUpdate update =
        new NeighbourUpdate(
            new RunSites(posterior.evidence().under(fitted), posterior.evidence().table()),
            posterior.threads());
    int[] places = update.sample(SAMPLE);
    // Among many families, the few that the likelihood scored cannot flatter the others.
    return families.count() > 2 * SAMPLE
        ? heldOut(
            "Cross-validation on " + places.length + " runs, each from its neighbours",
            byNeighbours(update, places, fitted, progress))
        : inFolds(peak, place -> Arrays.binarySearch(places, place) >= 0, progress);
  }

  private HeldOut heldOut(String scheme, List<HeldOut.Result> held) {
    return new HeldOut(
        scheme,
        families.words(false)
            + (posterior.evidence().table().replicates() > 0
                ? ", of the mean of each point's replicates"
                : ""),
        posterior.evidence().untrained().definition().outputs().stream()
            .map(Definition.Output::name)
            .toList(),
        held.stream().sorted(Comparator.comparingInt(HeldOut.Result::run)).toList());
  }

  private HeldOut inFolds(Mode peak, IntPredicate tested, ProgressSpan progress) {
    boolean sideBySide =
        posterior.route() == Route.GRID
            || (posterior.evidence().table().size <= MOST_SIDE_BY_SIDE
                && Heap.holds(10.0 * MOST_SIDE_BY_SIDE * MOST_SIDE_BY_SIDE * posterior.threads()));
    return heldOut(
        "Cross-validation on " + folds + " folds, each fitted anew",
        progress
            .map(
                folds,
                sideBySide ? posterior.threads() : 1,
                fold -> predict(fold, tested, peak, sideBySide ? 1 : posterior.threads()))
            .stream()
            .flatMap(List::stream)
            .toList());
  }

  private List<HeldOut.Result> byNeighbours(
      NeighbourUpdate update, int[] places, Hyperparameters fitted, ProgressSpan progress) {
    RunTable all = update.table();
    RunTable table = all.only(places);
    int[] sites = all.sitesOf(places);
    int[] numbers = families.numbers();
    List<LeftOut> left =
        progress.map(
            table.size,
            posterior.threads(),
            site ->
                update.leaveOut(
                    new int[] {sites[site]},
                    run -> numbers[run] != numbers[all.runOf(sites[site])]));
    double[] means = new double[places.length * table.outputs];
    double[] variances = new double[means.length];
    for (int site = 0; site < table.size; site++) {
      for (int column = 0; column < table.columns; column++) {
        double prior = fitted.variance(table.outputOf(site, column));
        int at = table.placeOf(site, column);
        means[at] =
            table.result(site, column) - Math.sqrt(prior) * left.get(site).errors().get(column)[0];
        variances[at] =
            Math.max(
                0, prior * left.get(site).variances().get(0) - table.noise(site, column, fitted));
      }
    }
    return results(places, table, means, variances, fitted);
  }

  private List<HeldOut.Result> predict(int fold, IntPredicate tested, Mode peak, int threads) {
    Posterior rest = posterior.ofFold(places(fold, false), threads, peak.point());
    Optional<Mode> refitted =
        rest.evidence().suffices()
            ? Bfgs.of(rest, tolerance).from(peak.point(), peak.covariance())
            : Optional.empty();
    if (refitted.isEmpty()) {
      return List.of();
    }
    int[] places = IntStream.of(places(fold, true)).filter(tested).toArray();
    RunTable table = posterior.evidence().table().only(places);
    double[] means = new double[places.length * table.outputs];
    double[] variances = new double[means.length];
    Likelihood likelihood = rest.likelihood(refitted.get().point());
    Hyperparameters fitted = likelihood.estimate().withRoute(rest.route());
    Routes.update(rest.evidence().under(fitted), rest.evidence().table(), threads)
        .predict(table.inputs, means, variances, 1);
    return results(places, table, means, variances, fitted);
  }

  private List<HeldOut.Result> results(
      int[] places, RunTable table, double[] means, double[] variances, Hyperparameters fitted) {
    List<HeldOut.Result> held = new ArrayList<>();
    for (int site = 0; site < table.size; site++) {
      int place = places[table.runOf(site)];
      for (int column = 0; column < table.columns; column++) {
        int output = table.outputOf(site, column);
        int at = table.placeOf(site, column);
        held.add(
            new HeldOut.Result(
                order[place],
                runs.label(order[place]),
                table.inputs[table.runOf(site)],
                families.numbers()[place],
                output,
                table.result(site, column),
                means[at],
                variances[at],
                table.noise(site, column, fitted),
                Math.sqrt(posterior.space().base.variance(output))));
      }
    }
    return held;
  }

  /** Returns the places that lie in a fold, or those that do not. */
  private int[] places(int fold, boolean inside) {
    return IntStream.range(0, order.length)
        .filter(place -> (families.numbers()[place] % folds == fold) == inside)
        .toArray();
  }
}
