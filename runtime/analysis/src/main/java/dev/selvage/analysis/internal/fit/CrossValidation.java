package dev.selvage.analysis.internal.fit;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.search.Bfgs;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.validation.Families;
import dev.selvage.internal.training.RunTable;
import dev.selvage.internal.training.RunUpdate;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

  HeldOut around(Mode peak, ProgressSpan progress) {
    boolean sideBySide =
        posterior.evidence().table().size <= MOST_SIDE_BY_SIDE
            && Heap.holds(10.0 * MOST_SIDE_BY_SIDE * MOST_SIDE_BY_SIDE * posterior.threads());
    List<HeldOut.Result> held =
        progress
            .map(
                folds,
                sideBySide ? posterior.threads() : 1,
                fold -> predict(fold, peak, sideBySide ? 1 : posterior.threads()))
            .stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingInt(HeldOut.Result::run))
            .toList();
    return new HeldOut(
        "Cross-validation on " + folds + " folds, each fitted anew",
        families.words(false)
            + (posterior.evidence().table().replicates() > 0
                ? ", of the mean of each point's replicates"
                : ""),
        posterior.evidence().untrained().definition().outputs().stream()
            .map(Definition.Output::name)
            .toList(),
        held);
  }

  private List<HeldOut.Result> predict(int fold, Mode peak, int threads) {
    Posterior rest = posterior.only(places(fold, false), threads);
    Optional<Mode> refitted =
        rest.evidence().suffices()
            ? Bfgs.of(rest, tolerance).from(peak.point(), peak.covariance())
            : Optional.empty();
    if (refitted.isEmpty()) {
      return List.of();
    }
    int[] places = places(fold, true);
    RunTable table = posterior.evidence().table().only(places);
    double[] means = new double[places.length * table.outputs];
    double[] variances = new double[means.length];
    Likelihood likelihood = rest.likelihood(refitted.get().point());
    Hyperparameters fitted = likelihood.estimate();
    RunUpdate.of(rest.evidence().under(fitted), rest.evidence().table(), threads)
        .predict(table.inputs, means, variances, 1);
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
