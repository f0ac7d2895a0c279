package dev.selvage.analysis.internal.choice;

import dev.selvage.analysis.internal.fit.ClassFit;
import dev.selvage.analysis.internal.fit.CrossValidatedFit;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Peak;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.analysis.internal.validation.Score;
import dev.selvage.internal.noise.Variation;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/**
 * One of the best candidates, pruned, fitted to all the runs and cross-validated.
 *
 * @param pruned on all the runs
 * @param byPruning the log likelihood that dropping inputs gained
 * @param error the mean absolute error of fits that never saw the runs that they predict
 * @param isCredible whether those errors are no worse than a constant's
 */
record Finalist(
    FitProblem problem,
    Assessment entered,
    Candidate pruned,
    double byPruning,
    CrossValidatedFit fit,
    double error,
    boolean isCredible) {
  static Finalist of(Assessment entered, FitProblem problem, ProgressSpan progress) {
    Candidate sampled = entered.candidate();
    ClassFit trial = sampled.trial();
    Peak all =
        new Search(trial.posterior.in(sampled.posterior().space()))
            .enlarge(
                trial.route, sampled.peak(), sampled.posterior().runs(), progress.part(0, 0.5));
    // An input that a sample could do without may matter to all the runs.
    Candidate pruned =
        Pruning.of(new Candidate(sampled.form(), trial, all.posterior(), all.mode()), problem);
    double byPruning =
        pruned.form().inactive().isEmpty()
            ? Double.NaN
            : all.posterior().costOfRuns(all.mode().point())
                - pruned.posterior().costOfRuns(pruned.peak().point());
    CrossValidatedFit fit =
        trial.crossValidate(
            pruned.posterior(), pruned.peak(), Variation.NONE, progress.part(0.5, 1));
    List<Score> scores =
        fit.calibrated(0, false).heldOut().stream()
            .flatMap(own -> own.shownAs(problem.in(pruned.form()).structure()).outputs().stream())
            .toList();
    double error =
        scores.isEmpty()
            ? entered.error()
            : StatUtils.geometricMean(
                scores.stream().mapToDouble(Score::meanAbsoluteError).toArray());
    return new Finalist(
        problem,
        entered,
        pruned,
        byPruning,
        fit,
        Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
        scores.stream().noneMatch(Score::isWorseThanAConstant));
  }

  /** Returns the merit with which it entered, but by those errors. */
  double merit() {
    return entered.meritWith(error);
  }

  /** Returns the posterior of all the runs. */
  Posterior all() {
    return pruned.posterior();
  }

  Mode peak() {
    return pruned.peak();
  }
}
