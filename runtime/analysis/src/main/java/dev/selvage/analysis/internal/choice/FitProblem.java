package dev.selvage.analysis.internal.choice;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.training.OutputSpread;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some of a spec's outputs, to be fitted together, with the runs that have them.
 *
 * @param given the hyperparameters that the emulator came with
 * @param outputs their indices in the spec
 * @param runs in natural units, with only these outputs
 */
record FitProblem(Blueprint whole, Hyperparameters given, List<Integer> outputs, Runs runs) {
  Structure spec() {
    return whole.structure();
  }

  String name() {
    return outputs.stream()
        .map(output -> spec().outputs().get(output).name())
        .collect(joining(", "));
  }

  boolean states(String path) {
    return spec().outline().stated().has(path);
  }

  boolean statesInput(int input, String key) {
    return states(StatedKeys.input(input, key));
  }

  /** Returns the inputs that the spec lets a fit choose a key for. */
  Set<Integer> open(String key) {
    return IntStream.range(0, spec().axes().size())
        .filter(input -> !statesInput(input, key))
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the spec that a form makes of these outputs. */
  Blueprint in(ModelForm form) {
    Structure.Outline outline = spec().outline();
    List<Axis> axes =
        IntStream.range(0, outline.axes().size()).mapToObj(input -> axis(input, form)).toList();
    List<OutputSpec> own =
        outputs.stream()
            .map(
                output ->
                    outline
                        .outputs()
                        .get(output)
                        .withScale(form.logged().contains(output) ? Scale.LOG : Scale.RAW))
            .toList();
    List<Structure.BoundarySpec> boundaries =
        outline.boundaries().stream()
            .filter(boundary -> !form.without().contains(boundary.name()))
            .map(this::own)
            .filter(boundary -> !boundary.values().isEmpty())
            .toList();
    StatedKeys stated =
        outputs.size() == 1 ? outline.stated().moving(outputs.get(0), 0) : outline.stated();
    return whole.with(
        new Structure(
            outline.with(axes, own, boundaries, stated),
            Structure.Derived.only(""),
            false,
            defaults -> hyperparameters(defaults, form, axes)));
  }

  private Axis axis(int input, ModelForm form) {
    Axis axis = spec().axes().get(input);
    boolean active =
        statesInput(input, "active") ? axis.active() : !form.inactive().contains(input);
    return axis.with(
        statesInput(input, "kernel") ? axis.kernel() : form.kernel(),
        statesInput(input, "warp") || (active && form.warped().contains(input)),
        active);
  }

  private Structure.BoundarySpec own(Structure.BoundarySpec boundary) {
    Map<Integer, Definition.Value> values = new TreeMap<>();
    boundary
        .values()
        .forEach(
            (output, value) -> {
              if (outputs.contains(output)) {
                values.put(outputs.indexOf(output), value);
              }
            });
    return boundary.with(values);
  }

  /** A prior on one scale says nothing of the other. */
  private Hyperparameters hyperparameters(
      Hyperparameters defaults, ModelForm form, List<Axis> axes) {
    IntPredicate kept =
        k -> spec().isLogged(outputs.get(k)) == form.logged().contains(outputs.get(k));
    double[] warp = given.warp();
    Arrays.setAll(
        warp, input -> statesInput(input, "warp") && axes.get(input).warped() ? warp[input] : 0);
    double[] spreads = OutputSpread.of(runs, defaults);
    Dense.Entry variance =
        (i, j) ->
            kept.test(i) && kept.test(j)
                ? given.covariance(outputs.get(i), outputs.get(j))
                : i != j ? 0 : form.logged().contains(outputs.get(i)) ? 1 : spreads[i] * spreads[i];
    return new RunNoise(given)
        .into(defaults)
        .withTheta(given.theta())
        .withWarp(warp)
        .withMean(
            IntStream.range(0, outputs.size())
                .mapToDouble(k -> kept.test(k) ? given.mean(outputs.get(k)) : 0)
                .toArray())
        .withVariance(Dense.matrix(outputs.size(), outputs.size(), variance));
  }
}
