package dev.selvage.analysis;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.choice.AutoFit;
import dev.selvage.analysis.internal.choice.Refit;
import dev.selvage.analysis.internal.fit.FitSummary;
import dev.selvage.analysis.internal.fit.Fitted;
import dev.selvage.analysis.internal.search.FitOptions;
import java.util.List;
import java.util.Optional;

/**
 * Estimates hyperparameters by the likelihood of runs given the boundaries, with weak priors, and
 * widens the variance until it covers the errors of cross-validation. It uses all cores.
 *
 * <pre>{@code
 * Hyperparameters fitted = new Fit().run(emulator, runs).hyperparameters();
 * Emulator trained = emulator.withHyperparameters(fitted).train(runs);
 * }</pre>
 *
 * <p>The setters change this object and return it. What is held keeps the emulator's value.
 */
public final class Fit {
  final FitOptions options = new FitOptions();

  /**
   * Makes a fit of a θ for each input, the variance, any constant means and, if needed, the
   * roughness.
   */
  public Fit() {}

  /**
   * Also chooses, for each output, what the spec leaves unsaid: the kernel, warps, scales, how to
   * use each boundary, which inputs to drop, and how the noise and the variance vary. The result's
   * {@link Result#emulator} is then of a class of its own, and where outputs are fitted apart a run
   * may have NaN for some. It needs {@code dev.selvage:selvage-engine}, and a JDK.
   */
  public Fit auto() {
    options.automatic = true;
    return this;
  }

  /** Holds the θ and any warp of the named inputs, or of all inputs if none is named. */
  public Fit holdTheta(String... inputs) {
    options.holdsAllTheta |= inputs.length == 0;
    options.heldInputs.addAll(List.of(inputs));
    return this;
  }

  /** Holds σ², or Σ. */
  public Fit holdVariance() {
    options.holdsVariance = true;
    return this;
  }

  /** Holds the constant means. A prior mean that varies is always held. */
  public Fit holdMean() {
    options.holdsMean = true;
    return this;
  }

  /**
   * Holds the roughness, as is always done for one above 0 in the spec. One of 0 is raised to 1e-11
   * if the matrix needs that.
   */
  public Fit holdRoughness() {
    options.holdsRoughness = true;
    return this;
  }

  /**
   * Holds the nugget. Otherwise an automatic fit estimates again one that an earlier fit estimated.
   */
  public Fit holdNugget() {
    options.holdsNugget = true;
    return this;
  }

  /** Estimates one θ for all the inputs that are not held. */
  public Fit oneTheta() {
    options.oneTheta = true;
    return this;
  }

  /** Estimates the nugget too, for a noisy simulator. */
  public Fit estimateNugget() {
    options.estimatesNugget = true;
    return this;
  }

  /** Forces a route. Otherwise the fit takes the one that suits the runs. */
  public Fit route(Route route) {
    options.route = Optional.of(route);
    return this;
  }

  /** Sets how many random starts follow the smooth and the rough one. The default is 2. */
  public Fit restarts(int restarts) {
    if (restarts < 0) {
      throw new EmulatorException("restarts is " + restarts + "; give 0 or more");
    }
    options.restarts = restarts;
    return this;
  }

  /** Sets the seed of the restarts and folds. The default is 1. */
  public Fit seed(long seed) {
    options.seed = seed;
    return this;
  }

  /** Sets who hears of the progress. */
  public Fit progress(Progress progress) {
    options.progress = progress::report;
    return this;
  }

  /**
   * Fits an emulator to these runs, and to any that it already has. If the new runs show that an
   * input matters which an automatic fit had dropped, the result's {@link Result#emulator} is of a
   * class that has it again, and a note says so.
   *
   * @throws java.util.concurrent.CancellationException if this thread is interrupted, which it then
   *     stays
   */
  public Result run(Predictor emulator, Runs runs) {
    Fitted fitted =
        options.automatic ? AutoFit.of(options, emulator, runs) : Refit.of(options, emulator, runs);
    Result result = new Result(new FitSummary(fitted.withWarnings(emulator), options));
    options.progress.accept(1);
    return result;
  }

  /** What a fit found. */
  public static final class Result {
    private final FitSummary summary;

    Result(FitSummary summary) {
      this.summary = summary;
    }

    /** Returns the emulator with the estimates, trained on the runs. */
    public Predictor emulator() {
      return summary.fitted.trained();
    }

    /**
     * Returns the estimates, with what was held. After {@link #auto}, they suit only {@link
     * #emulator}.
     */
    public Hyperparameters hyperparameters() {
      return emulator().hyperparameters();
    }

    /**
     * Returns, for each input, the share of the fitted mean's variance over the ranges that it has
     * a part in: its total Sobol index, for the output where that is largest.
     */
    public double[] influence() {
      return summary.influence();
    }

    /** Returns the inputs whose influence is below 0.001. */
    public List<String> weakInputs() {
      return summary.weakInputs();
    }

    /**
     * Returns a sentence for each thing that the runs could not determine well. One that starts
     * with "warning: " names results that are out of line, or that the emulator did not expect.
     */
    public List<String> notes() {
      return summary.fitted.notes();
    }

    /** Returns the estimates, the influences and the cross-validation as one JSON object. */
    public String toJson() {
      return summary.json();
    }

    /** Returns the same as text. */
    @Override
    public String toString() {
      return summary.toString();
    }
  }
}
