package dev.selvage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs of the simulator: an immutable copy of their inputs and outputs. */
public final class Runs {
  private final double[][] inputs;
  private final double[][] outputs;
  private final List<String> labels;
  private final double[][] failures;

  private Runs(double[][] inputs, double[][] outputs, List<String> labels, double[][] failures) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.labels = labels;
    this.failures = failures;
  }

  /** Returns runs with one output each. */
  public static Runs of(double[][] inputs, double[] outputs) {
    return of(
        inputs, Arrays.stream(outputs).mapToObj(y -> new double[] {y}).toArray(double[][]::new));
  }

  /** Returns runs with a row of outputs each. */
  public static Runs of(double[][] inputs, double[][] outputs) {
    if (inputs.length != outputs.length) {
      throw new EmulatorException(
          "there are inputs for "
              + inputs.length
              + " runs and outputs for "
              + outputs.length
              + "; give both for every run");
    }
    return new Runs(
        copy(inputs),
        copy(outputs),
        IntStream.range(0, inputs.length).mapToObj(run -> "runs[" + run + "]").toList(),
        new double[0][]);
  }

  /** Returns these runs with a name for each, such as a file and line, for use in messages. */
  public Runs labelled(List<String> labels) {
    if (labels.size() != size()) {
      throw new EmulatorException(
          "there are " + labels.size() + " labels for " + size() + " runs; give one for each");
    }
    return new Runs(inputs, outputs, List.copyOf(labels), failures);
  }

  /**
   * Returns these runs with some more points at which the simulator failed. They change no
   * prediction; a trained emulator remembers them, and designs keep away from them. A point at
   * which a run succeeded does not count.
   */
  public Runs withFailures(double[][] points) {
    if (failures.length + points.length == 0) {
      return this;
    }
    Set<double[]> seen = new TreeSet<>(Arrays::compare);
    seen.addAll(Arrays.asList(inputs));
    return new Runs(
        inputs,
        outputs,
        labels,
        Stream.of(join(failures, copy(points))).filter(seen::add).toArray(double[][]::new));
  }

  /** Returns these runs followed by others. */
  public Runs plus(Runs others) {
    return new Runs(
            join(inputs, others.inputs),
            join(outputs, others.outputs),
            Stream.concat(labels.stream(), others.labels.stream()).toList(),
            failures)
        .withFailures(others.failures);
  }

  /** Returns the number of runs, without those that failed. */
  public int size() {
    return inputs.length;
  }

  /** Returns a copy of the inputs, a row for each run. */
  public double[][] inputs() {
    return copy(inputs);
  }

  /** Returns a copy of the outputs, a row for each run. */
  public double[][] outputs() {
    return copy(outputs);
  }

  /** Returns a copy of the points at which the simulator failed. */
  public double[][] failures() {
    return copy(failures);
  }

  /** Returns the name by which messages call a run. */
  public String label(int run) {
    return labels.get(run);
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  private static double[][] join(double[][] first, double[][] second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new);
  }
}
