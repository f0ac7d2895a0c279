package dev.selvage.analysis.internal.choice;

import dev.selvage.analysis.internal.fit.CrossValidatedFit;
import dev.selvage.analysis.internal.search.Mode;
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
 * @param all the posterior of all the runs, whose peak this is
 * @param merit as it entered, but by the errors of fits that never saw the runs that they predict
 * @param isCredible whether those errors are no worse than a constant's
 */
record Finalist(
    FitProblem problem,
    Assessment entered,
    Candidate pruned,
    Posterior all,
    Mode peak,
    CrossValidatedFit fit,
    double merit,
    boolean isCredible) {
  static Finalist of(Assessment entered, FitProblem problem, ProgressSpan progress) {
    Candidate pruned = Pruning.of(entered.candidate(), problem);
    Posterior all = pruned.trial().posterior.in(pruned.posterior().space());
    Mode peak =
        new Search(all).enlarge(pruned.peak(), pruned.posterior().runs(), progress.part(0, 0.5));
    CrossValidatedFit fit =
        pruned.trial().crossValidate(all, peak, Variation.NONE, progress.part(0.5, 1));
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
        all,
        peak,
        fit,
        entered.meritWith(Double.isNaN(error) ? Double.POSITIVE_INFINITY : error),
        scores.stream().noneMatch(Score::isWorseThanAConstant));
  }
}
