package dev.selvage.analysis.internal.matching;

import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Constraint;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.support.Figures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The inputs that are searched. Of several waves, each input counts once, by name, over the part of
 * its range that all who have it share.
 */
final class SharedSpace {
  private SharedSpace() {}

  /** Returns the first emulator's inputs, without those that every observation fixes. */
  static Definition searchedFor(List<Target> observations) {
    Definition first = observations.get(0).emulator().definition();
    List<Axis> searched =
        first.inputs().stream()
            .filter(input -> observations.stream().anyMatch(each -> leavesFree(each, input.name())))
            .map(Axis::plain)
            .toList();
    if (searched.isEmpty()) {
      throw new EmulatorException(
          "the observations fix every input of "
              + first.name()
              + ", so nothing is left to search; leave out those that are unknown");
    }
    if (searched.size() == first.inputs().size()) {
      return first;
    }
    Definition box = spanning(searched, List.of(first), List.of());
    return spanning(
        searched,
        List.of(first),
        observations.stream()
            .map(Target::setting)
            .distinct()
            .flatMap(setting -> constraints(first, box, setting))
            .toList());
  }

  /** Returns an emulator's constraints at a setting, as constraints on the points of a space. */
  private static Stream<Constraint> constraints(
      Definition own, Definition space, Map<String, Double> setting) {
    List<String> names = space.inputs().stream().map(Definition.Input::name).toList();
    return ((Structure) own)
        .outline().constraints().stream()
            .map(
                constraint -> {
                  Placement placement = new Placement(space, own, setting);
                  return new Constraint(
                      constraint.text(),
                      constraint.reads().stream()
                          .map(read -> names.indexOf(own.inputs().get(read).name()))
                          .filter(read -> read >= 0)
                          .toList(),
                      x -> constraint.excess().applyAsDouble(placement.of(x)),
                      constraint.isStrict());
                });
  }

  private static boolean leavesFree(Target observation, String input) {
    return !observation.setting().containsKey(input)
        && observation.emulator().definition().inputs().stream()
            .anyMatch(own -> own.name().equals(input));
  }

  /** An input keeps the scale of the first wave that has it. */
  static Definition of(List<Definition> waves) {
    if (waves.size() == 1) {
      return waves.get(0);
    }
    Map<String, Axis> axes = new LinkedHashMap<>();
    for (Definition wave : waves) {
      for (Definition.Input input : wave.inputs()) {
        axes.merge(input.name(), Axis.plain(input), (earlier, own) -> shared(earlier, own, wave));
      }
    }
    List<Axis> shared = List.copyOf(axes.values());
    Definition box = spanning(shared, waves, List.of());
    return spanning(
        shared, waves, waves.stream().flatMap(wave -> constraints(wave, box, Map.of())).toList());
  }

  private static Definition spanning(
      List<Axis> axes, List<Definition> waves, List<Constraint> constraints) {
    String name = waves.stream().map(Definition::name).distinct().collect(joining(", "));
    List<OutputSpec> outputs =
        waves.stream()
            .flatMap(wave -> wave.outputs().stream())
            .map(Definition.Output::name)
            .distinct()
            .map(OutputSpec::of)
            .toList();
    return new Structure(
        new Structure.Outline(
            name,
            axes,
            List.of(),
            outputs,
            List.of(),
            constraints,
            0,
            false,
            StatedKeys.of(Stream.empty())),
        Structure.CovarianceLayout.only(""),
        false,
        defaults -> defaults);
  }

  /** Returns the share that the space takes of the ranges that its inputs first had. */
  static double shareOfFirst(Definition shared, List<Definition> waves) {
    double share = 1;
    for (Definition.Input input : shared.inputs()) {
      Definition.Input first =
          waves.stream()
              .flatMap(wave -> wave.inputs().stream())
              .filter(own -> own.name().equals(input.name()))
              .findFirst()
              .orElseThrow();
      // A whole number stands for all up to the next.
      double step = first.integer() && !first.periodic() ? 1 : 0;
      share *=
          (first.fractionOf(input.max() + step) - first.fractionOf(input.min()))
              / first.fractionOf(first.max() + step);
    }
    return share;
  }

  private static Axis shared(Axis earlier, Axis own, Definition wave) {
    if (!earlier.levels().equals(own.levels())) {
      throw new EmulatorException(
          "the levels of "
              + own.name()
              + " in "
              + wave.name()
              + ", "
              + own.levels()
              + ", are not those in the earlier waves, "
              + earlier.levels()
              + "; list the same levels in the same order");
    }
    if (earlier.periodic() && own.periodic() && earlier.span() == own.span()) {
      // Each covers the whole circle, wherever it starts.
      return earlier;
    }
    double min = Math.max(earlier.min(), own.min());
    double max = Math.min(earlier.max(), own.max());
    if (min >= max) {
      throw new EmulatorException(
          "the range of "
              + own.name()
              + " in "
              + wave.name()
              + ", ["
              + Figures.number(own.min())
              + ", "
              + Figures.number(own.max())
              + "], "
              + (min == max ? "only touches" : "does not overlap")
              + " that in the earlier waves, ["
              + Figures.number(earlier.min())
              + ", "
              + Figures.number(earlier.max())
              + "]; check its units, or leave out one of the waves");
    }
    return earlier.within(min, max);
  }
}
