package dev.selvage.analysis.internal.choice;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Meeting;
import dev.selvage.internal.definition.Structure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether an output could be emulated on the log scale, and which boundaries would have to go. */
final class LogPrecheck {
  private static final int SAMPLES = 128;
  private static final int HALVINGS = 44;

  private LogPrecheck() {}

  /** Returns the boundaries to leave out, or nothing if the log is ruled out. */
  static Optional<Set<String>> boundariesToDrop(Subject subject) {
    int output = subject.outputs().get(0);
    Structure spec = subject.spec();
    // A prior mean that varies describes the output on the scale that it has now.
    boolean committed = spec.outputs().get(output).priorMean().isPresent();
    if (committed || !Arrays.stream(subject.runs().outputs()).allMatch(row -> row[0] > 0)) {
      return Optional.empty();
    }
    List<Definition.Boundary> offending =
        spec.boundaries().stream()
            .filter(
                boundary ->
                    boundary.values().containsKey(output)
                        && !isLeftToAnother(subject, boundary, output)
                        && subject
                            .whole()
                            .functions()
                            .answering(() -> reachesZero(subject, boundary, output)))
            .toList();
    return offending.stream().allMatch(boundary -> liesOutside(spec, boundary))
        ? Optional.of(
            offending.stream()
                .map(Definition.Boundary::name)
                .collect(Collectors.toCollection(TreeSet::new)))
        : Optional.empty();
  }

  /**
   * Returns points within the ranges, and the corners nearest to them, where a formula is often
   * least.
   */
  private static Stream<double[]> trialPoints(Subject subject) {
    if (subject.whole().functions().batcher().isPresent()) {
      // A solver is asked only about the user's own points.
      return Arrays.stream(subject.runs().inputs());
    }
    List<Axis> axes = subject.spec().axes();
    return Meeting.samples(axes, Map.of(), SAMPLES).stream()
        .flatMap(
            x ->
                Stream.of(
                    x,
                    IntStream.range(0, x.length)
                        .mapToDouble(
                            i ->
                                axes.get(i).fractionOf(x[i]) < 0.5
                                    ? axes.get(i).min()
                                    : axes.get(i).max())
                        .toArray()));
  }

  /** A solver is not asked about a boundary that lies within another. */
  private static boolean isLeftToAnother(
      Subject subject, Definition.Boundary boundary, int output) {
    return subject.whole().functions().batcher().isPresent()
        && subject.spec().boundaries().stream()
            .anyMatch(
                other ->
                    other.values().containsKey(output)
                        && other.pins().size() < boundary.pins().size()
                        && boundary.pins().entrySet().containsAll(other.pins().entrySet()));
  }

  private static boolean liesOutside(Structure spec, Definition.Boundary boundary) {
    return boundary.pins().entrySet().stream()
        .anyMatch(
            pin ->
                pin.getValue() < spec.axes().get(pin.getKey()).min()
                    || pin.getValue() > spec.axes().get(pin.getKey()).max());
  }

  private static boolean reachesZero(Subject subject, Definition.Boundary boundary, int output) {

    int function = ((Structure.Known) requireNonNull(boundary.values().get(output))).index();
    ToDoubleFunction<double[]> value =
        x -> {
          double[] point = x.clone();
          boundary.pins().forEach((input, pin) -> point[input] = pin);
          try {
            double found = subject.whole().functions().at(function, point);
            return Double.isNaN(found) ? Double.POSITIVE_INFINITY : found;
          } catch (RuntimeException e) {
            // Where the function has no value, neither scale has.
            return Double.POSITIVE_INFINITY;
          }
        };
    double[] lowest = trialPoints(subject).min(Comparator.comparingDouble(value)).orElse(null);
    return lowest != null
        && (value.applyAsDouble(lowest) <= 0
            || (subject.whole().functions().batcher().isEmpty()
                && touchesZeroNear(lowest.clone(), value, subject.spec().axes())));
  }

  /** Descends by ever finer steps. A positive minimum levels off, while a zero keeps falling. */
  private static boolean touchesZeroNear(
      double[] x, ToDoubleFunction<double[]> value, List<Axis> axes) {
    double least = value.applyAsDouble(x);
    double halfway = least;
    for (int halving = 0; halving < HALVINGS; halving++) {
      for (int move = 0; move < 4 * x.length; move++) {
        int input = move / 2 % x.length;
        Axis axis = axes.get(input);
        double was = x[input];
        double step = Math.scalb(axis.max() - axis.min(), -2 - halving);
        x[input] = Math.max(axis.min(), Math.min(axis.max(), was + (move % 2 == 0 ? step : -step)));
        double found = value.applyAsDouble(x);
        x[input] = found < least ? x[input] : was;
        least = Math.min(least, found);
      }
      halfway = halving == HALVINGS / 2 ? least : halfway;
    }
    return least <= 0 || least < 0.01 * halfway;
  }
}
