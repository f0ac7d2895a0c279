package dev.selvage.analysis.internal.choice;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.Kernel;
import dev.selvage.Predictor;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.analysis.internal.fit.Fitted;
import dev.selvage.analysis.internal.fit.Fitting;
import dev.selvage.analysis.internal.search.FitOptions;
import dev.selvage.analysis.internal.search.ProgressSpan;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.support.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses a form for each output on its own and, where boundaries know only some outputs, for all
 * together.
 */
public final class AutoFit {
  /** A joint fit has a row for each result, and a coordinate for each pair of outputs. */
  private static final int MOST_JOINT_ROWS = 3000;

  private static final int MOST_JOINT_OUTPUTS = 12;

  private final FitOptions options;
  private final Blueprint whole;
  private final Predictor emulator;
  private final int outputs;
  private final ClassMaker classes = ClassMaker.find();

  private AutoFit(FitOptions options, Predictor emulator) {
    this.options = options;
    whole = Blueprint.of(emulator);
    this.emulator = emulator;
    outputs = emulator.hyperparameters().outputs();
    if ((options.holdsAllTheta || !options.heldInputs.isEmpty()) && hasChoices()) {
      throw new EmulatorException(
          "this model's theta belongs to the kernels, warps and inputs that were chosen with it; to hold it, fit without --auto");
    }
  }

  private boolean hasChoices() {
    StatedKeys stated = whole.structure().outline().stated();
    List<Axis> axes = whole.structure().axes();
    return emulator.parts().size() > 1
        || whole.structure().derivedInputs().stream()
            .anyMatch(name -> !stated.has(StatedKeys.derived(name)))
        || whole.structure().boundaries().stream()
            .anyMatch(
                boundary ->
                    !boundary.absorbed()
                        && !stated.has(StatedKeys.boundary(boundary.name(), "absorbed")))
        || IntStream.range(0, axes.size())
            .anyMatch(
                input ->
                    (!axes.get(input).active() && !stated.has(StatedKeys.input(input, "active")))
                        || (axes.get(input).distance() != axes.get(input).scale()
                            && !stated.has(StatedKeys.input(input, "distance")))
                        || (axes.get(input).warped()
                            && !stated.has(StatedKeys.input(input, "warp")))
                        || (axes.get(input).kernel() != Kernel.GAUSSIAN
                            && !stated.has(StatedKeys.input(input, "kernel"))));
  }

  /** Returns the emulator's hyperparameters, with the noise of one of its parts. */
  private Hyperparameters givenFor(Predictor part) {
    Hyperparameters own = part.hyperparameters();
    return emulator
        .hyperparameters()
        .withNugget(own.nugget())
        .withRoughness(
            (options.holdsRoughness ? own : whole.structure().hyperparameters()).roughness());
  }

  private boolean hasFittedNugget(Predictor part) {
    double nugget = part.hyperparameters().nugget();
    return nugget > 0
        && part.training().runs().size() > 0
        && (nugget != whole.structure().hyperparameters().nugget()
            || !whole.structure().outline().stated().has(StatedKeys.prior("nugget")));
  }

  /** Fits an emulator's spec to these runs, and to any that the emulator already has. */
  public static Fitted of(FitOptions options, Predictor emulator, Runs added) {
    return new AutoFit(options, emulator).fit(JoinedRuns.join(emulator.training().runs(), added));
  }

  private Fitted fit(JoinedRuns all) {
    boolean partlyKnown =
        Structure.absorbed(whole.structure()).stream()
            .anyMatch(boundary -> boundary.values().size() < outputs);
    ProgressSpan progress = new ProgressSpan(options.progress);
    List<Runs> runs = Part.split(all.runs(), outputs);
    List<String> names = whole.structure().outputs().stream().map(Definition.Output::name).toList();
    List<SelectedModel> apart =
        Fitting.each(
            names,
            all.runs().size(),
            options,
            progress.part(0, partlyKnown ? 0.4 : 0.9),
            (output, own, stage) -> {
              Predictor part = emulator.parts().get(emulator.parts().size() > 1 ? output : 0);
              FitProblem problem =
                  new FitProblem(
                      whole,
                      givenFor(part),
                      hasFittedNugget(part),
                      List.of(output),
                      runs.get(output),
                      List.of());
              return SelectedModel.of(
                  problem, Alternatives.ofOutput(problem, own), own, classes, stage);
            });
    List<String> notes = new ArrayList<>(all.notes());
    Optional<SelectedModel> joint =
        partlyKnown ? joint(apart, all.runs(), notes, progress.part(0.4, 0.9)) : Optional.empty();

    List<SelectedModel> selected = joint.map(List::of).orElse(apart);
    List<Predictor> parts =
        progress
            .part(0.9, 1)
            .map(
                selected.size(),
                options.threads,
                k -> selected.get(k).emulator(classes, selected.size() > 1));
    return Fitted.of(
        parts,
        IntStream.range(0, parts.size())
            .mapToObj(k -> selected.get(k).estimateFor(parts.get(k)))
            .toList(),
        selected.stream().map(SelectedModel::chosen).toList(),
        new JoinedRuns(all.runs(), notes));
  }

  /** Returns the joint fit, if it cross-validates better. */
  private Optional<SelectedModel> joint(
      List<SelectedModel> apart, Runs all, List<String> notes, ProgressSpan progress) {
    String start = "boundaries know only some outputs, ";
    if (Arrays.stream(all.outputs()).flatMapToDouble(DoubleStream::of).anyMatch(Double::isNaN)) {
      notes.add(
          start + "but a joint fit would lose the runs that lack a result, so they are apart");
      return Optional.empty();
    }
    if (outputs > MOST_JOINT_OUTPUTS || all.size() * outputs > MOST_JOINT_ROWS) {
      notes.add(
          start
              + "but a joint fit is tried only up to "
              + MOST_JOINT_OUTPUTS
              + " outputs and "
              + MOST_JOINT_ROWS
              + " results, so they are apart");
      return Optional.empty();
    }
    // A scale that was chosen without some boundary may not be able to take it.
    List<Scale> scales =
        IntStream.range(0, outputs)
            .mapToObj(
                k ->
                    apart.get(k).form().unabsorbed().isEmpty()
                            || !whole.structure().hasChosenScale(k)
                        ? apart.get(k).form().scales().get(0)
                        : Scale.RAW)
            .toList();
    FitProblem problem =
        new FitProblem(
            whole,
            givenFor(emulator),
            hasFittedNugget(emulator),
            IntStream.range(0, outputs).boxed().toList(),
            all,
            List.of());
    SelectedModel joint;
    try {
      joint =
          SelectedModel.of(
              problem, Alternatives.ofJoint(problem, options, scales), options, classes, progress);
    } catch (EmulatorException e) {
      notes.add(start + "but they cannot be fitted jointly, so they are apart: " + e.getMessage());
      return Optional.empty();
    }
    double ratio = Math.exp(logError(List.of(joint)) - logError(apart));
    notes.add(
        start
            + "so the fit also tried them jointly; that gave "
            + Figures.number(ratio)
            + " times the error in cross-validation, so they are "
            + (ratio < 1 ? "fitted jointly" : "apart"));
    return ratio < 1 ? Optional.of(joint) : Optional.empty();
  }

  /**
   * Returns the mean over the outputs of the log of their mean absolute error, in natural units.
   */
  private static double logError(List<SelectedModel> selected) {
    return selected.stream()
        .flatMap(
            selection ->
                selection.estimate().heldOut().stream()
                    .flatMap(
                        scores ->
                            scores
                                .shownAs(selection.problem().in(selection.form()).structure())
                                .outputs()
                                .stream()))
        .mapToDouble(score -> Math.log(score.meanAbsoluteError()))
        .average()
        .orElse(Double.NaN);
  }
}
