package dev.selvage.generator.spec;

import static java.util.stream.Collectors.joining;

import dev.selvage.internal.definition.Axis;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * A checked spec. Its boundaries stand in an order that does not depend on the user's.
 *
 * @param stated the prior's keys that the user gave; the others have their defaults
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
    Set<Key.Prior> stated,
    List<Boundary> boundaries,
    Host host) {

  /**
   * An input with its first θ.
   *
   * @param stated the keys that the user gave; the others have their defaults
   */
  public record Input(Axis axis, double theta, Set<Key.Input> stated) {
    public String name() {
      return axis.name();
    }
  }

  /** An output with its constant prior mean, the prior mean's varying part, and its row of Σ. */
  public record Output(
      String name, double mean, Optional<KnownFunction> meanFunction, List<Double> covariances) {}

  /** A boundary: pins by the input's index, and functions by the output's. */
  public record Boundary(
      Place place,
      String name,
      SortedMap<Integer, Double> pins,
      SortedMap<Integer, KnownFunction> values) {

    /** Returns whether every point with these pins lies on this boundary. */
    public boolean contains(Map<Integer, Double> otherPins) {
      return otherPins.entrySet().containsAll(pins.entrySet());
    }
  }

  public String className() {
    return name + "Emulator";
  }

  public String qualifiedClassName() {
    return packageName.isEmpty() ? className() : packageName + "." + className();
  }

  public Spec without(Boundary boundary) {
    return new Spec(
        place,
        name,
        packageName,
        inputs,
        outputs,
        nugget,
        roughness,
        tolerance,
        stated,
        boundaries.stream().filter(other -> !other.equals(boundary)).toList(),
        host);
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

  /** Returns pins as the user would write them. */
  public String describe(Map<Integer, Double> pins) {
    return pins.entrySet().stream()
        .map(pin -> inputs.get(pin.getKey()).name() + " = " + Words.number(pin.getValue()))
        .collect(joining(", "));
  }
}
