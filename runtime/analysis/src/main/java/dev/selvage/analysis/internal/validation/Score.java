package dev.selvage.analysis.internal.validation;

import com.google.gson.JsonObject;
import dev.selvage.Scale;
import dev.selvage.analysis.internal.model.Json;
import dev.selvage.internal.definition.OutputScale;
import dev.selvage.internal.training.PredictionError;
import dev.selvage.support.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * How well one output was predicted. It is judged on its own scale, but the RMSE and the variances
 * are in natural units. Known results count towards the RMSE only.
 */
public record Score(String output, List<HeldOutResult> outcomes) {
  /** Whether the variances match the errors. {@code Diagnostics.Verdict} defines each. */
  public enum Verdict {
    OVERCONFIDENT,
    UNDERCONFIDENT,
    CONSISTENT,
    TOO_FEW
  }

  private static final int FEWEST = PredictionError.FEWEST;

  /** Below this Q², the errors are over 0.89 of a constant's. */
  private static final double LITTLE_SKILL = 0.2;

  /** Returns the share of the results' variance that was predicted, or NaN if they do not vary. */
  public double q2() {
    return q2(
        uncertain().filter(HeldOutResult::isOnScale).toList(),
        each -> each.emulated().truth(),
        HeldOutResult::clippedMean);
  }

  /** The same in natural units, where the few largest results of a logged output decide it. */
  private double naturalQ2() {
    return q2(uncertain().toList(), HeldOutResult::truth, HeldOutResult::mean);
  }

  private static double q2(
      List<HeldOutResult> some,
      ToDoubleFunction<HeldOutResult> truth,
      ToDoubleFunction<HeldOutResult> mean) {
    double variance = StatUtils.populationVariance(some.stream().mapToDouble(truth).toArray());
    double squaredError =
        some.stream()
            .mapToDouble(each -> Math.pow(truth.applyAsDouble(each) - mean.applyAsDouble(each), 2))
            .average()
            .orElse(0);
    return variance > 0 ? 1 - squaredError / variance : Double.NaN;
  }

  /** Returns whether it is judged on a scale other than its natural units. */
  public boolean isTransformed() {
    return !outcomes.isEmpty() && outcomes.get(0).scale().kind() != Scale.RAW;
  }

  /** Returns the name of its scale. */
  public String scale() {
    return (outcomes.isEmpty() ? OutputScale.RAW : outcomes.get(0).scale()).word();
  }

  public boolean isLittleBetterThanAConstant() {
    return errors().count() >= FEWEST && q2() < LITTLE_SKILL;
  }

  /**
   * Returns whether the results' own mean would have done better: by Q², by being honest where this
   * has little skill, or on another scale by the CRPS in natural units, which also counts a
   * variance that is absurd there.
   */
  public boolean isWorseThanAConstant() {
    double[] truths = outcomes.stream().mapToDouble(HeldOutResult::truth).toArray();
    double mean = StatUtils.mean(truths);
    double sd = Math.sqrt(StatUtils.variance(truths));
    // A mean that had not seen a result would miss it by this much more.
    double unseen = truths.length / (truths.length - 1.0);
    return q2() < 1 - unseen * unseen
        || (isLittleBetterThanAConstant() && verdict() == Verdict.OVERCONFIDENT)
        || (isTransformed()
            && !(outcomes.stream().mapToDouble(HeldOutResult::crps).sum()
                <= DoubleStream.of(truths)
                    .map(y -> HeldOutResult.crps(unseen * Math.abs(y - mean), sd))
                    .sum()));
  }

  public boolean isGood() {
    return verdict() == Verdict.CONSISTENT && !isLittleBetterThanAConstant();
  }

  public double rmse() {
    return Math.sqrt(
        outcomes.stream()
            .mapToDouble(each -> Math.pow(each.error(), 2))
            .average()
            .orElse(Double.NaN));
  }

  public double meanAbsoluteError() {
    return outcomes.stream().mapToDouble(HeldOutResult::error).average().orElse(Double.NaN);
  }

  /** Returns the mean absolute standardised prediction error, which is 0.8 for normal errors. */
  public double maspe() {
    return errors().average().orElse(outcomes.isEmpty() ? Double.NaN : 0);
  }

  public double sumOfVariances() {
    return outcomes.stream().mapToDouble(HeldOutResult::variance).sum();
  }

  /** Returns the fraction of results within so many standard deviations of their mean. */
  public double coverage(double deviations) {
    return errors()
        .map(error -> error <= deviations ? 1 : 0)
        .average()
        .orElse(outcomes.isEmpty() ? Double.NaN : 1);
  }

  /** Returns the results with the largest standardised errors, the largest first. */
  public List<HeldOutResult> worst(int count) {
    return uncertain()
        .sorted(Comparator.comparingDouble(each -> -Math.abs(each.standardised())))
        .limit(count)
        .toList();
  }

  public Verdict verdict() {
    if (PredictionError.areOverconfident(errors().toArray())) {
      return Verdict.OVERCONFIDENT;
    }
    if (errors().count() < FEWEST) {
      return Verdict.TOO_FEW;
    }
    return maspe() < 0.4 ? Verdict.UNDERCONFIDENT : Verdict.CONSISTENT;
  }

  /** Returns the figures, the worst runs and the verdict as lines of text. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(title()).append('\n');
    figures()
        .forEach(
            figure ->
                text.append(
                    String.format(Locale.ROOT, "  %-22s%s\n", figure.get(0), figure.get(1))));
    for (List<String> row : worstRows()) {
      text.append(
          String.format(
              Locale.ROOT,
              "  worst: %s is %s, predicted %s with sd %s"
                  + (isTransformed() ? " in the " + scale() : "")
                  + ": %s sd off\n",
              row.toArray()));
    }
    return text.append("  ").append(sentence()).append('\n').toString();
  }

  public String title() {
    return output + (isTransformed() ? ", judged on the " + scale() + " scale" : "");
  }

  public List<List<String>> figures() {
    long known = outcomes.size() - errors().count();
    long offScale = outcomes.stream().filter(each -> !each.isOnScale()).count();
    return List.of(
        List.of(
            "results",
            outcomes.size()
                + (known == 0 ? "" : ", of which " + known + " known exactly")
                + (offScale == 0
                    ? ""
                    : "; "
                        + offScale
                        + " with no "
                        + (scale().equals("log") ? "logarithm" : scale())
                        + ", judged in natural units")),
        List.of("RMSE", Figures.number(rmse())),
        List.of(
            "Q2",
            shownQ2() + (isTransformed() ? " (" + shown(naturalQ2()) + " in natural units)" : "")),
        List.of("MASPE", Figures.number(maspe())),
        List.of("sum of variances", Figures.number(sumOfVariances())),
        List.of("coverage within 2 sd", Figures.percentage(coverage(2))),
        List.of("coverage within 3 sd", Figures.percentage(coverage(3))));
  }

  public List<List<String>> worstRows() {
    return worst(FEWEST).stream()
        .map(
            each ->
                List.of(
                    each.run(),
                    Figures.number(each.truth(), 10 * each.error()),
                    Figures.number(each.mean(), 10 * each.error()),
                    Figures.number(Math.sqrt(each.emulated().variance())),
                    Figures.number(each.standardised())))
        .toList();
  }

  public String sentence() {
    return "Verdict: "
        + brief()
        + ". "
        + (isLittleBetterThanAConstant()
            ? "The runs say little of the results; add runs, narrow the ranges, or fit the hyperparameters. "
            : "")
        + advice();
  }

  /** Returns the verdict in a few words. */
  String brief() {
    String confidence =
        switch (verdict()) {
          case OVERCONFIDENT -> "over-confident";
          case UNDERCONFIDENT -> "under-confident";
          case CONSISTENT -> "consistent";
          case TOO_FEW -> "too few uncertain results to judge";
        };
    return isLittleBetterThanAConstant()
        ? "little better than a constant, and " + confidence
        : confidence;
  }

  String shownQ2() {
    return shown(q2());
  }

  /** Shows enough digits to tell good emulators apart. */
  private static String shown(double q2) {
    return Double.isNaN(q2)
        ? "-"
        : q2 < -10 ? Figures.number(q2) : String.format(Locale.ROOT, "%.6f", q2);
  }

  JsonObject json() {
    return Json.object(
        "output",
        output,
        "results",
        outcomes.size(),
        "known",
        outcomes.size() - errors().count(),
        "rmse",
        Json.finite(rmse()),
        "q2",
        Json.finite(q2()),
        "naturalQ2",
        Json.finite(naturalQ2()),
        "scale",
        scale(),
        "maspe",
        Json.finite(maspe()),
        "sumOfVariances",
        Json.finite(sumOfVariances()),
        "coverage2",
        Json.finite(coverage(2)),
        "coverage3",
        Json.finite(coverage(3)),
        "verdict",
        verdict().name().toLowerCase(Locale.ROOT),
        "littleBetterThanAConstant",
        isLittleBetterThanAConstant(),
        "worst",
        worst(FEWEST).stream()
            .map(
                each ->
                    Json.object(
                        "run",
                        each.run(),
                        "truth",
                        each.truth(),
                        "mean",
                        each.mean(),
                        "variance",
                        Json.finite(each.variance()),
                        "standardised",
                        Json.finite(each.standardised())))
            .toList());
  }

  private String advice() {
    return switch (verdict()) {
      case OVERCONFIDENT ->
          "The errors are larger than the variances claim; fit again, try a Matérn kernel or a nugget, or add runs.";
      case UNDERCONFIDENT ->
          "The errors are smaller than the variances claim, which is safe but wasteful; fit the hyperparameters if you have not, or add runs.";
      case CONSISTENT -> "The errors are about as large as the variances claim.";
      case TOO_FEW -> "Add runs away from the boundaries.";
    };
  }

  private Stream<HeldOutResult> uncertain() {
    return outcomes.stream().filter(each -> !each.known());
  }

  /** Returns the size of each standardised error. */
  public DoubleStream errors() {
    return uncertain().mapToDouble(each -> Math.abs(each.standardised()));
  }
}
