package dev.selvage.analysis.internal.choice;

import static java.util.stream.Collectors.joining;

import dev.selvage.analysis.internal.fit.Estimate;
import dev.selvage.analysis.internal.fit.ModelChoices;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Structure;
import dev.selvage.support.Figures;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Says what was chosen for a problem, and what each choice gained. */
final class Decisions {
  private static final int MOST_NAMED = 6;

  /** A way in which forms differ. */
  private enum Feature {
    KERNEL,
    SCALES,
    WARPS,
    DISTANCES,
    GUIDES,
    ABSORBED;

    boolean differs(ModelForm a, ModelForm b) {
      return switch (this) {
        case KERNEL -> a.kernel() != b.kernel();
        case SCALES -> !a.scales().equals(b.scales());
        case WARPS -> a.warped().isEmpty() != b.warped().isEmpty();
        case DISTANCES -> a.logDistances() != b.logDistances();
        case GUIDES -> !a.guides().equals(b.guides());
        // A scale may force a boundary out.
        case ABSORBED -> a.scales().equals(b.scales()) && !a.unabsorbed().equals(b.unabsorbed());
      };
    }
  }

  private Decisions() {}

  /**
   * Returns the merit that the chosen feature gains, in the best pair of forms that differ in
   * nothing else.
   */
  private static double gain(Feature feature, ModelForm chosen, List<Assessment> ranked) {
    return ranked.stream()
        .filter(own -> !feature.differs(own.form(), chosen))
        .flatMap(
            own ->
                ranked.stream()
                    .filter(
                        other ->
                            Stream.of(Feature.values())
                                .allMatch(
                                    each ->
                                        each.differs(own.form(), other.form())
                                            == (each == feature)))
                    .map(other -> own.merit() - other.merit()))
        .findFirst()
        .orElse(Double.NaN);
  }

  static ModelChoices none(FitProblem problem, ModelForm form) {
    return new ModelChoices(
        problem.name(),
        chosen(problem, form, 0, feature -> Double.NaN, Double.NaN, Double.NaN),
        List.of());
  }

  static ModelChoices of(
      FitProblem problem,
      Alternatives open,
      FormSearch search,
      Finalist selected,
      Estimate estimate) {
    Assessment best = selected.entered();
    Candidate pruned = selected.pruned();

    List<Assessment> ranked = search.ranked();
    ToDoubleFunction<Feature> gain = feature -> gain(feature, best.form(), ranked);

    double roughness = estimate.hyperparameters().roughness();
    return new ModelChoices(
        problem.name(),
        chosen(
            problem,
            pruned.form(),
            roughness,
            gain,
            estimate.roughnessGain() > 0 ? estimate.roughnessGain() : Double.NaN,
            selected.byPruning()),
        uses(problem, open, search, pruned.form()));
  }

  private static List<ModelChoices.BoundaryUse> uses(
      FitProblem problem, Alternatives open, FormSearch search, ModelForm form) {
    Structure structure = problem.in(form).structure();
    return structure.boundaries().stream()
        .map(
            boundary -> {
              String name = boundary.name();
              boolean guides =
                  structure.guides().stream().anyMatch(guide -> guide.boundary().equals(name));
              String use =
                  boundary.absorbed()
                      ? (guides ? "absorbed, and a guide" : "absorbed")
                      : guides ? "a guide" : "not used";
              String reason =
                  open.rulesOut(form, name) ? ", since the scale cannot take its values" : "";
              return new ModelChoices.BoundaryUse(
                  name, use + reason, search.ratioByAbsorbing(name), search.ratioByGuiding(name));
            })
        .toList();
  }

  private static List<ModelChoices.Decision> chosen(
      FitProblem problem,
      ModelForm form,
      double roughness,
      ToDoubleFunction<Feature> gain,
      double byRoughness,
      double byDropping) {
    Structure structure = problem.in(form).structure();
    List<Axis> axes = structure.axes();
    String kernels =
        structure.coordinates().stream()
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
    List<String> dropped =
        structure.droppedInputs().stream().map(axes::get).map(Axis::name).toList();
    long logs = axes.stream().filter(axis -> axis.distance() != axis.scale()).count();
    return List.of(
        new ModelChoices.Decision("kernel", kernels, gain.applyAsDouble(Feature.KERNEL)),
        new ModelChoices.Decision("scale", scales, gain.applyAsDouble(Feature.SCALES)),
        new ModelChoices.Decision("warps", inputs(warps), gain.applyAsDouble(Feature.WARPS)),
        new ModelChoices.Decision("roughness", Figures.number(roughness), byRoughness),
        new ModelChoices.Decision(
            "dropped",
            dropped.isEmpty()
                ? "none"
                : dropped.size() > MOST_NAMED
                    ? dropped.size() + " inputs"
                    : String.join(" ", dropped),
            byDropping),
        new ModelChoices.Decision(
            "log distances", inputs(logs), gain.applyAsDouble(Feature.DISTANCES)));
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String inputs(long count) {
    return count == 0 ? "none" : count + (count == 1 ? " input" : " inputs");
  }
}
