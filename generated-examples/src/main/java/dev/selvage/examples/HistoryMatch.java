package dev.selvage.examples;

import dev.selvage.Emulator;
import dev.selvage.Runs;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Remainder;
import dev.selvage.analysis.Screening;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Two waves of history matching on Arabidopsis, against an observation made from a known input. The
 * emulators with and without the boundaries get the same runs.
 */
public final class HistoryMatch {
  static final int RUNS_PER_WAVE = 50;
  private static final double OBSERVATION_SD = 0.02;
  private static final double DISCREPANCY_SD = 0.02;

  /** The fraction of the space that a wave leaves, and the true input's implausibility. */
  record Outcome(double remaining, double truth) {}

  record Wave(Outcome without, Outcome with) {}

  private final long seed;
  private final int candidates;
  private final double[] truth;
  private final double observed;

  HistoryMatch(long seed, int candidates) {
    this.seed = seed;
    this.candidates = candidates;
    truth = new Candidates(new ArabidopsisEmulator().definition(), -seed).range(0, 1)[0];
    observed =
        ArabidopsisModel.logEthylene(truth)
            + OBSERVATION_SD * new SplittableRandom(seed).nextGaussian();
  }

  List<Wave> waves() {
    Emulator plain = new ArabidopsisPriorEmulator();
    Emulator bounded = new ArabidopsisEmulator();
    Runs first = ArabidopsisModel.run(Design.maximin(plain, RUNS_PER_WAVE, seed, Progress.NONE));
    Emulator plainFirst = fitted(plain, first);
    Emulator boundedFirst = fitted(bounded, first);

    // Designed among the plain emulator's survivors, so that the shared runs do not favour the
    // other.
    double[][] survivors = screen(test(plainFirst)).sample();
    Runs both =
        first.plus(
            ArabidopsisModel.run(
                Design.minimumVariance(plainFirst, RUNS_PER_WAVE, survivors, seed, Progress.NONE)));
    return List.of(
        new Wave(outcome(test(plainFirst)), outcome(test(boundedFirst))),
        new Wave(
            outcome(test(plainFirst, fitted(plain, both))),
            outcome(test(boundedFirst, fitted(bounded, both)))));
  }

  /** Returns the fraction that a perfect emulator would leave, from runs of the simulator. */
  double floor(int runs) {
    double reach = 3 * Math.hypot(OBSERVATION_SD, DISCREPANCY_SD);
    return Arrays.stream(
            new Candidates(new ArabidopsisEmulator().definition(), seed).range(0, runs))
        .parallel()
        .mapToDouble(x -> Math.abs(ArabidopsisModel.logEthylene(x) - observed) <= reach ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private Emulator fitted(Emulator emulator, Runs runs) {
    return emulator
        .withHyperparameters(new Fit().seed(seed).run(emulator, runs).hyperparameters())
        .train(runs);
  }

  /** A point must survive the emulator of every wave so far. */
  private Implausibility test(Emulator... waves) {
    return Implausibility.of(
        Stream.of(waves)
            .map(
                wave ->
                    new Observation(
                        wave,
                        "logET",
                        observed,
                        Math.pow(OBSERVATION_SD, 2),
                        Math.pow(DISCREPANCY_SD, 2)))
            .toArray(Observation[]::new));
  }

  private Remainder screen(Implausibility test) {
    Remainder remainder = new Remainder(test.definition(), seed);
    new Screening(test, candidates, seed)
        .run(
            Runtime.getRuntime().availableProcessors(),
            survivor -> remainder.add(survivor.point()),
            Progress.NONE);
    return remainder;
  }

  private Outcome outcome(Implausibility test) {
    return new Outcome(
        (double) screen(test).count() / candidates, test.at(new double[][] {truth})[0]);
  }

  public static void main(String[] arguments) {
    System.out.println(
        "| Seed | Wave | Runs | Left without boundaries | Left with boundaries | Left by the simulator | Truth without | Truth with |\n"
            + "|---".repeat(8)
            + "|");
    for (int seed = 1; seed <= 3; seed++) {
      HistoryMatch match = new HistoryMatch(seed, 1_000_000);
      List<Wave> waves = match.waves();
      double floor = match.floor(10_000);
      for (int number = 1; number <= waves.size(); number++) {
        Wave wave = waves.get(number - 1);
        System.out.printf(
            Locale.ROOT,
            "| %d | %d | %d | %.1f%% | %.1f%% | %.1f%% | %.2f | %.2f |%n",
            seed,
            number,
            number * RUNS_PER_WAVE,
            100 * wave.without().remaining(),
            100 * wave.with().remaining(),
            100 * floor,
            wave.without().truth(),
            wave.with().truth());
      }
    }
  }
}
