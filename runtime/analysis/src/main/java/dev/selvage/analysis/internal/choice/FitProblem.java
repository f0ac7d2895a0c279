package dev.selvage.analysis.internal.choice;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import dev.selvage.Scale;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.BoundarySpec;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.simd.Topology;
import dev.selvage.internal.update.OutputSpread;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some of a spec's outputs, to be fitted together, with the runs that have them.
 *
 * @param given the hyperparameters that the emulator came with
 * @param hasFittedNugget whether their nugget is a fit's estimate
 * @param outputs their indices in the spec
 * @param runs in natural units, with only these outputs
 * @param learnt derived inputs that say which levels are alike
 */
record FitProblem(
    Blueprint whole,
    Hyperparameters given,
    boolean hasFittedNugget,
    List<Integer> outputs,
    Runs runs,
    List<DerivedSpec> learnt) {
  private static final int LONGEST_NAME = 100;

  /** Over a range whose ends are closer than this, the logarithm is nearly straight. */
  private static final double LEAST_RATIO = 3;

  FitProblem with(List<DerivedSpec> others) {
    return new FitProblem(whole, given, hasFittedNugget, outputs, runs, others);
  }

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
        // A category that acts through its likeness must not be called idle.
        .filter(
            input ->
                !key.equals("active")
                    || learnt.isEmpty()
                    || spec().axes().get(input).levels().isEmpty())
        .filter(
            input -> !key.equals("warp") || spec().axes().get(input).topology() == Topology.LINE)
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Returns the guide that a form adds for a boundary. Its name has a space, so no input can have
   * it.
   */
  private static DerivedSpec guide(BoundarySpec boundary, ModelForm form) {
    String name = "guide " + boundary.name();
    return DerivedSpec.of(
            name.length() <= LONGEST_NAME ? name : "guide " + Integer.toHexString(name.hashCode()),
            new DerivedSpec.Guide(boundary.name(), firstOutput(boundary)))
        .withScale(requireNonNull(form.guides().get(boundary.name())))
        .withKernel(form.kernel());
  }

  static int firstOutput(BoundarySpec boundary) {
    return Collections.min(boundary.values().keySet());
  }

  /** Returns the spec that a form makes of these outputs. */
  Blueprint in(ModelForm form) {
    Structure.Outline outline = spec().outline();
    List<Axis> axes =
        IntStream.range(0, outline.axes().size()).mapToObj(input -> axis(input, form)).toList();
    List<OutputSpec> own =
        IntStream.range(0, outputs.size())
            .mapToObj(k -> outline.outputs().get(outputs.get(k)).withScale(form.scales().get(k)))
            .toList();
    List<BoundarySpec> boundaries =
        boundaries().stream()
            .map(boundary -> boundary.withAbsorbed(absorbs(form, boundary)))
            .toList();
    Stream<DerivedSpec> guides =
        boundaries.stream()
            .filter(boundary -> form.guides().containsKey(boundary.name()))
            .sorted(Comparator.comparing(BoundarySpec::name))
            .map(boundary -> guide(boundary, form));
    StatedKeys stated =
        outputs.size() == 1 ? outline.stated().moving(outputs.get(0), 0) : outline.stated();
    return whole.with(
        new Structure(
            outline
                .with(axes, own, boundaries, stated)
                .with(
                    Stream.of(statedDerived().stream(), learnt.stream(), guides)
                        .flatMap(each -> each)
                        .toList()),
            Structure.CovarianceLayout.only(""),
            false,
            defaults -> hyperparameters(defaults, form, axes)));
  }

  /** Returns the boundaries that know any of these outputs, with only their values. */
  List<BoundarySpec> boundaries() {
    return spec().outline().boundaries().stream()
        .map(this::own)
        .filter(boundary -> !boundary.values().isEmpty())
        .toList();
  }

  boolean statesAbsorbed(String boundary) {
    return states(StatedKeys.boundary(boundary, "absorbed"));
  }

  /**
   * Returns the author's derived inputs, with the θ that they came with. A guide serves only its
   * own output.
   */
  List<DerivedSpec> statedDerived() {
    List<DerivedSpec> all = spec().outline().derived();
    return IntStream.range(0, all.size())
        .filter(k -> states(StatedKeys.derived(all.get(k).name())))
        .mapToObj(k -> all.get(k).withTheta(given.derivedTheta()[k]))
        .flatMap(derived -> derived.renumbered(outputs::indexOf).stream())
        .toList();
  }

  /**
   * Returns whether a form could measure an input's distances on the log scale, and that would
   * differ from its own.
   */
  boolean suitsLog(int input, ModelForm form) {
    Axis axis = spec().axes().get(input);
    return axis.scale() != Scale.LOG
        && axis.topology() == Topology.LINE
        && !statesInput(input, "distance")
        && !statesInput(input, "warp")
        && !spec().straightening().moves(input)
        && axis.min() > 0
        && axis.max() >= LEAST_RATIO * axis.min()
        && Stream.of(runs.inputs()).allMatch(x -> input < x.length && x[input] > 0)
        && boundaries().stream()
            .filter(boundary -> absorbs(form, boundary))
            .allMatch(boundary -> boundary.pins().getOrDefault(input, 1.0) > 0);
  }

  boolean absorbs(ModelForm form, BoundarySpec boundary) {
    return statesAbsorbed(boundary.name())
        ? boundary.absorbed()
        : !form.unabsorbed().contains(boundary.name());
  }

  private Axis axis(int input, ModelForm form) {
    Axis axis = spec().axes().get(input);
    boolean active =
        statesInput(input, "active") ? axis.active() : !form.inactive().contains(input);
    Scale distance =
        statesInput(input, "distance")
            ? axis.distance()
            : active && form.logDistances() && suitsLog(input, form) ? Scale.LOG : axis.scale();
    return axis.measuredOn(distance)
        .with(
            statesInput(input, "kernel") ? axis.kernel() : form.kernel(),
            statesInput(input, "warp") || (active && form.warped().contains(input)),
            active);
  }

  private BoundarySpec own(BoundarySpec boundary) {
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

  /** A prior on one scale says nothing of another. */
  private Hyperparameters hyperparameters(
      Hyperparameters defaults, ModelForm form, List<Axis> axes) {
    IntPredicate kept = k -> spec().scale(outputs.get(k)).kind() == form.scales().get(k);
    double[] theta = given.theta();
    Arrays.setAll(
        theta,
        input -> theta[input] * (axes.get(input).width() / spec().axes().get(input).width()));
    double[] warp = given.warp();
    Arrays.setAll(
        warp, input -> statesInput(input, "warp") && axes.get(input).warped() ? warp[input] : 0);
    double[] spreads = OutputSpread.of(runs, defaults);
    Dense.Entry variance =
        (i, j) ->
            kept.test(i) && kept.test(j)
                ? given.covariance(outputs.get(i), outputs.get(j))
                : i != j
                    ? 0
                    : switch (form.scales().get(i)) {
                      case LOG, LOGIT -> 1;
                      case SQRT -> spreads[i];
                      default -> spreads[i] * spreads[i];
                    };
    return RunNoise.copy(given, defaults)
        .withTheta(theta)
        .withWarp(warp)
        .withMean(
            IntStream.range(0, outputs.size())
                .mapToDouble(k -> kept.test(k) ? given.mean(outputs.get(k)) : 0)
                .toArray())
        .withVariance(Dense.matrix(outputs.size(), outputs.size(), variance));
  }
}
