package dev.selvage.analysis.internal.choice;

import static java.util.stream.Collectors.joining;

import dev.selvage.analysis.internal.fit.Estimate;
import dev.selvage.analysis.internal.fit.ModelChoices;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Structure;
import dev.selvage.support.Figures;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Says what was chosen for a problem, and what each choice gained. */
final class Decisions {
  private static final int MOST_NAMED = 6;

  private Decisions() {}

  static ModelChoices none(FitProblem problem, ModelForm form) {
    return chosen(problem, form, 0, feature -> Double.NaN, Double.NaN, Double.NaN);
  }

  static ModelChoices of(FitProblem problem, List<Candidate> ranked, Finalist selection) {
    Candidate best = selection.entered();
    Candidate pruned = selection.pruned();
    Estimate estimate = selection.estimate();
    ToDoubleFunction<Function<ModelForm, Object>> gain =
        feature ->
            ranked.stream()
                .filter(other -> !feature.apply(other.form()).equals(feature.apply(best.form())))
                .findFirst()
                .map(other -> best.score() - other.score())
                .orElse(Double.NaN);
    double dropping =
        pruned.form().inactive().isEmpty()
            ? Double.NaN
            : best.posterior().costOfRuns(best.peak().point())
                - pruned.posterior().costOfRuns(pruned.peak().point());
    double roughness = estimate.hyperparameters().roughness();
    return chosen(
        problem,
        pruned.form(),
        roughness,
        gain,
        estimate.roughnessGain() > 0 ? estimate.roughnessGain() : Double.NaN,
        dropping);
  }

  private static ModelChoices chosen(
      FitProblem problem,
      ModelForm form,
      double roughness,
      ToDoubleFunction<Function<ModelForm, Object>> gain,
      double byRoughness,
      double byDropping) {
    Structure structure = problem.in(form).structure();
    List<Axis> axes = structure.axes();
    String kernels =
        axes.stream()
            .filter(Axis::active)
            .map(axis -> lowerCase(axis.kernel()))
            .distinct()
            .collect(joining("/"));
    String scales =
        structure.outputs().stream()
            .map(output -> lowerCase(output.scale()))
            .distinct()
            .collect(joining("/"));
    long warps = axes.stream().filter(Axis::warped).count();
    List<String> dropped = axes.stream().filter(axis -> !axis.active()).map(Axis::name).toList();
    return new ModelChoices(
        problem.name(),
        List.of(
            new ModelChoices.Decision("kernel", kernels, gain.applyAsDouble(ModelForm::kernel)),
            new ModelChoices.Decision("scale", scales, gain.applyAsDouble(ModelForm::logged)),
            new ModelChoices.Decision(
                "warps",
                warps == 0 ? "none" : warps + (warps == 1 ? " input" : " inputs"),
                gain.applyAsDouble(each -> each.warped().isEmpty())),
            new ModelChoices.Decision("roughness", Figures.number(roughness), byRoughness),
            new ModelChoices.Decision(
                "dropped",
                dropped.isEmpty()
                    ? "none"
                    : dropped.size() > MOST_NAMED
                        ? dropped.size() + " inputs"
                        : String.join(" ", dropped),
                byDropping)));
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
