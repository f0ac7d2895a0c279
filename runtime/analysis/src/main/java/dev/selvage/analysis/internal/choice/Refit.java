package dev.selvage.analysis.internal.choice;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.fit.ClassFit;
import dev.selvage.analysis.internal.fit.Fitted;
import dev.selvage.analysis.internal.fit.Fitting;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.internal.assembly.EmulatedRuns;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.assembly.View;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.noise.Variation;
import dev.selvage.internal.training.JoinedRuns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A fit that keeps an emulator's structure, but for one thing. An input that an automatic fit
 * dropped has no θ for later runs to correct, so they test it again.
 */
public final class Refit {
  private Refit() {}

  /** Fits an emulator to these runs, and to any that it already has. */
  public static Fitted of(FitOptions options, Predictor emulator, Runs added) {
    JoinedRuns all = JoinedRuns.join(emulator.training().runs(), added);
    List<Predictor> parts = emulator.untrained().parts();
    if (all.runs().size() == emulator.training().runs().size()
        || options.holdsAllTheta
        || parts.stream().allMatch(part -> dropped(part).isEmpty())) {
      return Fitting.of(options, parts, all);
    }

    List<String> notes = new ArrayList<>(all.notes());
    Optional<ClassMaker> classes = ClassMaker.ifPresent();
    if (classes.isEmpty()) {
      notes.add(
          "inputs that an automatic fit dropped were not tested again, which needs the dependency dev.selvage:selvage-engine");
      return Fitting.of(options, parts, new JoinedRuns(all.runs(), notes));
    }

    List<Runs> runs = Part.split(all.runs(), parts.size());
    List<Predictor> tested =
        Fitting.each(
            parts.stream().map(part -> part.definition().outputs().get(0).name()).toList(),
            all.runs().size(),
            options,
            new ProgressSpan(fraction -> {}),
            (k, own, progress) ->
                withInputsThatMatter(
                    parts.get(k), runs.get(k), own, classes.get(), parts.size() > 1));
    notes.addAll(
        Part.merged(
            parts,
            IntStream.range(0, parts.size())
                .mapToObj(k -> changes(parts.get(k), tested.get(k)))
                .toList()));
    return Fitting.of(options, tested, new JoinedRuns(all.runs(), notes));
  }

  private static Predictor withInputsThatMatter(
      Predictor part, Runs runs, FitOptions options, ClassMaker classes, boolean shared) {
    if (dropped(part).isEmpty()) {
      return part;
    }
    Structure spec = Blueprint.of(part).structure();
    Hyperparameters given = part.hyperparameters();
    List<Integer> outputs = IntStream.range(0, given.outputs()).boxed().toList();
    // A roughness in a spec is held, so the one that was fitted must not go there.
    FitProblem problem =
        new FitProblem(
            Blueprint.of(part),
            given.withRoughness(spec.hyperparameters().roughness()),
            false,
            outputs,
            runs,
            spec.outline().derived().stream()
                .filter(
                    derived ->
                        derived.guide().isEmpty()
                            && !spec.outline().stated().has(StatedKeys.derived(derived.name())))
                .toList());
    Set<Integer> held =
        dropped(part).stream()
            .filter(input -> options.heldInputs.contains(spec.axes().get(input).name()))
            .collect(Collectors.toSet());
    ModelForm form = formOf(problem).withInactive(held);

    Predictor whole = withValues(classes.make(problem.in(form), shared), given);
    ClassFit trial = new ClassFit(options, View.latentOf(whole), EmulatedRuns.of(spec, runs));
    if (trial.exact().isPresent()) {
      return part;
    }
    Posterior sample =
        trial.posterior.first(ModelComparison.MOST_COMPARED / outputs.size(), options.threads);
    Mode peak = new Search(sample).highest(options, new ProgressSpan(fraction -> {}));
    Set<Integer> idle =
        new TreeSet<>(
            Pruning.of(new Candidate(form, trial, sample, peak), problem).form().inactive());
    idle.retainAll(dropped(part));
    idle.addAll(held);
    return idle.size() == dropped(part).size()
        ? part
        : withValues(classes.make(problem.in(form.withInactive(idle)), shared), given);
  }

  /** Returns the form that a model's spec has, but with every input active. */
  private static ModelForm formOf(FitProblem problem) {
    Structure spec = problem.spec();
    return new ModelForm(
        spec.axes().get(problem.open("kernel").stream().findFirst().orElse(0)).kernel(),
        spec.outputs().stream().map(Definition.Output::scale).toList(),
        spec.boundaries().stream()
            .filter(boundary -> !boundary.absorbed())
            .map(Definition.Boundary::name)
            .collect(Collectors.toSet()),
        spec.outline().derived().stream()
            .filter(
                derived ->
                    derived.guide().isPresent()
                        && !problem.states(StatedKeys.derived(derived.name())))
            .collect(
                Collectors.toMap(
                    derived -> derived.guide().orElseThrow().boundary(), DerivedSpec::scale)),
        problem.open("distance").stream()
            .map(spec.axes()::get)
            .anyMatch(axis -> axis.distance() != axis.scale()),
        problem.open("warp").stream()
            .filter(input -> spec.axes().get(input).warped())
            .collect(Collectors.toSet()),
        Set.of());
  }

  private static Predictor withValues(Predictor made, Hyperparameters given) {
    return made.withHyperparameters(
        Variation.of(given)
            .into(made.hyperparameters())
            .withDerivedTheta(given.derivedTheta())
            .withWarp(given.warp())
            .withRoughness(given.roughness()));
  }

  private static List<String> changes(Predictor before, Predictor after) {
    return dropped(before).stream()
        .filter(input -> !dropped(after).contains(input))
        .map(
            input ->
                "an earlier fit dropped "
                    + before.definition().inputs().get(input).name()
                    + ", but with the added runs it may matter, so the model has it again")
        .toList();
  }

  private static List<Integer> dropped(Predictor part) {
    return Blueprint.of(part).structure().droppedInputs();
  }
}
