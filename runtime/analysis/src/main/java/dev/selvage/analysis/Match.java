package dev.selvage.analysis;

import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.campaign.MatchFolder;
import dev.selvage.internal.training.JoinedRuns;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * History matching in whole waves. Each wave designs runs among the survivors, runs the simulator
 * at the observed settings, fits an emulator automatically, and finds what is left.
 *
 * <pre>{@code
 * Implausibility test = Implausibility.of(new Observation(spec, "f", 0.6, 1e-4, 0).at("t", 1));
 * Match.Result result = new Match(test, simulator).size(40).run(folder);
 * }</pre>
 *
 * <p>The setters change this object and return it. Like {@link Fit#auto}, it needs {@code
 * dev.selvage:selvage-engine} and a JDK.
 */
public final class Match {
  /** The simulator. With several jobs, it is called from as many threads. */
  @FunctionalInterface
  public interface Simulator {
    /**
     * Makes one run, and returns a row of outputs for each point. The points differ only in the
     * observed settings. A run that throws an unchecked exception counts as failed, and so does a
     * result that is NaN. A checked exception stops the match, and the run is made again next time.
     */
    double[][] run(double[][] points) throws IOException, InterruptedException;

    /** Hears that a run is safely on disk, so that any copy of it can go. */
    default void saved(double[][] points) throws IOException {}
  }

  /** Why a match ended. */
  public enum Stop {
    /** It made as many waves as it was asked to. */
    WAVES,
    /** No input is left that could match the observations. */
    EMPTY,
    /** The emulator's variance no longer matters: it expects nine in ten survivors to match. */
    CONVERGED
  }

  final Implausibility test;
  final Simulator simulator;
  Runs earlier;
  int waves = 5;
  int size;
  int jobs = 1;
  long seed = 1;
  Consumer<String> log = line -> {};

  /**
   * Makes a match to a test's observations, with its cut-off, rank and noise. They must all be of
   * one emulator, which stands for the spec and may be untrained.
   */
  public Match(Implausibility test, Simulator simulator) {
    Predictor spec = test.waves.waves.get(0).observations.get(0).emulator();
    if (test.waves.count() > 1
        || test.waves.waves.get(0).observations.stream()
            .anyMatch(each -> !each.emulator().equals(spec))) {
      throw new EmulatorException(
          "the observations are of several emulators or waves; a match starts from one");
    }
    if (spec.definition().outputs().stream().anyMatch(output -> output.errorColumn().isPresent())) {
      throw new EmulatorException(
          "a match does not read stated errors from its simulator; drop the outputs' key error, and pass --noise or --no-noise so that the fit estimates the noise");
    }
    this.test = test;
    this.simulator = simulator;
    earlier = spec.training().runs();
    size = Math.max(20, 10 * test.definition().inputs().size());
  }

  /** Sets the most waves. The default is 5. */
  public Match waves(int waves) {
    this.waves = atLeast(1, "the number of waves", waves);
    return this;
  }

  /**
   * Sets the runs in each wave. The default is ten for each input that is searched, and at least
   * 20.
   */
  public Match size(int size) {
    this.size = atLeast(2, "the size of a wave", size);
    return this;
  }

  /** Sets how many runs are made at once, which does not change the result. The default is 1. */
  public Match jobs(int jobs) {
    this.jobs = atLeast(1, "the number of jobs", jobs);
    return this;
  }

  /** Sets the seed of the designs, fits and searches. The default is 1. */
  public Match seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Adds runs that were made before, beside any that the emulator has. */
  public Match runs(Runs runs) {
    earlier = JoinedRuns.join(earlier, runs).runs();
    return this;
  }

  /** Sets who hears of the progress, a line at a time, on the thread that runs the match. */
  public Match log(Consumer<String> log) {
    this.log = log;
    return this;
  }

  /**
   * Makes the waves, and writes {@code wave-1.json} and so on, {@code runs.csv}, {@code
   * survivors.csv} and {@code report.html} to a folder. Each run is written as it ends, and a match
   * that was stopped goes on from what the folder holds.
   */
  public Result run(Path folder) throws IOException, InterruptedException {
    try (MatchFolder files = new MatchFolder(folder)) {
      return new MatchLoop(this, files).run();
    } catch (CancellationException | ClosedByInterruptException e) {
      if (Thread.interrupted()) {
        throw new InterruptedException("the match was interrupted");
      }
      throw e;
    }
  }

  private static int atLeast(int least, String what, int value) {
    if (value < least) {
      throw new EmulatorException(what + " is " + value + "; give " + least + " or more");
    }
    return value;
  }

  /** What a match left. */
  public static final class Result {
    private final Stop stop;
    private final Implausibility test;
    private final Region region;
    private final List<double[]> matching;
    private final String summary;

    Result(Stop stop, Implausibility test, Region region, List<double[]> matching, String summary) {
      this.stop = stop;
      this.test = test;
      this.region = region;
      this.matching = matching;
      this.summary = summary;
    }

    /** Returns why it ended. */
    public Stop stop() {
      return stop;
    }

    /** Returns the test of all the waves together. */
    public Implausibility test() {
      return test;
    }

    /** Returns what that test does not rule out. */
    public Region region() {
      return region;
    }

    /**
     * Returns the searched inputs of the runs whose own results match the observations, the best
     * first.
     */
    public double[][] matchingRuns() {
      return matching.stream().map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the waves' volumes, why it ended and which runs match, as lines of text. */
    @Override
    public String toString() {
      return summary;
    }
  }
}
