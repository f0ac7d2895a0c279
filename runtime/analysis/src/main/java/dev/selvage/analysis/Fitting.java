package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.stat.StatUtils;

/** One run of a {@link Fit}: where it starts, how it searches, and what it reports. */
final class Fitting {
  /** With more runs than this, the restarts use a sample, and only the best is climbed on all. */
  private static final int MOST_EXPLORED = 300;

  private final Fit options;
  private final Predictor untrained;
  private final Definition definition;
  private final Runs runs;
  private final List<Integer> freeMeans;
  private final List<String> notes = new ArrayList<>();

  Fitting(Fit options, Predictor untrained, Runs runs) {
    this.options = options;
    this.untrained = untrained;
    this.runs = runs;
    definition = untrained.definition();
    freeMeans =
        IntStream.range(0, definition.outputs().size())
            .filter(
                output ->
                    !options.holdsMean && definition.outputs().get(output).priorMean().isEmpty())
            .boxed()
            .toList();
  }

  Fit.Result result() {
    List<Integer> freeInputs = freeInputs();
    Hyperparameters base = base();
    Likelihood likelihood = likelihood(base, runs);
    int needed = options.holdsVariance ? 0 : 1;
    if (likelihood.system.rows == 0 || likelihood.freedom() < needed) {
      throw new EmulatorException(
          "there are too few runs to fit: "
              + likelihood.system.rows / (likelihood.system.outputs / likelihood.system.columns)
              + " away from the boundaries; add runs (ten for each input is usual), or hold the variance");
    }
    Hyperparameters fitted =
        exact(likelihood, base).orElseGet(() -> search(likelihood, base, freeInputs));
    options.progress.report(1);
    return new Fit.Result(untrained.withHyperparameters(fitted).train(runs), options.seed, notes);
  }

  private List<Integer> freeInputs() {
    List<String> names = definition.inputs().stream().map(Definition.Input::name).toList();
    for (String held : options.heldInputs) {
      if (!names.contains(held)) {
        throw new EmulatorException(
            "there is no input '"
                + held
                + "' whose theta could be held; use one of "
                + String.join(", ", names));
      }
    }
    return IntStream.range(0, names.size())
        .filter(i -> !options.holdsAllTheta && !options.heldInputs.contains(names.get(i)))
        .boxed()
        .toList();
  }

  /** Starts the means and variances on the runs' own scale, which the spec's may be far from. */
  private Hyperparameters base() {
    Hyperparameters given = untrained.hyperparameters();
    int outputs = given.outputs();
    double[] means = given.means();
    double[][] variance = new double[outputs][outputs];
    double[][] results = runs.outputs();
    for (int output = 0; output < outputs; output++) {
      int own = output;
      // Training names any run that is left out here.
      double[] values =
          Arrays.stream(results)
              .filter(row -> row.length == outputs)
              .mapToDouble(row -> row[own])
              .filter(Double::isFinite)
              .toArray();
      if (values.length > 0 && freeMeans.contains(output)) {
        means[output] = StatUtils.mean(values);
      }
      double spread = values.length > 1 ? StatUtils.variance(values) : 0;
      variance[output][output] =
          spread > 0 && Double.isFinite(spread) ? spread : given.variance(output);
    }
    return (options.holdsVariance ? given : given.withVariance(variance)).withMean(means);
  }

  private Likelihood likelihood(Hyperparameters base, Runs used) {
    // While the noise is unknown, no run can be said to contradict another.
    Predictor trained =
        untrained
            .withHyperparameters(options.estimatesNugget ? base.withNugget(1) : base)
            .train(used);
    return new Likelihood(untrained, new RunSystem(trained), freeMeans, !options.holdsVariance);
  }

  /** Runs that the prior mean and boundaries give exactly say nothing of θ or the variance. */
  private Optional<Hyperparameters> exact(Likelihood likelihood, Hyperparameters base) {
    RunSystem system = likelihood.system;
    DMatrixRMaj residuals = likelihood.residuals(base);
    Set<String> explained =
        new LinkedHashSet<>(definition.outputs().stream().map(Definition.Output::name).toList());
    for (int row = 0; row < system.rows; row++) {
      for (int column = 0; column < system.columns; column++) {
        int output = system.outputOf(row, column);
        if (Math.abs(residuals.get(row, column))
            > 1e-13 * Math.abs(system.results[system.runOf(row)][output])) {
          explained.remove(definition.outputs().get(output).name());
        }
      }
    }
    if (explained.size() == system.outputs) {
      notes.add(
          "a constant mean and the boundaries give every run exactly, so theta and the variance keep the spec's values");
      return Optional.of(untrained.hyperparameters().withMean(base.means()));
    }
    if (!explained.isEmpty() && !options.holdsVariance) {
      throw new EmulatorException(
          String.join(", ", explained)
              + " is constant, or given exactly by the boundaries, so its variance cannot be estimated;"
              + " leave it out of the outputs, or hold the variance");
    }
    return Optional.empty();
  }

  private Hyperparameters search(
      Likelihood likelihood, Hyperparameters base, List<Integer> freeInputs) {
    FitSpace space =
        new FitSpace(
            definition,
            base,
            freeInputs,
            options.oneTheta,
            options.estimatesNugget,
            !definition.sharesWeights() && !options.holdsVariance);
    SplittableRandom random = new SplittableRandom(options.seed);
    boolean sampled = runs.size() > MOST_EXPLORED;
    Ascent ascent = new Ascent(sampled ? likelihood(base, sample(random)) : likelihood, space);
    ascent.value(space.given());
    for (double shift = -4; shift <= 2; shift++) {
      ascent.value(space.start(shift));
    }
    int climbs = 1 + options.restarts;
    double share = (sampled ? 0.3 : 1) / climbs;
    for (int climb = 0; climb < climbs; climb++) {
      double done = climb * share;
      ascent.climb(
          climb == 0 ? ascent.best() : space.start(random),
          fraction -> options.progress.report(done + share * fraction));
    }
    if (sampled) {
      double[] start = ascent.best();
      ascent = new Ascent(likelihood, space);
      ascent.value(space.start(-4));
      ascent.value(start);
      ascent.climb(ascent.best(), fraction -> options.progress.report(0.3 + 0.7 * fraction));
    }
    if (likelihood.system.rows < 2 * space.size()) {
      notes.add(
          "there are few runs for "
              + space.size()
              + " estimates, so these lean on their prior; validate before trusting them");
    }
    double[] best = ascent.best();
    // Each parameter that the runs determine makes them look easier than fresh points will be.
    double used = ascent.effectiveParameters(best) / likelihood.system.columns;
    double freedom = likelihood.freedom();
    double honest = Math.max(freedom - used, freedom / 4) * freedom / (freedom + used);

    Likelihood.Profile profile = likelihood.at(space.at(best)).orElseThrow();
    if (profile.leansOnJitter() && !options.estimatesNugget) {
      notes.add(
          "the runs determine each other to about five digits; if they were rounded or solved less exactly than that, estimate a nugget, or the variances will be too small");
    }
    return profile.estimate(honest);
  }

  private Runs sample(SplittableRandom random) {
    int[] chosen = random.ints(0, runs.size()).distinct().limit(MOST_EXPLORED).toArray();
    double[][] inputs = runs.inputs();
    double[][] outputs = runs.outputs();
    return Runs.of(
            Arrays.stream(chosen).mapToObj(run -> inputs[run]).toArray(double[][]::new),
            Arrays.stream(chosen).mapToObj(run -> outputs[run]).toArray(double[][]::new))
        .labelled(Arrays.stream(chosen).mapToObj(runs::label).toList());
  }
}
