package dev.selvage.analysis.internal.choice;

import static java.util.Objects.requireNonNull;

import dev.selvage.Scale;
import dev.selvage.internal.definition.BoundarySpec;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.RangeMinimiser;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.update.OutputSpread;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What the place and the values of a problem's boundaries allow a fit to do with them. Of several
 * outputs, a boundary's first stands for all.
 */
final class BoundarySurvey {
  /** Below this share of the results' size, a value or a spread is rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  private final FitProblem problem;
  private final Structure spec;
  private final Functions functions;
  private final List<BoundarySpec> boundaries;

  private final Map<String, Boolean> positive = new ConcurrentHashMap<>();

  BoundarySurvey(FitProblem problem) {
    this.problem = problem;
    spec = problem.spec();
    functions = problem.whole().functions();
    boundaries = problem.boundaries();
  }

  /**
   * Returns the boundaries that need not be absorbed: those outside the ranges, of which the spec
   * says nothing.
   */
  List<String> optional() {
    return outermost().filter(this::isOptional).map(BoundarySpec::name).toList();
  }

  /** Returns some boundaries with those that lie within them, which go when they do. */
  Set<String> withInner(Set<String> names) {
    return boundaries.stream()
        .filter(
            boundary ->
                names.contains(boundary.name())
                    || names.stream().anyMatch(name -> liesWithin(boundary.name(), name)))
        .map(BoundarySpec::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Returns the boundaries whose values a scale cannot take, or nothing if one of them must be
   * absorbed.
   */
  Optional<Set<String>> toLeaveOut(OutputScale scale) {
    List<BoundarySpec> offending =
        boundaries.stream()
            .filter(this::mayBeAbsorbed)
            // A solver is not asked about a boundary that lies within another.
            .filter(boundary -> functions.batcher().isEmpty() || !isInner(boundary))
            .filter(boundary -> !suits(boundary, scale))
            .toList();
    return offending.stream().allMatch(this::isOptional)
        ? Optional.of(
            withInner(offending.stream().map(BoundarySpec::name).collect(Collectors.toSet())))
        : Optional.empty();
  }

  /**
   * Returns the boundaries whose value varies, unless the spec gives one a guide or does not absorb
   * it.
   */
  List<BoundarySpec> possibleGuides() {
    List<String> stated =
        problem.statedDerived().stream()
            .flatMap(derived -> derived.guide().stream())
            .map(DerivedSpec.Guide::boundary)
            .toList();
    return outermost()
        .filter(this::mayBeAbsorbed)
        .filter(
            boundary ->
                !stated.contains(boundary.name()) && functions.answering(() -> varies(boundary)))
        .toList();
  }

  /** Returns the scale of each one's guide, by its name. */
  Map<String, Scale> guideScales(List<BoundarySpec> guiding) {
    return guiding.stream()
        .collect(
            Collectors.toMap(
                BoundarySpec::name,
                boundary ->
                    isPositive(boundary) && isPositiveOnOthers(boundary) ? Scale.LOG : Scale.RAW,
                (a, b) -> a,
                TreeMap::new));
  }

  private boolean mayBeAbsorbed(BoundarySpec boundary) {
    return boundary.absorbed() || !problem.statesAbsorbed(boundary.name());
  }

  /**
   * A guide must have a value at points on the other boundaries too, which may lie outside the
   * ranges.
   */
  private boolean isPositiveOnOthers(BoundarySpec boundary) {
    Map<Integer, Double> own = spec.straightening().pins(boundary.name());
    List<double[]> points =
        outermost()
            .filter(this::mayBeAbsorbed)
            .map(other -> spec.straightening().pins(other.name()))
            .filter(
                pins ->
                    pins.entrySet().stream()
                        .allMatch(
                            pin ->
                                own.getOrDefault(pin.getKey(), pin.getValue())
                                    .equals(pin.getValue())))
            .flatMap(
                pins ->
                    Stream.of(problem.runs().inputs())
                        .map(x -> spec.straightening().project(x, pins)))
            .toList();
    // Counting visits every point, so a solver gets all its questions in one batch.
    return functions.answering(
        () -> points.stream().filter(x -> valueOn(boundary, x) <= 0).count() == 0);
  }

  private Stream<BoundarySpec> outermost() {
    return boundaries.stream().filter(boundary -> !isInner(boundary));
  }

  private boolean isInner(BoundarySpec boundary) {
    return boundaries.stream().anyMatch(other -> liesWithin(boundary.name(), other.name()));
  }

  /** Of two boundaries in one place, the later lies within the earlier. */
  private boolean liesWithin(String inner, String outer) {
    Map<Integer, Double> pins = spec.straightening().pins(inner);
    Map<Integer, Double> others = spec.straightening().pins(outer);
    return pins.entrySet().containsAll(others.entrySet())
        && (others.size() < pins.size() || outer.compareTo(inner) < 0);
  }

  private boolean isOptional(BoundarySpec boundary) {
    Map<Integer, Double> pins = spec.straightening().pins(boundary.name());
    List<double[]> points =
        RangeMinimiser.starts(spec).map(x -> spec.straightening().place(x, pins)).toList();
    return !problem.statesAbsorbed(boundary.name())
        && pins.keySet().stream()
            .anyMatch(
                input ->
                    points.stream()
                        .allMatch(
                            x ->
                                x[input] < spec.axes().get(input).min()
                                    || x[input] > spec.axes().get(input).max()));
  }

  private boolean suits(BoundarySpec boundary, OutputScale scale) {
    return switch (scale.kind()) {
      case RAW, LINEAR -> true;
      case SQRT -> {
        double negligible = negligible(boundary);
        yield isPositive(boundary) || !reachesZero(boundary, value -> value + negligible);
      }
      case LOG -> isPositive(boundary);
      case LOGIT ->
          !reachesZero(boundary, value -> Math.min(value - scale.min(), scale.max() - value));
    };
  }

  private boolean isPositive(BoundarySpec boundary) {
    return positive.computeIfAbsent(
        boundary.name(), name -> !reachesZero(boundary, value -> value));
  }

  private boolean varies(BoundarySpec boundary) {
    DoubleSummaryStatistics values =
        Stream.of(problem.runs().inputs())
            .mapToDouble(x -> valueOn(boundary, x))
            .summaryStatistics();
    return Double.isFinite(values.getSum())
        && values.getMax() - values.getMin() > negligible(boundary);
  }

  private double negligible(BoundarySpec boundary) {
    return NEGLIGIBLE
        * DoubleStream.of(
                OutputSpread.finite(problem.runs().outputs(), FitProblem.firstOutput(boundary)))
            .map(Math::abs)
            .max()
            .orElse(0);
  }

  /** Returns whether some function of a boundary's value falls to 0, or below. */
  private boolean reachesZero(BoundarySpec boundary, DoubleUnaryOperator margin) {
    ToDoubleFunction<double[]> left =
        x -> {
          double found = margin.applyAsDouble(valueOn(boundary, x));
          // Where the function has no value, no scale has.
          return Double.isNaN(found) ? Double.POSITIVE_INFINITY : found;
        };
    if (functions.batcher().isPresent()) {
      // A solver is asked only about the user's own points.
      return functions.answering(
          () -> Stream.of(problem.runs().inputs()).mapToDouble(left).min().orElse(1) <= 0);
    }
    double[] lowest =
        Stream.concat(RangeMinimiser.starts(spec), Stream.of(problem.runs().inputs()))
            .min(Comparator.comparingDouble(left))
            .orElseThrow();
    return left.applyAsDouble(lowest) <= 0
        || RangeMinimiser.reachesZero(lowest.clone(), left, spec.axes());
  }

  /** Returns NaN where the function has no value. */
  private double valueOn(BoundarySpec boundary, double[] x) {
    int function =
        ((Structure.NumberedFunction)
                requireNonNull(boundary.values().get(FitProblem.firstOutput(boundary))))
            .index();
    try {
      return functions.at(
          function, spec.straightening().project(x, spec.straightening().pins(boundary.name())));
    } catch (RuntimeException e) {
      return Double.NaN;
    }
  }
}
