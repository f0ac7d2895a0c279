package dev.selvage.generator.spec;

import static java.util.stream.Collectors.joining;

import dev.selvage.Scale;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Stated;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A checked spec. Its boundaries stand in an order that does not depend on the user's.
 *
 * @param stated the choices that the user made; the others have their defaults
 */
public record Spec(
    Place place,
    String name,
    String packageName,
    List<Input> inputs,
    List<Output> outputs,
    double nugget,
    double roughness,
    double tolerance,
    boolean gradient,
    Stated stated,
    List<Boundary> boundaries,
    Host host) {

  /** An input with its first θ and warp. */
  public record Input(Axis axis, double theta, double warp) {
    public String name() {
      return axis.name();
    }
  }

  /** An output with its constant prior mean, the prior mean's varying part, and its row of Σ. */
  public record Output(
      String name,
      Scale scale,
      double mean,
      Optional<KnownFunction> meanFunction,
      List<Double> covariances) {
    public boolean isLogged() {
      return scale == Scale.LOG;
    }
  }

  /** A boundary: constant and moving pins by the input's index, and functions by the output's. */
  public record Boundary(
      Place place,
      String name,
      SortedMap<Integer, Double> pins,
      SortedMap<Integer, KnownFunction.Written> movingPins,
      SortedMap<Integer, KnownFunction> values) {}

  public String className() {
    return name + "Emulator";
  }

  public String qualifiedClassName() {
    return packageName.isEmpty() ? className() : packageName + "." + className();
  }

  public Spec without(Boundary boundary) {
    return with(
        packageName,
        gradient,
        stated,
        boundaries.stream().filter(other -> !other.equals(boundary)).toList());
  }

  /** Returns the same for another Java package, or fails if that cannot be one. */
  public Spec inPackage(String other) {
    Faults faults = new Faults();
    String checked = new Fields(faults).javaName(new Text(other, place), true);
    faults.throwIfAny();
    return with(checked, gradient, stated, boundaries);
  }

  /** Returns the spec of a model, in which a fit may have made choices that the user did not. */
  public Spec stating(Stated choices) {
    return with(packageName, gradient, choices, boundaries);
  }

  /** Returns the same for a class that has its derivatives. */
  public Spec withGradient() {
    return with(packageName, true, stated, boundaries);
  }

  private Spec with(
      String packageName, boolean gradient, Stated stated, List<Boundary> boundaries) {
    return new Spec(
        place,
        name,
        packageName,
        inputs,
        outputs,
        nugget,
        roughness,
        tolerance,
        gradient,
        stated,
        boundaries,
        host);
  }

  /**
   * Returns the same with each function that is not a formula taken, by its number, from one
   * object.
   */
  public Spec withFunctionsSupplied() {
    if (!callsJava()) {
      return this;
    }
    AtomicInteger count = new AtomicInteger();
    UnaryOperator<KnownFunction> supply =
        function -> {
          int number = count.getAndIncrement();
          return function instanceof KnownFunction.Coded
              ? KnownFunction.Coded.supplied(number, inputs.size())
              : function;
        };
    List<Output> suppliedOutputs =
        outputs.stream()
            .map(
                output ->
                    new Output(
                        output.name,
                        output.scale,
                        output.mean,
                        output.meanFunction.map(supply),
                        output.covariances))
            .toList();
    List<Boundary> suppliedBoundaries = new ArrayList<>();
    for (Boundary boundary : boundaries) {
      SortedMap<Integer, KnownFunction> values = new TreeMap<>(boundary.values);
      values.replaceAll((output, function) -> supply.apply(function));
      suppliedBoundaries.add(
          new Boundary(boundary.place, boundary.name, boundary.pins, boundary.movingPins, values));
    }
    return new Spec(
        place,
        name,
        packageName,
        inputs,
        suppliedOutputs,
        nugget,
        roughness,
        tolerance,
        gradient,
        stated,
        List.copyOf(suppliedBoundaries),
        Host.SUPPLIED);
  }

  public boolean callsJava() {
    return functions().stream().anyMatch(function -> function instanceof KnownFunction.Coded);
  }

  public List<Axis> axes() {
    return inputs.stream().map(Input::axis).toList();
  }

  /**
   * Returns every function: prior means first, then each boundary's. The runtime numbers them so.
   */
  public List<KnownFunction> functions() {
    return Stream.concat(
            outputs.stream().flatMap(output -> output.meanFunction().stream()),
            boundaries.stream().flatMap(boundary -> boundary.values().values().stream()))
        .toList();
  }

  /** Returns a boundary's pins as the user would write them. */
  public String describe(Boundary boundary) {
    SortedMap<Integer, String> pins = new TreeMap<>();
    boundary.pins.forEach((input, value) -> pins.put(input, Words.number(value)));
    boundary.movingPins.forEach((input, formula) -> pins.put(input, formula.text()));
    return pins.entrySet().stream()
        .map(pin -> inputs.get(pin.getKey()).name() + " = " + pin.getValue())
        .collect(joining(", "));
  }
}
