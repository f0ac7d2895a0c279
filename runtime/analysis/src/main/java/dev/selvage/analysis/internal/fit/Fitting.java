package dev.selvage.analysis.internal.fit;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.validation.Scores;
import dev.selvage.internal.linear.Inverse;
import dev.selvage.internal.training.MoreRuns;
import dev.selvage.internal.training.RunMatrix;
import dev.selvage.internal.training.RunTable;
import dev.selvage.support.Figures;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One fit: it checks the runs, searches, settles the roughness, and calibrates. */
public final class Fitting {
  /** Roughness that gains less log likelihood than this is not worth having. */
  private static final double LEAST_GAIN = 1;

  /**
   * A matrix needs no roughness if the least would take under this many of its degrees of freedom.
   */
  private static final double LEAST_LEANING = 0.1;

  private final FitOptions options;
  private final Predictor untrained;
  private final Definition definition;
  private final Runs runs;
  private final List<String> notes = new ArrayList<>();
  private final Hyperparameters base;
  private final Shuffle shuffle;
  private final Posterior posterior;

  private Fitting(FitOptions options, Predictor emulator, Runs added) {
    this.options = options;
    untrained = emulator.untrained();
    definition = untrained.definition();
    MoreRuns all = MoreRuns.join(emulator.training().runs(), added);
    runs = all.runs();
    notes.addAll(all.notes());
    Posterior given = Posterior.of(untrained, runs, options, 1);
    base = given.space().base;
    RunTable table = given.evidence().table();
    if (!given.evidence().suffices()) {
      throw new EmulatorException(
          "there are too few runs to fit: "
              + table.size * table.columns / table.outputs
              + " away from the boundaries; add runs (ten for each input is usual), or hold the variance");
    }
    Heap.require(
        12.0 * table.size * table.size,
        "fitting " + table.size * table.columns + " results",
        "use fewer runs");
    shuffle = Shuffle.of(table, given.evidence().under(base).metric(), options.seed);
    posterior = given.only(shuffle.runs(), options.threads);
  }

  /** Fits an emulator to these runs, and to any that it already has. */
  public static Fitted of(FitOptions options, Predictor emulator, Runs runs) {
    Fitting fitting = new Fitting(options, emulator, runs);
    return fitting.exact().orElseGet(fitting::search);
  }

  /** Runs that the prior mean and boundaries give exactly say nothing of θ or the variance. */
  private Optional<Fitted> exact() {
    List<String> explained = Baseline.explained(posterior.evidence(), base);
    if (explained.size() == base.outputs()) {
      notes.add(
          "a constant mean and the boundaries give every run exactly, so theta and the variance keep the spec's values");
      return Optional.of(
          finish(untrained.hyperparameters().withMean(base.means()), true, Optional.empty()));
    }
    if (!explained.isEmpty() && !options.holdsVariance) {
      throw new EmulatorException(
          String.join(", ", explained)
              + " is constant, or given exactly by the boundaries, so its variance cannot be estimated; leave it out of the outputs, or hold the variance");
    }
    return Optional.empty();
  }

  private Fitted search() {
    Stage progress = new Stage(options.progress);
    Search search = new Search(posterior);
    Peak peak = search.highest(options, progress.part(0, 0.6));
    Posterior smooth =
        new Posterior(posterior.evidence(), posterior.space().smooth(), posterior.threads());
    Optional<Peak> withoutRoughness = withoutRoughness(peak, smooth, search);
    Posterior chosen = withoutRoughness.isPresent() ? smooth : posterior;
    peak = withoutRoughness.orElse(peak);

    Hyperparameters fitted = posterior.likelihood(peak.point()).estimate();
    if (withoutRoughness.isPresent()) {
      fitted = fitted.withRoughness(0);
    } else if (posterior.space().indicesOf(Coordinate.Kind.ROUGHNESS).length > 0) {
      notes.add(
          "the kernel cannot follow the runs to their last digits, so the fit estimated a roughness of "
              + Figures.number(fitted.roughness())
              + "; the variance allows for it, and the mean may miss a run by as much");
    }
    noteDoubts(peak);
    boolean searched =
        chosen.space().coordinates.stream().anyMatch(each -> each.lower() < each.upper());
    return finish(
        fitted,
        peak.converged(),
        searched
            ? Optional.of(
                new CrossValidation(chosen, shuffle, runs).around(peak, progress.part(0.6, 1)))
            : Optional.empty());
  }

  /**
   * Returns the peak with no roughness, if the runs are as likely there and the matrix needs none.
   */
  private Optional<Peak> withoutRoughness(Peak peak, Posterior smooth, Search search) {
    FitSpace space = smooth.space();
    if (space.indicesOf(Coordinate.Kind.ROUGHNESS).length == 0) {
      return Optional.empty();
    }
    double[] point = space.clamp(peak.point());
    double loss =
        smooth
                .at(point)
                .map(value -> value.cost() - space.priorCost(point))
                .orElse(Double.POSITIVE_INFINITY)
            - (peak.cost() - space.priorCost(peak.point()));
    // A user who holds every θ wants that emulator, unless it cannot be computed.
    boolean asked = space.indicesOf(Coordinate.Kind.THETA).length == 0 && Double.isFinite(loss);
    if (!(loss < LEAST_GAIN || asked) || leans(smooth, point)) {
      return Optional.empty();
    }
    return Optional.of(search.polish(smooth, peak)).filter(found -> !leans(smooth, found.point()));
  }

  private static boolean leans(Posterior smooth, double[] point) {
    Likelihood likelihood = smooth.likelihood(point);
    RunMatrix matrix = likelihood.matrix;
    double[] precisions = new Inverse(matrix.factor, smooth.threads()).diagonal();
    double taken =
        IntStream.range(0, matrix.table.size)
            .mapToDouble(
                site ->
                    precisions[site]
                        * (likelihood.trial.roughness() * matrix.left[site]
                            + matrix.leastRoughness()
                            + matrix.jitter))
            .sum();
    return taken > LEAST_LEANING;
  }

  private void noteDoubts(Peak peak) {
    if (!peak.converged()) {
      notes.add(
          "the search did not converge: it stopped with about "
              + Figures.number(peak.gain())
              + " of log likelihood still to gain; validate the model, and try more restarts or a Matérn kernel");
    }
    int estimates =
        posterior.space().size() - posterior.space().indicesOf(Coordinate.Kind.ROUGHNESS).length;
    if (posterior.evidence().table().size < 2 * estimates) {
      notes.add(
          "there are few runs for "
              + estimates
              + " estimates, so these lean on their prior; validate before trusting them");
    }
    double[][] inputs = runs.inputs();
    for (int input = 0; input < definition.inputs().size() && inputs.length > 1; input++) {
      int own = input;
      DoubleSummaryStatistics span =
          Arrays.stream(inputs)
              .mapToDouble(x -> definition.inputs().get(own).fractionOf(x[own]))
              .summaryStatistics();
      if (span.getMax() - span.getMin() < 1e-9) {
        notes.add(
            "the runs never vary "
                + definition.inputs().get(input).name()
                + ", which is always "
                + Figures.number(inputs[0][input])
                + ", so its theta is a guess; do not trust predictions at other values of it");
      }
    }
  }

  private Fitted finish(Hyperparameters fitted, boolean converged, Optional<Scores> heldOut) {
    double[] factors =
        heldOut
            .filter(scores -> !options.holdsVariance)
            .map(scores -> Calibration.factors(scores, definition.sharesWeights()))
            .orElseGet(() -> DoubleStream.generate(() -> 1).limit(fitted.outputs()).toArray());
    Predictor trained =
        untrained.withHyperparameters(Calibration.widened(fitted, factors)).train(runs);
    options.progress.accept(1);
    return new Fitted(
        trained,
        converged,
        heldOut.map(scores -> scores.widened(factors)),
        DoubleStream.of(factors).boxed().toList(),
        List.copyOf(notes));
  }
}
