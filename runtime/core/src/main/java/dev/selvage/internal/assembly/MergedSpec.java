package dev.selvage.internal.assembly;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.selvage.Definition;
import dev.selvage.Emulator;
import dev.selvage.Hyperparameters;
import dev.selvage.Predictor;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Blueprint;
import dev.selvage.internal.definition.BoundarySpec;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.Functions;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.RunNoise;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Describes emulators of one output each as one emulator of them all. */
final class MergedSpec {
  private static final int MOST_FORMULAS = 8;

  private final List<Blueprint> parts;
  private final List<ToDoubleFunction<double[]>> functions = new ArrayList<>();

  private MergedSpec(List<Blueprint> parts) {
    this.parts = parts;
  }

  static Blueprint of(List<Blueprint> parts) {
    return new MergedSpec(parts).blueprint();
  }

  static Hyperparameters summary(Structure structure, List<Emulator> parts) {
    List<Hyperparameters> all = parts.stream().map(Predictor::hyperparameters).toList();
    double[] theta = structure.hyperparameters().theta();
    Arrays.setAll(
        theta,
        input ->
            parts.stream()
                .filter(
                    part ->
                        part.definition().inputs().get(input).active()
                            && part.definition().inputs().get(input).distance()
                                == structure.axes().get(input).distance())
                .mapToDouble(part -> part.hyperparameters().theta()[input])
                .min()
                .orElse(theta[input]));
    return Hyperparameters.defaults(structure)
        .withDerivedTheta(structure.hyperparameters().derivedTheta())
        .withTheta(theta)
        .withMean(all.stream().mapToDouble(each -> each.mean(0)).toArray())
        .withVariance(
            Dense.matrix(all.size(), all.size(), (i, j) -> i == j ? all.get(i).variance(0) : 0))
        .withNugget(all.stream().mapToDouble(Hyperparameters::nugget).max().orElseThrow())
        .withRoughness(all.stream().mapToDouble(Hyperparameters::roughness).max().orElseThrow());
  }

  private Blueprint blueprint() {
    Structure first = parts.get(0).structure();
    List<OutputSpec> outputs = new ArrayList<>();
    Map<String, BoundarySpec> boundaries = new TreeMap<>();
    for (Blueprint part : parts) {
      for (BoundarySpec boundary : part.structure().outline().boundaries()) {
        boundaries
            .merge(
                boundary.name(),
                boundary.with(new TreeMap<>()),
                (all, own) -> all.withAbsorbed(all.absorbed() || own.absorbed()))
            .values()
            .put(outputs.size(), adopt(part, requireNonNull(boundary.values().get(0))));
      }
      OutputSpec own = part.structure().outline().outputs().get(0);
      outputs.add(own.withPriorMean(own.priorMean().map(mean -> adopt(part, mean))));
    }
    List<Axis> axes = IntStream.range(0, first.axes().size()).mapToObj(this::axis).toList();
    StatedKeys stated =
        StatedKeys.of(
            IntStream.range(0, parts.size())
                .boxed()
                .flatMap(
                    k ->
                        parts.get(k).structure().outline().stated().moving(0, k).paths().stream()));
    String formulas =
        parts.stream()
            .limit(MOST_FORMULAS)
            .map(
                part ->
                    "For " + part.structure().emulatedName(0) + ":\n" + part.structure().formula())
            .collect(joining("\n"));
    Hyperparameters given = first.hyperparameters();
    double[] theta = given.theta();
    Arrays.setAll(
        theta, input -> theta[input] * (axes.get(input).width() / first.axes().get(input).width()));
    Structure merged =
        new Structure(
            first
                .outline()
                .with(axes, outputs, List.copyOf(boundaries.values()), stated)
                .with(derived(stated)),
            Structure.CovarianceLayout.only(formulas),
            false,
            defaults -> RunNoise.copy(given, defaults.withTheta(theta).withWarp(given.warp())));
    Functions all = (function, x) -> functions.get(function).applyAsDouble(x);
    return new Blueprint(
        merged,
        parts.stream()
            .map(Blueprint::functions)
            .filter(own -> own.batcher().isPresent())
            .findFirst()
            .map(own -> own.through(all))
            .orElse(all),
        parts.get(0).packageName());
  }

  /** Those that a fit added stay with their parts. */
  private List<DerivedSpec> derived(StatedKeys stated) {
    Map<String, DerivedSpec> byName = new LinkedHashMap<>();
    IntStream.range(0, parts.size())
        .forEach(
            k ->
                parts.get(k).structure().outline().derived().stream()
                    .filter(own -> stated.has(StatedKeys.derived(own.name())))
                    .flatMap(own -> own.renumbered(output -> k).stream())
                    .forEach(own -> byName.putIfAbsent(own.name(), own)));
    return List.copyOf(byName.values());
  }

  /** The kernel is the first part's. */
  private Axis axis(int input) {
    List<Axis> all = parts.stream().map(part -> part.structure().axes().get(input)).toList();
    boolean alike = all.stream().map(Axis::distance).distinct().count() == 1;
    return all.get(0)
        .measuredOn(alike ? all.get(0).distance() : all.get(0).scale())
        .with(
            all.get(0).kernel(),
            all.stream().anyMatch(Axis::warped),
            all.stream().anyMatch(Axis::active));
  }

  private Definition.Value adopt(Blueprint part, Definition.Value value) {
    int own = ((Structure.NumberedFunction) value).index();
    functions.add(x -> part.functions().at(own, x));
    return new Structure.NumberedFunction(functions.size() - 1, value.formula());
  }
}
