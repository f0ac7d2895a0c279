package dev.selvage.analysis.internal.choice;

import dev.selvage.Predictor;
import dev.selvage.Scale;
import dev.selvage.analysis.internal.fit.ClassFit;
import dev.selvage.analysis.internal.search.Coordinate;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.FitSpace;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.internal.assembly.EmulatedRuns;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Blueprint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits a problem in any form, on the same runs, and assesses it. */
final class ModelComparison {
  /** Forms are compared on at most this many rows of the matrix. */
  static final int MOST_COMPARED = 1200;

  private final FitProblem problem;
  private final FitOptions options;
  private final ClassMaker classes;
  private final Map<String, Scale> guides;
  private final Map<ModelForm, ClassFit> trials = new ConcurrentHashMap<>();

  /** The guides are all that any of the forms may have. */
  ModelComparison(
      FitProblem problem, FitOptions options, ClassMaker classes, Map<String, Scale> guides) {
    this.problem = problem;
    this.options = options;
    this.classes = classes;
    this.guides = guides;
  }

  /**
   * Returns the class that a form is tried in. It has every warp and guide, so one class serves
   * with and without them, and the points of all forms have the same coordinates.
   */
  ClassFit trial(ModelForm form) {
    ModelForm widest = form.withWarped(problem.open("warp")).withGuides(guides);
    // Not computeIfAbsent, which would make other forms wait for the compiler.
    ClassFit trial = trials.get(widest);
    if (trial == null) {
      Blueprint blueprint = problem.in(widest);
      Predictor latent = View.latentOf(classes.make(blueprint, problem.outputs().size() == 1));
      trial = new ClassFit(options, latent, EmulatedRuns.of(blueprint.structure(), problem.runs()));
      trials.put(widest, trial);
    }
    return trial;
  }

  /**
   * Returns a form's assessments, without warps and then with any. The search starts at a like
   * candidate, or else afresh.
   */
  List<Assessment> assess(ModelForm form, Optional<Candidate> like, int threads) {
    ClassFit trial = trial(form);
    Set<Integer> open = problem.open("warp");
    Predicate<Coordinate> isWarp =
        each -> each.kind() == Coordinate.Kind.WARP && open.containsAll(each.inputs());
    Posterior sample = trial.posterior.first(MOST_COMPARED / problem.outputs().size(), threads);
    Posterior warped =
        sample.in(sample.space().holding(each -> isLacking(each, form), Coordinate.ENDLESS));
    Posterior flat = warped.in(warped.space().holding(isWarp, 0));
    Mode peak =
        like.flatMap(other -> new Search(flat).from(start(other)))
            .orElseGet(() -> new Search(flat).highest(options, new ProgressSpan(fraction -> {})));
    List<Candidate> found =
        new ArrayList<>(List.of(new Candidate(form.withWarped(Set.of()), trial, flat, peak)));
    Set<Integer> inputs =
        warped.space().coordinates.stream()
            .filter(isWarp)
            .map(each -> each.inputs().get(0))
            .collect(Collectors.toSet());
    if (!inputs.isEmpty()) {
      new Search(warped)
          .from(peak.point())
          .ifPresent(
              higher -> found.add(new Candidate(form.withWarped(inputs), trial, warped, higher)));
    }
    return found.stream().map(Assessment::of).toList();
  }

  /**
   * Returns a candidate with its kernel explaining nothing. That needs one free kind of noise to
   * take up the rest, and a θ that the user does not hold.
   */
  Optional<Assessment> asConstant(Candidate plain) {
    FitSpace space = plain.posterior().space();
    if (space.free(Coordinate.Kind.NUGGET) + space.free(Coordinate.Kind.ROUGHNESS) != 1
        || options.holdsVariance
        || options.holdsAllTheta
        || !options.heldInputs.isEmpty()
        || problem.outputs().size() > 1) {
      return Optional.empty();
    }
    Posterior constant = plain.posterior().in(space.constant(plain.posterior().runs()));
    return new Search(constant)
        .from(constant.centre())
        .map(peak -> Assessment.of(new Candidate(plain.form(), plain.trial(), constant, peak)));
  }

  /**
   * Returns whether a coordinate is the θ of a guide that a form lacks. Guides are the last derived
   * inputs.
   */
  private boolean isLacking(Coordinate coordinate, ModelForm form) {
    int guide =
        coordinate.kind() == Coordinate.Kind.THETA
            ? coordinate.inputs().get(0)
                - problem.spec().axes().size()
                - problem.statedDerived().size()
                - problem.learnt().size()
            : -1;
    return guide >= 0
        && !form.guides().containsKey(List.copyOf(new TreeSet<>(guides.keySet())).get(guide));
  }

  /** What the candidate held starts at the centre of its prior. */
  private static double[] start(Candidate like) {
    List<Coordinate> coordinates = like.posterior().space().coordinates;
    double[] point = like.peak().point();
    return IntStream.range(0, point.length)
        .mapToDouble(k -> coordinates.get(k).isHeld() ? coordinates.get(k).centre() : point[k])
        .toArray();
  }
}
