package dev.selvage.analysis.internal.choice;

import dev.selvage.EmulatorException;
import dev.selvage.Kernel;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.fit.ClassFit;
import dev.selvage.analysis.internal.search.Coordinate;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.internal.assembly.LogScale;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Blueprint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Fits a problem in each form that the spec allows, and ranks them. */
final class ModelComparison {
  /** Forms are compared on at most this many rows of the matrix. */
  static final int MOST_COMPARED = 1200;

  private static final List<Kernel> KERNELS =
      List.of(Kernel.GAUSSIAN, Kernel.MATERN52, Kernel.MATERN32);

  private final FitProblem problem;
  private final FitOptions options;
  private final ClassMaker classes;

  ModelComparison(FitProblem problem, FitOptions options, ClassMaker classes) {
    this.problem = problem;
    this.options = options;
    this.classes = classes;
  }

  /**
   * Returns the class that a form is tried in. It can warp every input, so one class serves with
   * and without.
   */
  ClassFit trial(ModelForm form, FitOptions own) {
    Blueprint blueprint = problem.in(form.with(problem.open("warp"), Set.of()));
    Predictor latent = View.latentOf(classes.make(blueprint, problem.outputs().size() == 1));
    return new ClassFit(own, latent, LogScale.toEmulated(blueprint.structure(), problem.runs()));
  }

  /**
   * Returns the candidates on some scales, the best first. Only the first scale's faults are the
   * user's.
   */
  List<Candidate> among(List<ModelForm> scales, ProgressSpan progress) {
    List<Kernel> kernels = problem.open("kernel").isEmpty() ? KERNELS.subList(0, 1) : KERNELS;
    List<ModelForm> forms =
        scales.stream()
            .flatMap(
                scale ->
                    kernels.stream()
                        .map(
                            kernel ->
                                new ModelForm(
                                    kernel, scale.logged(), scale.without(), Set.of(), Set.of())))
            .toList();
    List<Candidate> all =
        progress
            .map(
                forms.size(),
                options.threads,
                k -> {
                  try {
                    return candidates(forms.get(k));
                  } catch (EmulatorException e) {
                    if (k < kernels.size()) {
                      throw e;
                    }
                    return List.<Candidate>of();
                  }
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    // Likelihoods of different runs do not compare, as when one lies on a boundary that is left
    // out.
    int size = all.get(0).trial().posterior.evidence().table().size;
    return all.stream()
        .filter(each -> each.trial().posterior.evidence().table().size == size)
        .sorted(Comparator.comparingDouble(each -> -each.score()))
        .toList();
  }

  private List<Candidate> candidates(ModelForm form) {
    ClassFit trial = trial(form, options);
    Posterior warped = trial.posterior.first(MOST_COMPARED / problem.outputs().size(), 1);
    Set<Integer> open = problem.open("warp");
    Posterior flat =
        warped.in(
            warped
                .space()
                .holding(
                    each -> each.kind() == Coordinate.Kind.WARP && open.containsAll(each.inputs()),
                    0));
    Mode peak = new Search(flat).highest(options, new ProgressSpan(fraction -> {}));
    List<Candidate> found = new ArrayList<>(List.of(new Candidate(form, trial, flat, peak)));
    if (warped.space().free(Coordinate.Kind.WARP) > flat.space().free(Coordinate.Kind.WARP)) {
      Set<Integer> inputs =
          warped.space().coordinates.stream()
              .filter(each -> each.kind() == Coordinate.Kind.WARP)
              .map(each -> each.inputs().get(0))
              .filter(open::contains)
              .collect(Collectors.toSet());
      new Search(warped)
          .from(peak.point())
          .ifPresent(
              higher ->
                  found.add(new Candidate(form.with(inputs, Set.of()), trial, warped, higher)));
    }
    return found;
  }
}
