package dev.selvage.examples;

import dev.selvage.Emulator;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.Candidates;
import dev.selvage.analysis.Design;
import dev.selvage.analysis.Fit;
import dev.selvage.analysis.Implausibility;
import dev.selvage.analysis.Observation;
import dev.selvage.analysis.Progress;
import dev.selvage.analysis.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * History matching on Arabidopsis, wave after wave, against observations that were made from a
 * known input.
 */
public final class HistoryMatch {
  private static final int RUNS_PER_WAVE = 50;
  private static final int MOST_WAVES = 12;
  private static final int SEEDS = 20;
  private static final int POINTS = 250;
  private static final double GOAL = 1e-6;

  /** Of the measurement's error, and of the discrepancy. */
  private static final double SD = 0.002;

  /** Wider than the usual 3, because the truth must pass dozens of tests. */
  private static final double CUTOFF = 4;

  /** What the waves so far leave of the space, and the true input's implausibility. */
  record Wave(int runs, double volume, double truth) {}

  private final List<Measurement> measurements;
  private final long seed;
  private final double[] truth;
  private final double[] observed;

  HistoryMatch(List<Measurement> measurements, long seed) {
    this.measurements = measurements;
    this.seed = seed;
    truth = new Candidates(measurements.get(0).bounded().definition(), -seed).range(0, 1)[0];
    SplittableRandom random = new SplittableRandom(seed);
    observed =
        measurements.stream()
            .mapToDouble(each -> each.simulate(truth) + SD * random.nextGaussian())
            .toArray();
  }

  /**
   * Goes on until the region is smaller than a goal. Each wave's new runs are survivors of those
   * before.
   */
  List<Wave> waves(boolean withBoundaries, double goal) {
    Emulator plain = new ArabidopsisPriorEmulator();
    List<double[]> points = new ArrayList<>();
    List<Implausibility> tests = new ArrayList<>();
    List<Wave> waves = new ArrayList<>();
    double[][] next = Design.maximin(plain, RUNS_PER_WAVE, seed, Progress.NONE);
    while (true) {
      points.addAll(List.of(next));
      tests.add(
          Implausibility.of(
              IntStream.range(0, observed.length)
                  .mapToObj(
                      k ->
                          observe(
                              k, withBoundaries ? measurements.get(k).bounded() : plain, points))
                  .toArray(Observation[]::new)));
      Implausibility all =
          tests.stream().reduce(Implausibility::and).orElseThrow().withCutoff(CUTOFF);
      Region region =
          Region.find(all, POINTS, seed, Runtime.getRuntime().availableProcessors(), Progress.NONE);
      waves.add(new Wave(points.size(), region.volume(), all.at(new double[][] {truth})[0]));

      if (region.volume() < goal || waves.size() == MOST_WAVES) {
        return waves;
      }
      next = Arrays.copyOf(region.points(), RUNS_PER_WAVE);
    }
  }

  private Observation observe(int number, Emulator untrained, List<double[]> points) {
    Runs runs =
        Runs.of(
            points.toArray(double[][]::new),
            points.stream().mapToDouble(measurements.get(number)::simulate).toArray());
    Predictor fitted = new Fit().seed(seed).run(untrained, runs).emulator();
    return new Observation(
        fitted, fitted.definition().outputs().get(0).name(), observed[number], SD * SD, SD * SD);
  }

  public static void main(String[] arguments) {
    List<Measurement> measurements =
        List.of(
            Measurement.auxin(0.1),
            Measurement.auxin(0.3),
            Measurement.cytokinin(0.1),
            Measurement.cytokinin(0.3),
            Measurement.ethylene(0.1),
            Measurement.ethylene(0.5),
            Measurement.ethylene(2));
    System.out.println(
        "| Seed | Boundaries | Left by wave 1 | Runs to a millionth | Truth |\n|---|---|---|---|---|");
    for (int seed = 1; seed <= SEEDS; seed++) {
      HistoryMatch match = new HistoryMatch(measurements, seed);
      for (boolean withBoundaries : List.of(true, false)) {
        List<Wave> waves = match.waves(withBoundaries, GOAL);
        System.out.printf(
            Locale.ROOT,
            "| %d | %s | %.1e | %.0f | %.2f |%n",
            seed,
            withBoundaries ? "with" : "without",
            waves.get(0).volume(),
            runsToGoal(waves),
            waves.get(waves.size() - 1).truth());
      }
    }
  }

  /** Interpolates the logarithm of the volume within the last wave. */
  private static double runsToGoal(List<Wave> waves) {
    Wave last = waves.get(waves.size() - 1);
    double before = waves.size() == 1 ? 1 : waves.get(waves.size() - 2).volume();
    return last.runs()
        - RUNS_PER_WAVE * (1 - Math.log(before / GOAL) / Math.log(before / last.volume()));
  }
}
