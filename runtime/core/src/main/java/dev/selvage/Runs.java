package dev.selvage;

import dev.selvage.internal.noise.Hidden;
import dev.selvage.internal.noise.RowNoise;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs of the simulator: an immutable copy of their inputs and outputs. A saved model with
 * thousands of replicates gives back one row for each point, which stands for them all.
 */
public final class Runs {
  static {
    Hidden.ROW_NOISE.grant(Runs.class, runs -> runs.noise, Runs::withNoise);
    Hidden.INPUTS.grant(
        Runs.class, runs -> runs.inputs, (runs, other) -> runs.with(other, runs.outputs));
    Hidden.OUTPUTS.grant(
        Runs.class, runs -> runs.outputs, (runs, other) -> runs.with(runs.inputs, other));
  }

  private final double[][] inputs;
  private final double[][] outputs;
  private final List<RowNoise> noise;
  private final IntFunction<String> labels;
  private final double[][] failures;

  private Runs(
      double[][] inputs,
      double[][] outputs,
      List<RowNoise> noise,
      IntFunction<String> labels,
      double[][] failures) {
    this.noise = noise;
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
        Collections.nCopies(inputs.length, RowNoise.UNSTATED),
        run -> "runs[" + run + "]",
        new double[0][]);
  }

  /** Returns these runs with a name for each, such as a file and line, for use in messages. */
  public Runs labelled(List<String> labels) {
    if (labels.size() != size()) {
      throw new EmulatorException(
          "there are " + labels.size() + " labels for " + size() + " runs; give one for each");
    }
    return new Runs(inputs, outputs, noise, List.copyOf(labels)::get, failures);
  }

  /**
   * Returns these runs with a standard error for each result, in its natural units. Its square adds
   * to that run's noise, beside any nugget.
   */
  public Runs withErrors(double[][] errors) {
    if (errors.length != size()) {
      throw new EmulatorException(
          "there are errors for " + errors.length + " of " + size() + " runs; give a row for each");
    }
    for (int run = 0; run < errors.length; run++) {
      if (errors[run].length != outputs[run].length
          || !DoubleStream.of(errors[run])
              .allMatch(error -> error >= 0 && Double.isFinite(error * error))) {
        throw new EmulatorException(
            label(run)
                + ": the errors are "
                + Arrays.toString(errors[run])
                + "; give a number from 0 to 1e150 for each result");
      }
    }
    return withNoise(
        IntStream.range(0, size())
            .mapToObj(run -> noise.get(run).withErrors(errors[run].clone()))
            .toList());
  }

  private Runs with(double[][] otherInputs, double[][] otherOutputs) {
    return new Runs(otherInputs, otherOutputs, noise, labels, failures);
  }

  private Runs withNoise(List<RowNoise> other) {
    return new Runs(inputs, outputs, other, labels, failures);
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
        noise,
        labels,
        Stream.of(join(failures, copy(points))).filter(seen::add).toArray(double[][]::new));
  }

  /** Returns these runs followed by others. */
  public Runs plus(Runs others) {
    return new Runs(
            join(inputs, others.inputs),
            join(outputs, others.outputs),
            Stream.concat(noise.stream(), others.noise.stream()).toList(),
            size() == 0
                ? others.labels
                : Stream.concat(allLabels(), others.allLabels()).toList()::get,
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

  /** Returns the stated standard errors, a row for each run, with 0 where there is none. */
  public double[][] errors() {
    return IntStream.range(0, size())
        .mapToObj(run -> Arrays.copyOf(noise.get(run).errors(), outputs[run].length))
        .toArray(double[][]::new);
  }

  /** Returns a copy of the points at which the simulator failed. */
  public double[][] failures() {
    return copy(failures);
  }

  /** Returns the name by which messages call a run. */
  public String label(int run) {
    return labels.apply(Objects.checkIndex(run, size()));
  }

  private Stream<String> allLabels() {
    return IntStream.range(0, size()).mapToObj(labels);
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  private static double[][] join(double[][] first, double[][] second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new);
  }
}
