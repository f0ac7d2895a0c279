package dev.selvage.spi;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Runs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Checks runs, and sets aside those that repeat another or lie on a boundary. */
final class RunScreen {
  /** Points whose correlation is this close to 1 are one point to double precision. */
  private static final double COINCIDENT = 1e-14;

  /** How many standard deviations of noise a run on a boundary may be off. */
  private static final double NOISE_ALLOWANCE = 6;

  private static final int MOST_FAULTS = 20;
  private static final int MOST_LABELS = 5;

  final double[][] inputs;
  final double[][] results;

  /** The means and variances at the runs, adjusted by the boundaries, in the order of a batch. */
  final double[] means;

  final double[] variances;
  private final Metric metric;
  private final Runs runs;
  private final boolean noisy;
  private final BitSet setAside = new BitSet();
  private final List<String> faults = new ArrayList<>();

  RunScreen(GeneratedPredictor emulator, Runs runs) {
    this.runs = runs;
    metric = emulator.metric;
    inputs = runs.inputs();
    results = runs.outputs();
    noisy = metric.hyperparameters.nugget() > 0;
    for (int run = 0; run < inputs.length; run++) {
      checkValues(run);
    }
    throwFaults();
    means = new double[inputs.length * metric.outputs];
    variances = new double[means.length];
    emulator.predict(inputs, means, variances);
  }

  Selection select() {
    List<String> notes = new ArrayList<>();
    note(notes, onBoundaries(), "on a boundary, and agreeing with it");
    if (!noisy) {
      note(notes, repeats(), "repeating an earlier run, and agreeing with it");
    }
    throwFaults();
    return new Selection(runs, metric.outputs, setAside, 0, List.copyOf(notes));
  }

  private void checkValues(int run) {
    Points.objection(metric.layout, inputs[run]).ifPresent(objection -> fault(run, objection));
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
    double allowed =
        metric.layout.tolerance() + NOISE_ALLOWANCE * Math.sqrt(metric.hyperparameters.nugget());
    for (int run = 0; run < inputs.length; run++) {
      for (int output = 0; output < metric.outputs; output++) {
        int at = run * metric.outputs + output;
        Definition.Boundary boundary = boundaryUnder(inputs[run], output);
        if (boundary == null) {
          continue;
        }
        if (Meeting.differ(results[run][output], means[at], allowed * metric.deviations[output])) {
          fault(
              run,
              "the run lies on boundary "
                  + boundary.name()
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

  private Definition.@Nullable Boundary boundaryUnder(double[] x, int output) {
    for (Definition.Boundary boundary : metric.layout.boundaries()) {
      double separation = 0;
      for (Map.Entry<Integer, Double> pin : boundary.pins().entrySet()) {
        separation += metric.separation(pin.getKey(), x[pin.getKey()], pin.getValue());
      }
      if (separation <= COINCIDENT && boundary.values().containsKey(output)) {
        return boundary;
      }
    }
    return null;
  }

  /** Sorts the runs along a skew direction, so that only neighbours in that order can coincide. */
  private Set<Integer> repeats() {
    double[] direction = new SplittableRandom(1).doubles(metric.inputs, 0.5, 1).toArray();
    double[] keys = new double[inputs.length];
    for (int run = 0; run < inputs.length; run++) {
      for (int input = 0; input < metric.inputs; input++) {
        keys[run] +=
            direction[input] * metric.distance(input, inputs[run][input], inputs[0][input]);
      }
    }
    double window = 2 * Math.sqrt(COINCIDENT * metric.inputs);
    TreeMap<Double, List<Integer>> kept = new TreeMap<>();
    Set<Integer> found = new TreeSet<>();
    for (int run = 0; run < inputs.length; run++) {
      double[] x = inputs[run];
      Optional<Integer> earlier =
          kept.subMap(keys[run] - window, true, keys[run] + window, true).values().stream()
              .flatMap(List::stream)
              .filter(other -> coincide(x, inputs[other]))
              .findFirst();
      if (earlier.isEmpty()) {
        kept.computeIfAbsent(keys[run], key -> new ArrayList<>()).add(run);
      } else {
        compareRepeat(run, earlier.get());
        setAside.set(run * metric.outputs, (run + 1) * metric.outputs);
        found.add(run);
      }
    }
    return found;
  }

  private boolean coincide(double[] x, double[] other) {
    double separation = 0;
    for (int input = 0; input < x.length; input++) {
      separation += metric.separation(input, x[input], other[input]);
    }
    return separation <= COINCIDENT;
  }

  private void compareRepeat(int run, int earlier) {
    for (int output = 0; output < metric.outputs; output++) {
      double allowed = metric.layout.tolerance() * metric.deviations[output];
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

  private void note(List<String> notes, Set<Integer> found, String reason) {
    if (!found.isEmpty()) {
      notes.add(
          "set aside "
              + found.size()
              + (found.size() == 1 ? " run " : " runs ")
              + reason
              + ": "
              + found.stream().limit(MOST_LABELS).map(runs::label).collect(joining(", "))
              + (found.size() > MOST_LABELS ? " and others" : ""));
    }
  }

  private void fault(int run, String message) {
    faults.add(runs.label(run) + ": " + message);
  }

  private void throwFaults() {
    if (!faults.isEmpty()) {
      throw new EmulatorException(
          faults.stream().limit(MOST_FAULTS).collect(joining("\n"))
              + (faults.size() > MOST_FAULTS
                  ? "\nand " + (faults.size() - MOST_FAULTS) + " more"
                  : ""));
    }
  }

  private String outputName(int output) {
    return metric.layout.outputs().get(output).name();
  }
}
