package dev.selvage.analysis;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Estimates hyperparameters by the likelihood of runs given the boundaries, with a weak prior on θ.
 *
 * <pre>{@code
 * Hyperparameters fitted = new Fit().run(emulator, runs).hyperparameters();
 * Emulator trained = emulator.withHyperparameters(fitted).train(runs);
 * }</pre>
 *
 * <p>The setters change this object and return it. What is held keeps the emulator's value.
 */
public final class Fit {
  boolean holdsAllTheta;
  final Set<String> heldInputs = new TreeSet<>();
  boolean holdsVariance;
  boolean holdsMean;
  boolean oneTheta;
  boolean estimatesNugget;
  int restarts = 2;
  long seed = 1;
  Progress progress = Progress.NONE;

  /** Makes a fit of a θ for each input, the variance and any constant means. */
  public Fit() {}

  /** Holds the θ of the named inputs, or of all inputs if none is named. */
  public Fit holdTheta(String... inputs) {
    holdsAllTheta |= inputs.length == 0;
    heldInputs.addAll(List.of(inputs));
    return this;
  }

  /** Holds σ², or Σ. */
  public Fit holdVariance() {
    holdsVariance = true;
    return this;
  }

  /** Holds the constant means. A prior mean that varies is always held. */
  public Fit holdMean() {
    holdsMean = true;
    return this;
  }

  /** Estimates one θ for all the inputs that are not held. */
  public Fit oneTheta() {
    oneTheta = true;
    return this;
  }

  /** Estimates the nugget too, for a noisy simulator. */
  public Fit estimateNugget() {
    estimatesNugget = true;
    return this;
  }

  /** Sets how many random starts follow the first. The default is 2. */
  public Fit restarts(int restarts) {
    if (restarts < 0) {
      throw new EmulatorException("restarts is " + restarts + "; give 0 or more");
    }
    this.restarts = restarts;
    return this;
  }

  /** Sets the seed of the restarts. The default is 1. */
  public Fit seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets who hears of the progress. */
  public Fit progress(Progress progress) {
    this.progress = progress;
    return this;
  }

  /** Fits an emulator to these runs, and to any that it already has. */
  public Result run(Predictor emulator, Runs runs) {
    return new Fitting(this, emulator.untrained(), emulator.training().runs().plus(runs)).result();
  }

  /** What a fit found. */
  public static final class Result {
    private final Hyperparameters hyperparameters;
    private final double[] influence;
    private final List<String> weakInputs;
    private final List<String> notes;

    Result(Predictor trained, long seed, List<String> notes) {
      hyperparameters = trained.hyperparameters();
      influence = Influence.of(trained, seed);
      List<Definition.Input> inputs = trained.definition().inputs();
      weakInputs =
          IntStream.range(0, influence.length)
              .filter(i -> influence[i] < 1e-3)
              .mapToObj(i -> inputs.get(i).name())
              .toList();
      this.notes = List.copyOf(notes);
    }

    /** Returns the estimates, with what was held. */
    public Hyperparameters hyperparameters() {
      return hyperparameters;
    }

    /**
     * Returns, for each input, the share of the fitted mean's variance over the ranges that it has
     * a part in: its total Sobol index, for the output where that is largest.
     */
    public double[] influence() {
      return influence.clone();
    }

    /** Returns the inputs whose influence is below 0.001. */
    public List<String> weakInputs() {
      return weakInputs;
    }

    /** Returns a sentence for each thing that the runs could not determine well. */
    public List<String> notes() {
      return notes;
    }
  }
}
