package dev.selvage.analysis;

import static java.util.Objects.requireNonNull;

import dev.selvage.analysis.internal.validation.HeldOutResult;
import dev.selvage.analysis.internal.validation.Score;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * How well one output was predicted. Results that were {@link Comparison#known} are not
 * standardised.
 */
public final class Diagnostics {
  /** Whether the variances match the errors. */
  public enum Verdict {
    /** Under 95% of results are within three standard deviations, or the MASPE is above 1.5. */
    OVERCONFIDENT,
    /** The MASPE is below 0.4, half of what it is for normal errors. */
    UNDERCONFIDENT,
    /** Neither of those. */
    CONSISTENT,
    /** Fewer than five results were uncertain, and none of them is far off. */
    TOO_FEW
  }

  private final Score score;
  private final IdentityHashMap<HeldOutResult, Comparison> wrapped = new IdentityHashMap<>();

  Diagnostics(Score score) {
    this.score = score;
    score.outcomes().forEach(outcome -> wrapped.put(outcome, new Comparison(outcome)));
  }

  /** Returns the output's name. */
  public String output() {
    return score.output();
  }

  /** Returns each result with its prediction, in the order of the runs. */
  public List<Comparison> comparisons() {
    return wrap(score.outcomes());
  }

  /** Returns the root mean squared error, in natural units. */
  public double rmse() {
    return score.rmse();
  }

  /**
   * Returns Q²: 1 less the squared errors as a share of the results' own variance, on the output's
   * scale. Below 0.2, the emulator is little better than a constant. It is NaN if the results do
   * not vary.
   */
  public double q2() {
    return score.q2();
  }

  /** Returns the mean absolute standardised prediction error, which is 0.8 for normal errors. */
  public double maspe() {
    return score.maspe();
  }

  /** Returns the sum of the predicted variances. */
  public double sumOfVariances() {
    return score.sumOfVariances();
  }

  /** Returns the fraction of results within so many standard deviations of their mean. */
  public double coverage(double deviations) {
    return score.coverage(deviations);
  }

  /** Returns the results with the largest standardised errors, the largest first. */
  public List<Comparison> worst(int count) {
    return wrap(score.worst(count));
  }

  /** Returns whether the variances match the errors. */
  public Verdict verdict() {
    return Verdict.valueOf(score.verdict().name());
  }

  /** Returns the figures, the worst runs and the verdict as lines of text. */
  @Override
  public String toString() {
    return score.toString();
  }

  private List<Comparison> wrap(List<HeldOutResult> outcomes) {
    return outcomes.stream().map(outcome -> requireNonNull(wrapped.get(outcome))).toList();
  }
}
