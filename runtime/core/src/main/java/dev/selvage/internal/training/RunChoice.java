package dev.selvage.internal.training;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.definition.Meeting;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.definition.Points;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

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
  private final Runs runs;
  private final boolean noisy;
  private final double[] spreads;
  private final BitSet setAside = new BitSet();
  private final List<String> faults = new ArrayList<>();

  private RunChoice(Generated generated, Runs runs) {
    this.generated = generated;
    this.runs = runs;
    metric = generated.metric();
    inputs = runs.inputs();
    results = runs.outputs();
    spreads = Spread.of(runs, metric.hyperparameters);
    noisy = metric.hyperparameters.nugget() > 0;
    for (int run = 0; run < inputs.length; run++) {
      checkValues(run);
    }
    throwAny(faults);
  }

  /** Returns the results that training uses, or fails with each run that is at fault. */
  public static Selection select(Generated generated, Runs runs) {
    return new RunChoice(generated, runs).select();
  }

  private Selection select() {
    List<String> notes = new ArrayList<>();
    note(runs, onBoundaries(), "on a boundary, and agreeing with it").ifPresent(notes::add);
    if (!noisy) {
      note(runs, repeats(), "repeating an earlier run, and agreeing with it").ifPresent(notes::add);
    }
    throwAny(faults);
    return new Selection(generated, runs, setAside, Optional.empty(), List.copyOf(notes));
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
        if (Meeting.differ(
            results[run][output], means[at], allowed(output, metric.hyperparameters.nugget()))) {
          fault(
              run,
              "the run lies on boundary "
                  + boundary.get().name()
                  + ", where "
                  + outputName(output)
                  + " is "
                  + means[at]
                  + ", but it has "
                  + results[run][output]
                  + "; correct the run or the"
                  + " boundary, or raise the prior's tolerance or nugget");
        } else if (!noisy) {
          // A noisy run stays: the matrix can take it, and it tells of the noise in other outputs.
          setAside.set(at);
          found.add(run);
        }
      }
    }
    return found;
  }

  private Set<Integer> repeats() {
    Set<Integer> found = new TreeSet<>();
    int[] first = Replicates.firstAtSamePoint(metric, inputs);
    for (int run = 0; run < inputs.length; run++) {
      if (first[run] != run) {
        compareRepeat(run, first[run]);
        setAside.set(run * metric.outputs, (run + 1) * metric.outputs);
        found.add(run);
      }
    }
    return found;
  }

  private void compareRepeat(int run, int earlier) {
    for (int output = 0; output < metric.outputs; output++) {
      double allowed = allowed(output, metric.hyperparameters.roughness());
      if (Meeting.differ(results[run][output], results[earlier][output], allowed)) {
        fault(
            run,
            "the run repeats the inputs of "
                + runs.label(earlier)
                + ", but "
                + outputName(output)
                + " is "
                + results[run][output]
                + " here and "
                + results[earlier][output]
                + " there; remove one, or give the prior a nugget if the simulator is noisy");
      }
    }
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
   * Returns how far two statements of a value may differ. A fit that shrinks σ must not turn
   * rounding into a fault.
   */
  private double allowed(int output, double noise) {
    return metric.structure.tolerance() * Math.max(metric.deviations[output], spreads[output])
        + NOISE_ALLOWANCE * Math.sqrt(noise) * metric.deviations[output];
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
