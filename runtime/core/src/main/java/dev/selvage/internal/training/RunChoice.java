package dev.selvage.internal.training;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Intersection;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.noise.RowNoise;
import dev.selvage.internal.update.OutputSpread;
import dev.selvage.internal.update.Replicates;
import dev.selvage.internal.update.RunRows;
import dev.selvage.support.Notes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Checks runs, and sets aside those that repeat another or lie on a boundary. */
public final class RunChoice {

  /**
   * How many standard deviations of noise a run on a boundary, or of roughness a repeat, may be
   * off.
   */
  private static final double NOISE_ALLOWANCE = 6;

  private static final int MOST_FAULTS = 20;
  private static final int MOST_LABELS = 5;

  private final Generated generated;
  private final double[][] inputs;
  private final double[][] results;
  private final Metric metric;
  private final Runs given;
  private final PooledRuns pooled;

  /** The pooled rows, which are what is checked. */
  private final Runs runs;

  private final List<RowNoise> noise;
  private final double[] spreads;
  private final BitSet setAside = new BitSet();
  private final List<String> faults = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final int firstAdded;

  private RunChoice(Generated generated, Runs given, int had) {
    this.generated = generated;
    this.given = given;
    metric = generated.metric();
    pooled =
        metric.noise.replicatesDiffer()
            ? PooledRuns.of(given, metric.structure)
            : PooledRuns.apart(given);
    runs = pooled.rows();
    firstAdded = IntStream.of(pooled.rowOf()).limit(had).max().orElse(-1) + 1;
    inputs = RunRows.inputs(runs);
    results = RunRows.outputs(runs);
    noise = JoinedRuns.noise(runs);
    spreads = OutputSpread.of(runs, metric.hyperparameters);
    for (int run = 0; run < inputs.length; run++) {
      checkValues(run);
    }
    for (double[] failure : runs.failures()) {
      Points.objection(metric.structure, failure)
          .ifPresent(objection -> faults.add("a failed run: " + objection));
    }
    throwAny(faults);
  }

  /** Returns the results that training uses, or fails with each run that is at fault. */
  public static RunSelection select(Generated generated, Runs runs) {
    return select(generated, runs, runs.size());
  }

  /** As that, for an emulator that already has the first so many of the runs. */
  static RunSelection select(Generated generated, Runs runs, int firstAdded) {
    return new RunChoice(generated, runs, firstAdded).select();
  }

  private RunSelection select() {
    note(runs, onBoundaries(), "on a boundary, and agreeing with it").ifPresent(notes::add);
    if (!metric.noise.replicatesDiffer()) {
      note(runs, repeats(), "repeating an earlier run, and agreeing with it").ifPresent(notes::add);
    }
    throwAny(faults);
    return new RunSelection(
        generated, given, pooled, setAside, Optional.empty(), List.copyOf(notes));
  }

  private boolean isExact(int run, int output) {
    return !metric.noise.replicatesDiffer() && noise.get(run).error(output) == 0;
  }

  private void checkValues(int run) {
    Points.objection(metric.structure, inputs[run]).ifPresent(objection -> fault(run, objection));
    if (results[run].length != metric.outputs) {
      fault(run, "the run has " + results[run].length + " outputs; give " + metric.outputs);
      return;
    }
    for (int output = 0; output < metric.outputs; output++) {
      if (!Double.isFinite(results[run][output])) {
        fault(
            run,
            outputName(output) + " is " + results[run][output] + "; leave out runs that failed");
      }
      RowNoise own = noise.get(run);
      if (own.count() > 1
          && !own.scales().get(output).equals(metric.structure.scale(output).word())) {
        fault(
            run,
            "the row is the mean of "
                + own.count()
                + " replicates on the "
                + own.scales().get(output)
                + " scale, which is not this emulator's; give the runs themselves");
      }
    }
    if (noise.get(run).hasErrors() && metric.outputs > 1 && metric.structure.sharesWeights()) {
      fault(
          run,
          "the run has errors, which this class of several outputs cannot take; give an output the key error, and generate the class again");
    }
  }

  private Set<Integer> onBoundaries() {
    Set<Integer> found = new TreeSet<>();
    double[] means = new double[inputs.length * metric.outputs];
    generated.predict(inputs, 0, inputs.length, means, null);
    for (int run = 0; run < inputs.length; run++) {
      for (int output = 0; output < metric.outputs; output++) {
        Optional<Definition.Boundary> boundary = metric.boundaryUnder(inputs[run], output);
        if (boundary.isEmpty()) {
          continue;
        }
        int at = run * metric.outputs + output;
        Supplier<String> conflict =
            onBoundary(boundary.get(), output, means[at], results[run][output]);
        double stated = Math.pow(noise.get(run).error(output) / metric.deviations[output], 2);
        requireAgreement(
            run, output, means[at], metric.noise.nuggetAt(inputs[run]) + stated, conflict);
        double error =
            Math.sqrt(metric.noise.nuggetAt(inputs[run]) / noise.get(run).count())
                * metric.deviations[output];
        if (noise.get(run).count() > 1
            && Intersection.differ(
                results[run][output],
                means[at],
                NOISE_ALLOWANCE * error + metric.structure.tolerance() * spreads[output])) {
          warn(
              run,
              "as the mean of its " + noise.get(run).count() + " replicates, " + conflict.get());
        }
        if (isExact(
            run,
            output)) { // A noisy run stays: the matrix can take it, and it tells of the noise in
          // other outputs.
          setAside.set(at);
          found.add(run);
        }
      }
    }
    return found;
  }

  private Supplier<String> onBoundary(
      Definition.Boundary boundary, int output, double known, double result) {
    return () ->
        "the run lies on boundary "
            + boundary.name()
            + ", where "
            + outputName(output)
            + " is "
            + known
            + ", but it has "
            + result
            + "; correct the run or the boundary, or raise the prior's tolerance or nugget";
  }

  private Set<Integer> repeats() {
    Set<Integer> found = new TreeSet<>();
    int[] first = Replicates.firstAtSamePoint(metric, inputs);
    // For each output at each point, the first run that gives it exactly.
    Map<Integer, Integer> exact = new HashMap<>();
    for (int run = 0; run < inputs.length; run++) {
      for (int output = 0; output < metric.outputs; output++) {
        requireEqualReplicates(run, output);
        Integer earlier =
            isExact(run, output)
                ? exact.putIfAbsent(first[run] * metric.outputs + output, run)
                : null;
        if (earlier != null) {
          requireAgreement(
              run,
              output,
              results[earlier][output],
              metric.noise.roughness(),
              repeating(run, earlier, output));
          setAside.set(run * metric.outputs + output);
          found.add(run);
        }
      }
    }
    return found;
  }

  private void requireEqualReplicates(int run, int output) {
    double sd = Math.sqrt(noise.get(run).scatter(output) / noise.get(run).count());
    requireAgreement(
        run,
        output,
        results[run][output] + sd,
        metric.noise.roughness(),
        () ->
            "the row is the mean of replicates that differ in "
                + outputName(output)
                + "; give the prior a nugget, or fit with --auto");
  }

  private Supplier<String> repeating(int run, int earlier, int output) {
    return () ->
        "the run repeats the inputs of "
            + runs.label(earlier)
            + ", but "
            + outputName(output)
            + " is "
            + results[run][output]
            + " here and "
            + results[earlier][output]
            + " there; remove one or, if the simulator is noisy, give the prior a nugget or fit with --auto";
  }

  static Optional<String> note(Runs runs, Collection<Integer> found, String reason) {
    if (found.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "set aside "
            + found.size()
            + (found.size() == 1 ? " run " : " runs ")
            + reason
            + ": "
            + found.stream().limit(MOST_LABELS).map(runs::label).collect(joining(", "))
            + (found.size() > MOST_LABELS ? " and others" : ""));
  }

  /**
   * Compares a result with another statement of it. The tolerance is a share of the runs' spread,
   * or of the spec's own prior deviation if that is larger. A fitted deviation can be so large that
   * anything would agree. Models were once saved with runs that only it admits, so those get a
   * warning, unless they are being added.
   */
  private void requireAgreement(
      int run, int output, double other, double variance, Supplier<String> conflict) {
    double deviation = metric.deviations[output];
    double tolerance = metric.structure.tolerance();
    double allowance = NOISE_ALLOWANCE * Math.sqrt(variance) * deviation;
    double result = results[run][output];
    if (!Intersection.differ(result, other, tolerance * spreads[output] + allowance)) {
      return;
    }
    boolean fitted =
        metric.hyperparameters.variance(output)
            != metric.structure.hyperparameters().variance(output);
    if (Intersection.differ(result, other, tolerance * deviation + allowance)
        || (fitted && run >= firstAdded)) {
      // Only the first few are shown, and a noisy table may have a fault on every line.
      fault(run, faults.size() < MOST_FAULTS ? conflict.get() : "");
    } else if (fitted) {
      warn(run, conflict.get());
    }
  }

  private void warn(int run, String message) {
    if (notes.stream().filter(Notes::isWarning).count() < MOST_LABELS) {
      notes.add(Notes.warning(runs.label(run) + ": " + message));
    }
  }

  private void fault(int run, String message) {
    faults.add(runs.label(run) + ": " + message);
  }

  /** Fails with the first of some faults, if there are any. */
  public static void throwAny(List<String> faults) {
    if (!faults.isEmpty()) {
      throw new EmulatorException(
          faults.stream().limit(MOST_FAULTS).collect(joining("\n"))
              + (faults.size() > MOST_FAULTS
                  ? "\nand " + (faults.size() - MOST_FAULTS) + " more"
                  : ""));
    }
  }

  private String outputName(int output) {
    return metric.structure.emulatedName(output);
  }
}
