package dev.selvage.analysis.internal.choice;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.Scale;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.internal.definition.BoundarySpec;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.training.JoinedRuns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the spec, the options and the runs leave open to an automatic fit. */
final class Alternatives {
  /** Each boundary that is weighed costs a class and a fit, so with more than this none is. */
  private static final int MOST_WEIGHED = 8;

  private final FitProblem problem;
  private final boolean thetaIsFree;
  private final BoundarySurvey survey;

  /** For each scale, the plainest first, the boundaries that it cannot absorb. */
  private final Map<List<Scale>, Set<String>> scales = new LinkedHashMap<>();

  private final List<String> notes = new ArrayList<>();
  private final List<String> optional;
  private Map<String, Scale> guides;

  private Alternatives(FitProblem problem, FitOptions options, List<Scale> plainest) {
    this.problem = problem;
    survey = new BoundarySurvey(problem);
    thetaIsFree = !options.holdsAllTheta && !options.oneTheta && options.heldInputs.isEmpty();
    scales.put(plainest, Set.of());
    List<String> outside = problem.outputs().size() == 1 ? survey.optional() : List.of();
    optional = isFew(outside.size(), "without absorbing each") ? outside : List.of();
    List<BoundarySpec> varying = thetaIsFree ? survey.possibleGuides() : List.of();
    guides = isFew(varying.size(), "as guides") ? survey.guideScales(varying) : Map.of();
  }

  private boolean isFew(int boundaries, String use) {
    if (boundaries > MOST_WEIGHED) {
      notes.add(
          "the fit did not try "
              + boundaries
              + " boundaries "
              + use
              + ", since it weighs at most "
              + MOST_WEIGHED
              + "; state their use in the spec");
    }
    return boundaries <= MOST_WEIGHED;
  }

  /** Returns a sentence for each choice that is too large to try. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Outputs that are fitted together keep their scales, and absorb all their boundaries. */
  static Alternatives ofJoint(FitProblem problem, FitOptions options, List<Scale> scales) {
    return new Alternatives(problem, options, scales);
  }

  static Alternatives ofOutput(FitProblem problem, FitOptions options) {
    int number = problem.outputs().get(0);
    Definition.Output output = problem.spec().outputs().get(number);
    // A prior that is held, or whose mean varies, describes the output on the scale that it has
    // now.
    boolean pooled = JoinedRuns.hasPooledRows(problem.runs());
    boolean settled =
        pooled
            || options.holdsMean
            || options.holdsVariance
            || output.priorMean().isPresent()
            || problem.states(StatedKeys.output(number, "scale"));

    Alternatives open =
        new Alternatives(problem, options, List.of(settled ? output.scale() : Scale.RAW));
    if (pooled && problem.spec().hasChosenScale(number)) {
      open.notes.add(
          "the model keeps its replicates as summaries on the output's scale, so that scale stays; to choose it anew, fit the spec to all the runs");
    }
    Stream.of(Scale.SQRT, Scale.LOG, Scale.LOGIT)
        .filter(
            kind ->
                !settled
                    && (kind == Scale.LOGIT
                        ? Double.isFinite(output.max() - output.min())
                        : output.max() > 0 && !options.signedOutputs.contains(number)))
        .map(kind -> new OutputScale(kind, output.min(), output.max()))
        .filter(
            scale ->
                Stream.of(problem.runs().outputs())
                    .allMatch(row -> row.length == 1 && Double.isFinite(scale.emulated(row[0]))))
        .forEach(
            scale ->
                open.survey
                    .toLeaveOut(scale)
                    .ifPresent(names -> open.scales.put(List.of(scale.kind()), names)));
    return open;
  }

  ModelForm plainest() {
    return ModelForm.on(scales().get(0), Set.of());
  }

  /** Returns the scales of the outputs that may be tried, the plainest first. */
  List<List<Scale>> scales() {
    return List.copyOf(scales.keySet());
  }

  /** Returns the boundaries that need not be absorbed. */
  List<String> optional() {
    return optional;
  }

  /** Returns the scale of each guide that may be added, by its boundary. */
  Map<String, Scale> guides() {
    return guides;
  }

  /** Gives up some boundaries' guides for the sake of a grid. */
  void dropGuides(List<String> boundaries) {
    if (!boundaries.isEmpty()) {
      guides = new TreeMap<>(guides);
      boundaries.forEach(guides::remove);
      notes.add(
          "the fit did not try a guide from "
              + String.join(", ", boundaries)
              + ", since the rows would then form no grid; to try it, force the route dense or neighbours");
    }
  }

  boolean leavesThetaFree() {
    return thetaIsFree;
  }

  boolean hasLogDistances(ModelForm form) {
    return thetaIsFree
        && IntStream.range(0, problem.spec().axes().size())
            .anyMatch(input -> problem.suitsLog(input, form));
  }

  /** Returns a form on other scales, with every boundary absorbed that they can take. */
  ModelForm on(List<Scale> others, ModelForm form) {
    return form.withScales(others).withUnabsorbed(requireNonNull(scales.get(others)));
  }

  /** Returns whether a form's scales cannot take a boundary's values. */
  boolean rulesOut(ModelForm form, String boundary) {
    return requireNonNull(scales.get(form.scales())).contains(boundary);
  }

  ModelForm withoutAbsorbing(ModelForm form, String boundary) {
    Set<String> names = new TreeSet<>(form.unabsorbed());
    names.add(boundary);
    return form.withUnabsorbed(survey.withInner(names));
  }

  ModelForm withGuideSwitched(ModelForm form, String boundary) {
    Map<String, Scale> own = new TreeMap<>(form.guides());
    if (own.remove(boundary) == null) {
      own.put(boundary, requireNonNull(guides.get(boundary)));
    }
    return form.withGuides(own);
  }
}
