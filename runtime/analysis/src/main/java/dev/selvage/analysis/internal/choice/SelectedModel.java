package dev.selvage.analysis.internal.choice;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.fit.ClassFit;
import dev.selvage.analysis.internal.fit.CrossValidatedFit;
import dev.selvage.analysis.internal.fit.Estimate;
import dev.selvage.analysis.internal.fit.ModelChoices;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.internal.update.Replicates;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The form that a problem's runs favour, fitted to them all and calibrated. */
record SelectedModel(
    FitProblem problem, ModelForm form, Definition tried, Estimate estimate, ModelChoices chosen) {
  static SelectedModel of(
      FitProblem problem,
      Alternatives open,
      FitOptions given,
      ClassMaker classes,
      ProgressSpan progress) {
    FitOptions options = given.on(given.threads);
    options.holdsRoughness |= problem.states(StatedKeys.prior("roughness"));
    // What an earlier fit estimated is estimated again.
    options.estimatesNugget |= problem.hasFittedNugget() && !options.holdsNugget;
    List<String> notes = new ArrayList<>();
    ModelForm plainest = open.plainest();
    ModelForm start = plainest.withKernel(FormSearch.FIRST_KERNEL);
    if (options.route.isPresent() || problem.runs().size() > ModelComparison.MOST_COMPARED) {
      GuidesOnAGrid grid =
          new GuidesOnAGrid(
              guides -> {
                FitOptions own = options.on(options.threads);
                ModelComparison with = new ModelComparison(problem, own, classes, guides);
                return firstTrial(with, start, problem, own, new ArrayList<>()).route;
              });
      open.dropGuides(grid.tooCostly(open.guides(), options.route));
    }
    ModelComparison comparison = new ModelComparison(problem, options, classes, open.guides());
    ClassFit first = firstTrial(comparison, start, problem, options, notes);

    Optional<Estimate> exact = first.exact();
    if (exact.isPresent()) {
      return new SelectedModel(
          problem,
          plainest,
          first.posterior.evidence().untrained().definition(),
          exact.get(),
          Decisions.none(problem, plainest));
    }
    FormSearch search = new FormSearch(problem, open, comparison, options.threads);
    Finalist searched = search.run(progress);
    Finalist best = LevelLikeness.of(searched, open, options, classes).orElse(searched);
    if (isNoiseUndecided(problem, options)) {
      NoiseOrRoughness verdict = NoiseOrRoughness.of(best, problem.runs());
      verdict.note().ifPresent(notes::add);
      if (verdict == NoiseOrRoughness.NOISE) {
        options.estimatesNugget = true;
        return of(problem, open, options, classes, progress.part(1, 1)).noting(notes);
      }
    }
    CrossValidatedFit fit = best.fit();
    // A nugget that is held fixes the noise's level, and not its pattern.
    if (options.estimatesNugget || problem.hasFittedNugget()) {
      NoisyFit noisy = NoisyFit.chosen(best, search, options, classes, notes);
      best = noisy.finalist();
      fit = noisy.fit();
    }
    Estimate estimate = fit.calibrated(search.ranked().size(), true);
    Stream.of(open.notes(), search.notes(), estimate.notes()).forEach(notes::addAll);
    return new SelectedModel(
        best.problem(),
        best.pruned().form(),
        best.all().evidence().untrained().definition(),
        estimate.with(estimate.hyperparameters(), notes),
        Decisions.of(problem, open, search, best, estimate));
  }

  /** Returns whether the runs are left to say if there is a nugget. */
  private static boolean isNoiseUndecided(FitProblem problem, FitOptions options) {
    return !options.estimatesNugget
        && !options.holdsNugget
        && !problem.states(StatedKeys.prior("nugget"));
  }

  private SelectedModel noting(List<String> first) {
    return new SelectedModel(
        problem,
        form,
        tried,
        estimate.with(
            estimate.hyperparameters(),
            Stream.concat(first.stream(), estimate.notes().stream()).toList()),
        chosen);
  }

  /** Runs at one point that disagree are noisy, so the options then estimate a nugget. */
  private static ClassFit firstTrial(
      ModelComparison comparison,
      ModelForm plainest,
      FitProblem problem,
      FitOptions options,
      List<String> notes) {
    ClassFit lenient;
    try {
      return comparison.trial(plainest);
    } catch (EmulatorException e) {
      if (!isNoiseUndecided(problem, options)) {
        throw e;
      }
      options.estimatesNugget = true;
      try {
        lenient = comparison.trial(plainest);
      } catch (EmulatorException also) {
        throw e;
      }
      RunTable table = lenient.posterior.evidence().table();
      // Otherwise a run contradicts a boundary, which is no sign of noise.
      if (!Replicates.disagree(
          RunSelection.of(lenient.posterior.evidence().untrained()).generated().metric(), table)) {
        throw e;
      }
    }
    notes.add("runs at the same point disagree, so the fit estimated a nugget");
    return lenient;
  }

  /** Returns the class of the chosen form, which does no work for what the form lacks. */
  Predictor emulator(ClassMaker classes, boolean shared) {
    return classes.make(problem.in(form), shared);
  }

  /** Returns the estimate for that class. */
  Estimate estimateFor(Predictor emulator) {
    Hyperparameters found = estimate.hyperparameters();
    Hyperparameters own = emulator.hyperparameters();
    double[] theta = found.theta();
    form.inactive().forEach(input -> theta[input] = own.theta()[input]);
    double[] derivedTheta =
        emulator.definition().derivedInputs().stream()
            .mapToDouble(name -> found.derivedTheta()[tried.derivedInputs().indexOf(name)])
            .toArray();
    return estimate.with(
        RunNoise.copy(found, Variation.of(found).into(own))
            .withTheta(theta)
            .withDerivedTheta(derivedTheta)
            .withWarp(found.warp())
            .withMean(found.means())
            .withVariance(found.varianceMatrix()),
        estimate.notes());
  }
}
