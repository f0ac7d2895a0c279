package dev.selvage.analysis.internal.choice;

import dev.selvage.analysis.internal.fit.Estimate;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One of the likeliest candidates, pruned, fitted to all the runs and cross-validated.
 *
 * @param merit its score, plus the log likelihood of its held-out errors as Laplace errors of one
 *     size
 */
record Finalist(Candidate entered, Candidate pruned, Estimate estimate, double merit) {
  private static final int LIKELIEST = 4;

  /**
   * Returns the best of some ranked candidates. A likelihood trusts the kernel and weighs each
   * error by its own variance, while users count errors in natural units, so the two share the
   * verdict.
   */
  static Finalist best(List<Candidate> ranked, FitProblem problem, ProgressSpan progress) {
    Set<Set<Integer>> scales = new HashSet<>();
    List<Candidate> entrants =
        IntStream.range(0, ranked.size())
            .filter(rank -> scales.add(ranked.get(rank).form().logged()) || rank < LIKELIEST)
            .mapToObj(ranked::get)
            .toList();
    // Where the forms were compared on a sample, each fit to all the runs is dear, and the
    // likeliest stands.
    int count =
        ranked.get(0).posterior().runs() < ranked.get(0).trial().posterior.runs()
            ? 1
            : entrants.size();
    return IntStream.range(0, count)
        .mapToObj(
            k -> of(entrants.get(k), problem, progress.part((double) k / count, (k + 1.0) / count)))
        .reduce((best, next) -> next.merit > best.merit ? next : best)
        .orElseThrow();
  }

  private static Finalist of(Candidate entered, FitProblem problem, ProgressSpan progress) {
    Candidate pruned = Pruning.of(entered, problem);
    Posterior all = pruned.trial().posterior.in(pruned.posterior().space());
    Mode peak =
        new Search(all).enlarge(pruned.peak(), pruned.posterior().runs(), progress.part(0, 0.5));
    Estimate estimate = pruned.trial().conclude(all.space(), peak, progress.part(0.5, 1));
    double penalty =
        estimate.heldOut().stream()
            .flatMap(
                scores -> scores.shownAs(problem.in(pruned.form()).structure()).outputs().stream())
            .mapToDouble(
                score ->
                    all.runs()
                        * Math.log(
                            score.outcomes().stream()
                                .mapToDouble(each -> Math.abs(each.truth() - each.mean()))
                                .average()
                                .orElse(Double.POSITIVE_INFINITY)))
            .sum();
    return new Finalist(entered, pruned, estimate, entered.score() - penalty);
  }
}
