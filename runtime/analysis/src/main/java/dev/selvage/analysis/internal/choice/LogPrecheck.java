package dev.selvage.analysis.internal.choice;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Meeting;
import dev.selvage.internal.definition.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether an output could be emulated on the log scale, and which boundaries would have to go. */
final class LogPrecheck {
  private static final int SAMPLES = 128;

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
                    boundary.values().containsKey(output) && reachesZero(subject, boundary, output))
            .toList();
    return offending.stream().allMatch(boundary -> liesOutside(spec, boundary))
        ? Optional.of(
            offending.stream()
                .map(Definition.Boundary::name)
                .collect(Collectors.toCollection(TreeSet::new)))
        : Optional.empty();
  }

  private static boolean liesOutside(Structure spec, Definition.Boundary boundary) {
    return boundary.pins().entrySet().stream()
        .anyMatch(
            pin ->
                pin.getValue() < spec.axes().get(pin.getKey()).min()
                    || pin.getValue() > spec.axes().get(pin.getKey()).max());
  }

  /**
   * Tries points within the ranges, and the corners nearest to them, where a formula is often
   * least.
   */
  private static boolean reachesZero(Subject subject, Definition.Boundary boundary, int output) {
    List<Axis> axes = subject.spec().axes();
    int function = ((Structure.Known) requireNonNull(boundary.values().get(output))).index();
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
                        .toArray()))
        .anyMatch(
            x -> {
              double[] point = x.clone();
              boundary.pins().forEach((input, value) -> point[input] = value);
              try {
                return subject.whole().functions().at(function, point) <= 0;
              } catch (RuntimeException e) {
                // Where the function has no value, neither scale has.
                return false;
              }
            });
  }
}
