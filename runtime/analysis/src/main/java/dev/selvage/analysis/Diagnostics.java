package dev.selvage.analysis;

import dev.selvage.support.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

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

  private static final int FEWEST = 5;

  private final String output;
  private final List<Comparison> comparisons;

  Diagnostics(String output, List<Comparison> comparisons) {
    this.output = output;
    this.comparisons = List.copyOf(comparisons);
  }

  /** Returns the output's name. */
  public String output() {
    return output;
  }

  /** Returns each result with its prediction, in the order of the runs. */
  public List<Comparison> comparisons() {
    return comparisons;
  }

  /** Returns the root mean squared error. */
  public double rmse() {
    return Math.sqrt(
        comparisons.stream()
            .mapToDouble(each -> Math.pow(each.truth() - each.mean(), 2))
            .average()
            .orElse(0));
  }

  /** Returns the mean absolute standardised prediction error, which is 0.8 for normal errors. */
  public double maspe() {
    return errors().average().orElse(0);
  }

  /** Returns the sum of the predicted variances. */
  public double sumOfVariances() {
    return comparisons.stream().mapToDouble(Comparison::variance).sum();
  }

  /** Returns the fraction of results within so many standard deviations of their mean. */
  public double coverage(double deviations) {
    return errors().map(error -> error <= deviations ? 1 : 0).average().orElse(1);
  }

  /** Returns the results with the largest standardised errors, the largest first. */
  public List<Comparison> worst(int count) {
    return comparisons.stream()
        .filter(each -> !each.known())
        .sorted(Comparator.comparingDouble(each -> -Math.abs(each.standardised())))
        .limit(count)
        .toList();
  }

  /** Returns whether the variances match the errors. */
  public Verdict verdict() {
    if (errors().count() < FEWEST && coverage(3) == 1) {
      return Verdict.TOO_FEW;
    }
    if (coverage(3) < 0.95 || maspe() > 1.5) {
      return Verdict.OVERCONFIDENT;
    }
    return maspe() < 0.4 ? Verdict.UNDERCONFIDENT : Verdict.CONSISTENT;
  }

  /** Returns the figures, the worst runs and the verdict as lines of text. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(output).append('\n');
    figures()
        .forEach(
            figure ->
                text.append(
                    String.format(Locale.ROOT, "  %-22s%s\n", figure.get(0), figure.get(1))));
    for (List<String> row : worstRows()) {
      text.append(
          String.format(
              Locale.ROOT,
              "  worst: %s is %s, predicted %s with sd %s: %s sd off\n",
              row.toArray()));
    }
    return text.append("  ").append(sentence()).append('\n').toString();
  }

  List<List<String>> figures() {
    long known = comparisons.size() - errors().count();
    return List.of(
        List.of(
            "results",
            comparisons.size() + (known == 0 ? "" : ", of which " + known + " known exactly")),
        List.of("RMSE", Figures.number(rmse())),
        List.of("MASPE", Figures.number(maspe())),
        List.of("sum of variances", Figures.number(sumOfVariances())),
        List.of("coverage within 2 sd", Figures.percentage(coverage(2))),
        List.of("coverage within 3 sd", Figures.percentage(coverage(3))));
  }

  List<List<String>> worstRows() {
    return worst(FEWEST).stream()
        .map(
            each ->
                List.of(
                    each.run(),
                    Figures.number(each.truth()),
                    Figures.number(each.mean()),
                    Figures.number(Math.sqrt(each.variance())),
                    Figures.number(each.standardised())))
        .toList();
  }

  String sentence() {
    return switch (verdict()) {
      case OVERCONFIDENT ->
          "Verdict: over-confident. The errors are larger than the variances claim; fit again, try a Matérn kernel or a nugget, or add runs.";
      case UNDERCONFIDENT ->
          "Verdict: under-confident. The errors are smaller than the variances claim, which is safe but wasteful; fit the hyperparameters.";
      case CONSISTENT ->
          "Verdict: consistent. The errors are about as large as the variances claim.";
      case TOO_FEW ->
          "Verdict: too few uncertain results to judge; add runs away from the boundaries.";
    };
  }

  private DoubleStream errors() {
    return comparisons.stream()
        .filter(each -> !each.known())
        .mapToDouble(each -> Math.abs(each.standardised()));
  }
}
