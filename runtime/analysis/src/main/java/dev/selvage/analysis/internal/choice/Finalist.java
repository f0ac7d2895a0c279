package dev.selvage.analysis.internal.choice;

import dev.selvage.analysis.internal.fit.Estimate;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.analysis.internal.validation.Score;
import org.hipparchus.stat.StatUtils;

/**
 * One of the best candidates, pruned, fitted to all the runs and cross-validated.
 *
 * @param merit as it entered, but by the errors of fits that never saw the runs that they predict
 */
record Finalist(Assessment entered, Candidate pruned, Estimate estimate, double merit) {
  static Finalist of(Assessment entered, FitProblem problem, int rivals, ProgressSpan progress) {
    Candidate pruned = Pruning.of(entered.candidate(), problem);
    Posterior all = pruned.trial().posterior.in(pruned.posterior().space());
    Mode peak =
        new Search(all).enlarge(pruned.peak(), pruned.posterior().runs(), progress.part(0, 0.5));
    Estimate estimate = pruned.trial().conclude(all.space(), peak, rivals, progress.part(0.5, 1));
    double[] errors =
        estimate.heldOut().stream()
            .flatMap(
                scores -> scores.shownAs(problem.in(pruned.form()).structure()).outputs().stream())
            .mapToDouble(Score::meanAbsoluteError)
            .toArray();
    double error = errors.length == 0 ? entered.error() : StatUtils.geometricMean(errors);
    return new Finalist(
        entered,
        pruned,
        estimate,
        entered.meritWith(Double.isNaN(error) ? Double.POSITIVE_INFINITY : error));
  }
}
