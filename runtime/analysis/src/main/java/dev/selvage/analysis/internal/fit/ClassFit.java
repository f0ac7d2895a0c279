package dev.selvage.analysis.internal.fit;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.analysis.internal.search.Coordinate;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.FitSpace;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Peak;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.analysis.internal.search.StartingValues;
import dev.selvage.analysis.internal.validation.Families;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.training.PooledRuns;
import dev.selvage.internal.update.OutputSpread;
import dev.selvage.internal.update.RunRows;
import dev.selvage.internal.update.RunTable;
import dev.selvage.support.Figures;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One generated class on some runs, ready to be fitted. All is on the scale that the class
 * emulates.
 */
public final class ClassFit {
  /** The prior standard deviation of an output that is constant, as a share of its size. */
  private static final double CONSTANT_SHARE = 1e-3;

  /** Of the runs in a random order. */
  public final Posterior posterior;

  /** The route of the fit to all the runs. The posterior itself is dense, for samples of them. */
  public final Route route;

  private final FitOptions options;
  private final Predictor untrained;
  private final Definition definition;
  private final Runs runs;
  private final Hyperparameters base;
  private final int[] order;

  /** Fails with each run that is at fault, or if there are too few. */
  public ClassFit(FitOptions options, Predictor untrained, Runs all) {
    this.options = options;
    this.untrained = untrained;
    definition = untrained.definition();
    runs =
        options.estimatesNugget || RunNoise.replicatesDiffer(untrained)
            ? PooledRuns.of(all, definition).rows()
            : all;
    requireSquarable(runs);
    Posterior given = Posterior.of(untrained, runs, options, 1);
    base = given.space().base;
    RunTable table = given.evidence().table();
    if (!given.evidence().suffices()) {
      throw new EmulatorException(
          "there are too few runs to fit: "
              + table.size * table.columns / table.outputs
              + " away from the boundaries; add runs (ten for each input is usual), or hold the variance");
    }
    requireOneKindOfOutput(table);
    route = given.routeFor(options);
    if (route == Route.DENSE) {
      Heap.require(
          12.0 * table.size * table.size,
          "fitting " + table.size * table.columns + " results",
          "fit on the route of neighbours");
    }
    order = RandomOrder.of(table, given.evidence().under(base).metric(), options.seed);
    posterior = given.only(order, options.threads);
  }

  /** Outputs that are fitted together share one nugget, which cannot suit both kinds. */
  private void requireOneKindOfOutput(RunTable table) {
    boolean[] differs = new boolean[table.outputs];
    for (int site = 0; site < table.size; site++) {
      for (int column = 0; column < table.columns; column++) {
        differs[table.outputOf(site, column)] |= table.scatter(site, column) > 0;
      }
    }
    List<String> exact =
        IntStream.range(0, differs.length)
            .filter(output -> !differs[output])
            .mapToObj(output -> definition.outputs().get(output).name())
            .toList();
    if (options.estimatesNugget && !exact.isEmpty() && exact.size() < differs.length) {
      throw new EmulatorException(
          "the replicates of "
              + String.join(", ", exact)
              + " agree and those of the other outputs differ, so one nugget cannot serve them all; fit the outputs apart with --auto");
    }
  }

  private void requireSquarable(Runs runs) {
    double[][] results = RunRows.outputs(runs);
    for (int output = 0; output < definition.outputs().size(); output++) {
      DoubleSummaryStatistics span =
          DoubleStream.of(OutputSpread.finite(results, output)).summaryStatistics();
      double width = span.getMax() - span.getMin();
      if (width > 0 && width < 1e-140) {
        throw new EmulatorException(
            definition.outputs().get(output).name()
                + " varies by only "
                + Figures.number(width)
                + ", so its variance is too small for a double; rescale it, or give it the log scale");
      }
    }
  }

  /** Runs that the prior mean and boundaries give exactly say nothing of θ or the variance. */
  public Optional<Estimate> exact() {
    List<String> explained = StartingValues.explained(posterior.evidence(), base);
    if (explained.size() == base.outputs()) {
      return Optional.of(
          new Estimate(
              constantPrior(),
              true,
              Optional.empty(),
              Collections.nCopies(base.outputs(), 1.0),
              0,
              List.of(
                  "a constant mean and the boundaries give every run exactly, so they say nothing of theta or the variance; theta is the spec's, and so is the variance if the spec gives one or every result is 0")));
    }
    if (!explained.isEmpty() && !options.holdsVariance) {
      throw new EmulatorException(
          String.join(", ", explained)
              + " is constant, or given exactly by the boundaries, so its variance cannot be estimated; leave it out of the outputs, hold the variance, or fit the outputs apart with --auto");
    }
    return Optional.empty();
  }

  /**
   * The default variance of 1 is in no units, so it gives way to a small share of the results'
   * size.
   */
  private Hyperparameters constantPrior() {
    Hyperparameters given = untrained.hyperparameters().withMean(base.means()).withRoute(route);
    double[][] variance = given.varianceMatrix();
    if (options.holdsVariance || !Arrays.deepEquals(variance, Dense.identity(variance.length))) {
      return given;
    }
    for (int output = 0; output < variance.length; output++) {
      double[] results = OutputSpread.finite(runs.outputs(), output);
      boolean hasUnits =
          definition.outputs().get(output).scale() != Scale.LOG
              && definition.outputs().get(output).scale() != Scale.LOGIT;
      double own =
          CONSTANT_SHARE
              * CONSTANT_SHARE
              * (hasUnits ? Dense.dot(results, results) / results.length : 1);
      variance[output][output] = own >= Double.MIN_NORMAL && Double.isFinite(own) ? own : 1;
    }
    return given.withVariance(variance);
  }

  /** The noise keeps its shape, and the variance is local if it was. */
  Estimate fit(ProgressSpan progress) {
    Variation had = Variation.of(untrained.hyperparameters());
    return exact()
        .orElseGet(
            () -> {
              Peak peak = new Search(posterior).highest(route, options, progress.part(0, 0.6));
              return crossValidate(peak.posterior(), peak.mode(), had, progress.part(0.6, 1))
                  .calibrated(0, had.local().isPresent());
            });
  }

  /**
   * Settles the roughness at a peak of these runs' posterior, whose noise varies as given, and
   * cross-validates.
   */
  public CrossValidatedFit crossValidate(
      Posterior of, Mode found, Variation variation, ProgressSpan progress) {
    FitSpace space = of.space();
    Roughness settled = Roughness.settle(of, found);
    Mode peak = settled.peak();
    Hyperparameters fitted = of.likelihood(peak.point()).estimate().withRoute(of.route());
    List<String> notes = new ArrayList<>();
    if (settled.isEstimated() && !options.automatic) {
      notes.add(
          "the kernel cannot follow the runs to their last digits, so the fit estimated a roughness; the variance allows for it, and the mean need not pass through the runs");
    }
    noteDoubts(space, peak, notes);

    boolean searched =
        !settled.posterior().space().coordinates.stream().allMatch(Coordinate::isHeld)
            || posterior.space().free(Coordinate.Kind.THETA) > 0;
    Families families =
        Families.of(
            posterior.evidence().under(fitted).metric(), posterior.evidence().table().inputs);
    if (of.route() == Route.NEIGHBOURS
        && options.route.isEmpty()
        && !families.varying().isEmpty()) {
      notes.add(
          "the rows are series in "
              + String.join(", ", families.varying())
              + ", but they form no grid that the fit can use, so each point is predicted from its neighbours; an exact fit needs the same times and the same noise in every run");
    }
    notes.addAll(families.untested(definition, posterior.evidence().table().inputs));
    return new CrossValidatedFit(
        options,
        settled,
        variation.into(settled.dropped() ? fitted.withRoughness(0) : fitted),
        searched
            ? Optional.of(
                new CrossValidation(settled.posterior(), order, families, runs)
                    .around(peak, fitted, progress))
            : Optional.empty(),
        notes);
  }

  private void noteDoubts(FitSpace space, Mode peak, List<String> notes) {
    if (!peak.converged()) {
      notes.add(
          "the search did not converge: it stopped with about "
              + Figures.number(peak.gain())
              + " of log likelihood still to gain; validate the model, and try more restarts or a Matérn kernel");
    }
    int estimates =
        Stream.of(Coordinate.Kind.values())
            .filter(kind -> kind != Coordinate.Kind.ROUGHNESS)
            .mapToInt(space::free)
            .sum();
    if (posterior.evidence().table().size < 2 * estimates) {
      notes.add(
          "there are few runs for "
              + estimates
              + " estimates, so these lean on their prior; validate before trusting them");
    }
    double[][] inputs = RunRows.inputs(runs);
    for (int input = 0; input < definition.inputs().size() && inputs.length > 1; input++) {
      int own = input;
      DoubleSummaryStatistics span =
          Arrays.stream(inputs)
              .mapToDouble(x -> definition.inputs().get(own).fractionOf(x[own]))
              .summaryStatistics();
      // Runs on one level still differ from a level that is pinned.
      if (span.getMax() - span.getMin() < 1e-9
          && (definition.inputs().get(own).levels().isEmpty()
              || !Straightening.of(definition).isPinned(own))) {
        notes.add(
            "the runs never vary "
                + definition.inputs().get(input).name()
                + ", which is always "
                + Points.rounded(definition.inputs().get(input), inputs[0][input])
                + ", so they say nothing of its effect; do not trust predictions at other values of it");
      } else {
        noteEmptyLevels(input, inputs, notes);
      }
    }
  }

  private void noteEmptyLevels(int input, double[][] points, List<String> notes) {
    Definition.Input own = definition.inputs().get(input);
    List<String> empty =
        IntStream.range(0, own.levels().size())
            .filter(level -> Stream.of(points).noneMatch(x -> x[input] == level))
            .filter(
                level ->
                    definition.boundaries().stream()
                        .noneMatch(boundary -> boundary.pins().getOrDefault(input, -1.0) == level))
            .mapToObj(own.levels()::get)
            .toList();
    if (!empty.isEmpty()) {
      notes.add(
          "no run has "
              + own.name()
              + " at "
              + String.join(", ", empty)
              + ", so predictions there rest on the other levels");
    }
  }
}
