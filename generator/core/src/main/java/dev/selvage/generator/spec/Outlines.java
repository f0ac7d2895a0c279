package dev.selvage.generator.spec;

import dev.selvage.Definition;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.definition.Wall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Describes a spec as its class would, for work that needs no class. */
public final class Outlines {
  private Outlines() {}

  public static Structure of(Spec spec) {
    AtomicInteger count = new AtomicInteger();
    Function<KnownFunction, Definition.Value> numbered =
        function ->
            new Structure.Known(
                count.getAndIncrement(),
                function instanceof KnownFunction.Written written
                    ? Optional.of(written.text())
                    : Optional.empty());
    List<Structure.KnownOutput> outputs =
        spec.outputs().stream()
            .map(
                output ->
                    new Structure.KnownOutput(
                        output.name(), output.meanFunction().map(numbered), output.scale()))
            .toList();
    List<Structure.KnownBoundary> boundaries = new ArrayList<>();
    for (Spec.Boundary boundary : spec.boundaries()) {
      Map<Integer, Definition.Value> values = new TreeMap<>();
      boundary.values().forEach((output, function) -> values.put(output, numbered.apply(function)));
      Map<Integer, Wall> walls = new TreeMap<>();
      boundary
          .movingPins()
          .forEach(
              (input, pin) ->
                  walls.put(input, new Wall(pin.text(), pin.reads(), pin.formula()::evaluate)));
      boundaries.add(new Structure.KnownBoundary(boundary.name(), boundary.pins(), walls, values));
    }
    return new Structure(
        new Structure.Outline(
            spec.name(),
            spec.axes(),
            outputs,
            boundaries,
            spec.tolerance(),
            spec.gradient(),
            spec.stated()),
        Structure.Derived.only(""),
        boundaries.stream().allMatch(boundary -> boundary.values().size() == outputs.size()),
        defaults ->
            defaults
                .withTheta(spec.inputs().stream().mapToDouble(Spec.Input::theta).toArray())
                .withWarp(spec.inputs().stream().mapToDouble(Spec.Input::warp).toArray())
                .withMean(spec.outputs().stream().mapToDouble(Spec.Output::mean).toArray())
                .withVariance(
                    spec.outputs().stream()
                        .map(
                            output ->
                                output.covariances().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray())
                        .toArray(double[][]::new))
                .withNugget(spec.nugget())
                .withRoughness(spec.roughness()));
  }
}
