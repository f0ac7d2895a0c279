package dev.selvage.analysis.internal.choice;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.internal.definition.RangeMinimiser;
import dev.selvage.internal.definition.Straightening;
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
import java.util.stream.Stream;

/** Whether an output could be emulated on the log scale, and which boundaries would have to go. */
final class LogPrecheck {

  private LogPrecheck() {}

  /** Returns the boundaries to leave out, or nothing if the log is ruled out. */
  static Optional<Set<String>> boundariesToDrop(FitProblem problem) {
    int output = problem.outputs().get(0);
    Structure spec = problem.spec();
    // A prior mean that varies describes the output on the scale that it has now.
    boolean committed = spec.outputs().get(output).priorMean().isPresent();
    if (committed || !Arrays.stream(problem.runs().outputs()).allMatch(row -> row[0] > 0)) {
      return Optional.empty();
    }
    List<Definition.Boundary> offending =
        spec.boundaries().stream()
            .filter(
                boundary ->
                    boundary.values().containsKey(output)
                        && !isLeftToAnother(problem, boundary, output)
                        && problem
                            .whole()
                            .functions()
                            .answering(() -> reachesZero(problem, boundary, output)))
            .toList();
    return offending.stream().allMatch(boundary -> liesOutside(spec, boundary))
        ? Optional.of(
            offending.stream()
                .map(Definition.Boundary::name)
                .collect(Collectors.toCollection(TreeSet::new)))
        : Optional.empty();
  }

  private static Stream<double[]> trialPoints(FitProblem problem) {
    if (problem.whole().functions().batcher().isPresent()) {
      // A solver is asked only about the user's own points.
      return Arrays.stream(problem.runs().inputs());
    }
    return RangeMinimiser.starts(problem.spec());
  }

  /** A solver is not asked about a boundary that lies within another. */
  private static boolean isLeftToAnother(
      FitProblem problem, Definition.Boundary boundary, int output) {
    Straightening straightening = problem.spec().straightening();
    Map<Integer, Double> pins = straightening.pins(boundary.name());
    return problem.whole().functions().batcher().isPresent()
        && problem.spec().boundaries().stream()
            .filter(other -> other.values().containsKey(output))
            .map(other -> straightening.pins(other.name()))
            .anyMatch(
                other ->
                    other.size() < pins.size() && pins.entrySet().containsAll(other.entrySet()));
  }

  private static boolean liesOutside(Structure spec, Definition.Boundary boundary) {
    Map<Integer, Double> pins = spec.straightening().pins(boundary.name());
    List<double[]> points =
        RangeMinimiser.starts(spec).map(x -> spec.straightening().place(x, pins)).toList();
    return pins.keySet().stream()
        .anyMatch(
            input ->
                points.stream()
                    .allMatch(
                        x ->
                            x[input] < spec.axes().get(input).min()
                                || x[input] > spec.axes().get(input).max()));
  }

  private static boolean reachesZero(FitProblem problem, Definition.Boundary boundary, int output) {

    int function =
        ((Structure.NumberedFunction) requireNonNull(boundary.values().get(output))).index();
    Straightening straightening = problem.spec().straightening();
    ToDoubleFunction<double[]> value =
        x -> {
          double[] point = straightening.place(x, straightening.pins(boundary.name()));
          try {
            double found = problem.whole().functions().at(function, point);
            return Double.isNaN(found) ? Double.POSITIVE_INFINITY : found;
          } catch (RuntimeException e) {
            // Where the function has no value, neither scale has.
            return Double.POSITIVE_INFINITY;
          }
        };
    double[] lowest = trialPoints(problem).min(Comparator.comparingDouble(value)).orElse(null);
    return lowest != null
        && (value.applyAsDouble(lowest) <= 0
            || (problem.whole().functions().batcher().isEmpty()
                && RangeMinimiser.reachesZero(lowest.clone(), value, problem.spec().axes())));
  }
}
