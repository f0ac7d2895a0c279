package dev.selvage.analysis.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.matching.Criterion;
import dev.selvage.analysis.internal.matching.MatchProgress;
import dev.selvage.analysis.internal.matching.Misfit;
import dev.selvage.analysis.internal.matching.Placement;
import dev.selvage.analysis.internal.matching.Target;
import dev.selvage.internal.assembly.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Between the points that a match searches, and the simulator's points at the observed settings.
 */
public final class Settings {
  /** Wide enough for a round trip through a spreadsheet, as a share of a range. */
  private static final double ROUNDING = 1e-9;

  private final Criterion observed;
  private final Definition spec;
  private final Map<Map<String, Double>, Placement> placements = new LinkedHashMap<>();

  public Settings(Criterion observed) {
    this.observed = observed;
    spec = observed.observations.get(0).emulator().definition();
    observed.observations.forEach(
        each ->
            placements.computeIfAbsent(
                each.setting(), setting -> new Placement(observed.definition, spec, setting)));
  }

  /** Returns a point at each of the observed settings. */
  public double[][] rowsOf(double[] point) {
    return placements.values().stream()
        .map(placement -> placement.of(point))
        .toArray(double[][]::new);
  }

  /** As {@link #searched}, with each distinct point once. */
  public double[][] distinct(double[][] rows) {
    Set<double[]> seen = new TreeSet<>(Arrays::compare);
    return Stream.of(searched(rows)).filter(seen::add).toArray(double[][]::new);
  }

  /** Returns the searched inputs of some of the simulator's points. */
  public double[][] searched(double[][] rows) {
    return new Placement(spec, observed.definition, Map.of()).of(rows);
  }

  /** Compares a wave's runs with the observations. The model gives their noise, if that counts. */
  public List<MatchProgress.Run> judge(
      List<RunLog.Entry> runs, double[][] design, Predictor model) {
    return runs.stream()
        .filter(run -> run.number() <= design.length)
        .map(run -> judge(run, design[run.number() - 1], model))
        .toList();
  }

  /**
   * The same for runs that were made before the match, as wave 0. Rows at one searched point are
   * one run.
   */
  public List<MatchProgress.Run> judge(Runs earlier, Predictor model) {
    double[][] rows = earlier.inputs();
    double[][] results = earlier.outputs();
    double[][] points = searched(rows);
    Map<double[], List<Integer>> groups = new TreeMap<>(Arrays::compare);
    IntStream.range(0, rows.length)
        .forEach(row -> groups.computeIfAbsent(points[row], point -> new ArrayList<>()).add(row));

    List<MatchProgress.Run> judged = new ArrayList<>();
    groups.forEach(
        (point, own) ->
            judged.add(
                judge(
                    new RunLog.Entry(
                        0,
                        own.get(0) + 1,
                        own.stream().map(row -> rows[row]).toArray(double[][]::new),
                        own.stream().map(row -> results[row]).toArray(double[][]::new)),
                    point,
                    model)));
    return judged;
  }

  private MatchProgress.Run judge(RunLog.Entry run, double[] point, Predictor model) {
    List<Target> targets = observed.observations;
    double[] results = new double[targets.size()];
    List<double[]> misfits = new ArrayList<>();
    for (int k = 0; k < results.length; k++) {
      Target target = targets.get(k).of(model);
      double[] x = requireNonNull(placements.get(target.setting())).of(point);
      results[k] =
          IntStream.range(0, run.points().length)
              .filter(row -> isAt(run.points()[row], x))
              .mapToDouble(row -> run.results()[row][target.output()])
              .findFirst()
              .orElse(Double.NaN);
      Target own = target.ofPart();
      double noise =
          observed.noise == Criterion.Noise.COUNTED
              ? View.latentOf(own.emulator()).noise(x, own.output(), own.output())
              : 0;
      // A result that is missing cannot match.
      misfits.add(
          new double[] {
            Double.isNaN(results[k])
                ? Double.POSITIVE_INFINITY
                : new Misfit(own).ofResult(results[k], noise)
          });
    }
    return new MatchProgress.Run(
        run.wave(),
        run.number(),
        point,
        results,
        run.failed(),
        observed.ranked(1, misfits, List::of)[0]);
  }

  private boolean isAt(double[] row, double[] x) {
    return IntStream.range(0, x.length)
        .allMatch(
            input ->
                Math.abs(
                        spec.inputs().get(input).fractionOf(row[input])
                            - spec.inputs().get(input).fractionOf(x[input]))
                    <= ROUNDING);
  }
}
