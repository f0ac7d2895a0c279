package dev.selvage.analysis.internal.choice;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.fit.ClassFit;
import dev.selvage.analysis.internal.fit.Estimate;
import dev.selvage.analysis.internal.fit.ModelChoices;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.training.Replicates;
import dev.selvage.internal.training.RunSelection;
import dev.selvage.internal.training.RunTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The form that a problem's runs favour, fitted to them all and calibrated. */
record SelectedModel(FitProblem problem, ModelForm form, Estimate estimate, ModelChoices chosen) {
  /** Finds the selection among some scales. The first is the plainest. */
  static SelectedModel of(
      FitProblem problem,
      List<ModelForm> scales,
      FitOptions given,
      ClassMaker classes,
      ProgressSpan progress) {
    FitOptions options = given.on(given.threads);
    options.holdsRoughness |= problem.states(StatedKeys.prior("roughness"));
    List<String> notes = new ArrayList<>();
    ModelComparison comparison = new ModelComparison(problem, options, classes);
    Optional<Estimate> exact =
        firstTrial(comparison, scales.get(0), problem, options, notes).exact();
    if (exact.isPresent()) {
      return new SelectedModel(
          problem, scales.get(0), exact.get(), Decisions.none(problem, scales.get(0)));
    }
    List<Candidate> ranked = comparison.among(scales, progress.part(0, 0.6));
    Finalist best = Finalist.best(ranked, problem, progress.part(0.6, 1));
    ModelForm form = best.pruned().form();
    Estimate estimate = best.estimate();

    scales.stream()
        .filter(scale -> !scale.without().isEmpty())
        .forEach(scale -> notes.add(droppedNote(scale, form)));
    notes.addAll(estimate.notes());
    return new SelectedModel(
        problem,
        form,
        estimate.with(estimate.hyperparameters(), notes),
        Decisions.of(problem, ranked, best));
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
      return comparison.trial(plainest, options);
    } catch (EmulatorException e) {
      if (options.estimatesNugget || problem.states(StatedKeys.prior("nugget"))) {
        throw e;
      }
      options.estimatesNugget = true;
      try {
        lenient = comparison.trial(plainest, options);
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

  private static String droppedNote(ModelForm tried, ModelForm chosen) {
    String names =
        (tried.without().size() == 1 ? "boundary " : "boundaries ")
            + String.join(", ", tried.without());
    return names
        + ", outside the ranges, would rule out the log scale, so the fit also tried the log without "
        + (tried.without().size() == 1 ? "it" : "them")
        + (chosen.without().isEmpty()
            ? "; that was no better"
            : "; that was better, and the model leaves "
                + (tried.without().size() == 1 ? "it" : "them")
                + " out");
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
    return estimate.with(
        new RunNoise(found)
            .into(own)
            .withTheta(theta)
            .withWarp(found.warp())
            .withMean(found.means())
            .withVariance(found.varianceMatrix()),
        estimate.notes());
  }
}
