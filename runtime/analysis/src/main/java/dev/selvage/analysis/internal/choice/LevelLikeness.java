package dev.selvage.analysis.internal.choice;

import static java.util.stream.Collectors.joining;

import dev.selvage.EmulatorException;
import dev.selvage.analysis.internal.search.FitData;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.PrincipalComponents;
import dev.selvage.internal.training.Routes;
import dev.selvage.internal.update.RunUpdate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns which levels of a category are alike. A first fit gives each level a curve over the other
 * inputs, and the levels' scores on the principal components of those curves become derived inputs.
 * So levels with like curves share their runs, and every boundary stays exact.
 */
final class LevelLikeness {
  private static final int FEWEST_LEVELS = 4;
  private static final int MOST_LEVELS = 100;
  private static final int COMPONENTS = 2;
  private static final int CURVE_POINTS = 200;

  /** The merit that each score must gain. One that is fitted to noise gains about half of this. */
  private static final double CHARGE = 2;

  private LevelLikeness() {}

  /** Returns the best form with the levels' likeness, if that gains enough. */
  static Optional<Finalist> of(
      Finalist best, Alternatives open, FitOptions options, ClassMaker classes) {
    FitProblem plain = best.problem();
    List<Integer> categories =
        IntStream.range(0, plain.spec().axes().size())
            .filter(
                input ->
                    isLearnable(plain, input) && !best.pruned().form().inactive().contains(input))
            .boxed()
            .toList();
    // A solver is asked only about the user's own points, and the curves need others.
    if (categories.isEmpty()
        || !best.isCredible()
        || !open.leavesThetaFree()
        || plain.outputs().size() > 1
        || plain.whole().functions().batcher().isPresent()) {
      return Optional.empty();
    }
    try {
      FitProblem problem =
          plain.with(
              categories.stream()
                  .flatMap(input -> scores(best, plain.spec().axes().get(input), input))
                  .toList());
      int estimates =
          categories.stream()
              .mapToInt(input -> COMPONENTS * (plain.spec().axes().get(input).levels().size() - 1))
              .sum();
      return new ModelComparison(problem, options, classes, open.guides())
          .assess(best.entered().form(), Optional.empty(), options.threads).stream()
              .max(Comparator.comparingDouble(Assessment::merit))
              .filter(alike -> alike.merit() > best.entered().merit() + CHARGE * estimates)
              .map(alike -> Finalist.of(alike, problem, new ProgressSpan(fraction -> {})));
    } catch (EmulatorException e) {
      // A function of the spec has no value at some run's point on another level.
      return Optional.empty();
    }
  }

  private static boolean isLearnable(FitProblem problem, int input) {
    Axis axis = problem.spec().axes().get(input);
    // A level with no runs has no curve of its own, and a score would claim to know it.
    return Stream.of(problem.runs().inputs()).mapToDouble(x -> x[input]).distinct().count()
            == axis.levels().size()
        && axis.levels().size() >= FEWEST_LEVELS
        && axis.levels().size() <= MOST_LEVELS
        && (axis.active() || !problem.statesInput(input, "active"));
  }

  private static Stream<DerivedSpec> scores(Finalist best, Axis axis, int input) {
    FitData evidence = best.all().evidence();
    RunUpdate update =
        Routes.update(
            evidence.under(
                best.all()
                    .likelihood(best.peak().point())
                    .estimate()
                    .withRoute(best.all().route())),
            evidence.table(),
            1);
    // The runs are in a random order.
    double[][] points =
        Stream.of(evidence.table().inputs)
            .limit(CURVE_POINTS)
            .map(double[]::clone)
            .toArray(double[][]::new);
    double[][] curves = new double[axis.levels().size()][points.length];

    for (int level = 0; level < curves.length; level++) {
      for (double[] x : points) {
        x[input] = level;
      }
      update.predict(points, curves[level], null, 1);
    }
    double[][] components = PrincipalComponents.scores(curves, COMPONENTS);
    return IntStream.range(0, components.length)
        .mapToObj(
            k ->
                DerivedSpec.of(name(k, axis, input), lookUp(axis.name(), components[k]))
                    .withKernel(best.pruned().form().kernel()));
  }

  /** It has a space, so no input can have it. */
  private static String name(int component, Axis axis, int input) {
    return "likeness "
        + (component + 1)
        + " of "
        + (axis.name().length() < 80 ? axis.name() : "input " + (input + 1));
  }

  /**
   * Returns a formula that gives each level its score. Rounding the scores keeps it the same in any
   * units.
   */
  private static String lookUp(String input, double[] scores) {
    double sign =
        Math.signum(scores[Dense.largest(DoubleStream.of(scores).map(Math::abs).toArray())]);
    return IntStream.range(0, scores.length)
        .mapToObj(
            level ->
                String.format(
                    Locale.ROOT,
                    "%+.3f*max(0, 1 - abs(%s - %d))",
                    sign * scores[level],
                    input,
                    level))
        .collect(joining(" "));
  }
}
