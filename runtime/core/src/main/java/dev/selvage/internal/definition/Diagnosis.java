package dev.selvage.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Scale;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, after the fact, why a point gave no number; so the hot path checks only its result.
 */
public final class Diagnosis {
  private static final int MOST_PROJECTIONS = 20_000;

  private final Structure structure;
  private final Functions functions;

  public Diagnosis(Structure structure, Functions functions) {
    this.structure = structure;
    this.functions = functions;
  }

  public EmulatorException explain(double[] x, @Nullable RuntimeException cause) {
    Optional<String> objection = Points.objection(structure, x);
    if (objection.isPresent()) {
      return new EmulatorException(objection.get());
    }
    try {
      visitProjections(x);
    } catch (EmulatorException found) {
      return found;
    }
    if (cause instanceof EmulatorException explained) {
      // No function failed, so this is the class's own check.
      return explained;
    }
    String where = " at " + Points.describe(structure.axes(), x);
    return cause == null
        ? new EmulatorException(
            "the prediction is not finite"
                + where
                + "; check the size of the inputs, of theta and"
                + " of the boundaries' values")
        : new EmulatorException("a boundary function threw " + cause + where, cause);
  }

  /** Returns the fault of a derived input whose coordinate is not finite. */
  public EmulatorException explainDerived(int number, double[] x) {
    DerivedSpec derived = structure.outline().derived().get(number);
    String scale = derived.scale().name().toLowerCase(Locale.ROOT);
    return new EmulatorException(
        "the derived input "
            + derived.name()
            + " has no finite value"
            + (derived.scale() == Scale.RAW ? "" : " on its " + scale + " scale")
            + " at "
            + Points.describe(structure.axes(), x)
            + "; "
            + (structure.outline().stated().has(StatedKeys.derived(derived.name()))
                ? "keep to points where it has one, or change it in the spec"
                : "--auto added it, so state that boundary's guide in the spec with scale: raw, and fit that"));
  }

  /** Returns why a point whose prediction is finite has no finite gradient. */
  private EmulatorException explainGradient(double[] x, int input) {
    String where = " at " + Points.describe(structure.axes(), x);
    Axis axis = structure.axes().get(input);
    return new EmulatorException(
        "the derivative by "
            + axis.name()
            + " is not finite"
            + where
            + (Double.isFinite(axis.slope(x[input]))
                ? ": a function of the spec overflows, or has no slope, at the point or at one of its projections; move the point, or rewrite the function"
                : ": its sqrt scale has no slope at 0; move the point a little"));
  }

  /** Evaluates every function at the point's projections, nearest first, until one fails. */
  private void visitProjections(double[] x) {
    Straightening straightening = structure.straightening();
    Deque<Map<Integer, Double>> queue = new ArrayDeque<>(List.of(Map.of()));
    Set<Map<Integer, Double>> seen = new HashSet<>();
    for (DerivedSpec.Guide guide : structure.guides()) {
      Definition.Boundary boundary =
          structure.boundaries().stream()
              .filter(each -> each.name().equals(guide.boundary()))
              .findFirst()
              .orElseThrow();
      require(
          functionName(boundary, guide.output()),
          requireNonNull(boundary.values().get(guide.output())),
          project(x, straightening.pins(boundary.name()), boundary),
          -1);
    }
    while (!queue.isEmpty()) {
      Map<Integer, Double> earlier = queue.remove();
      double[] point = straightening.project(x, earlier);
      for (Definition.Output output : structure.outputs()) {
        output
            .priorMean()
            .ifPresent(mean -> require("the prior mean of " + output.name(), mean, point, -1));
      }
      for (Definition.Boundary boundary : Structure.absorbed(structure)) {
        Map<Integer, Double> pins = new HashMap<>(earlier);
        pins.putAll(straightening.pins(boundary.name()));
        double[] projected = project(x, pins, boundary);
        boundary
            .values()
            .forEach(
                (output, value) ->
                    require(functionName(boundary, output), value, projected, output));
        if (seen.size() < MOST_PROJECTIONS && seen.add(pins)) {
          queue.add(pins);
        }
      }
    }
  }

  private double[] project(double[] x, Map<Integer, Double> pins, Definition.Boundary boundary) {
    Straightening straightening = structure.straightening();
    double[] projected = straightening.project(x, pins);
    for (int input : straightening.moving()) {
      Axis axis = structure.axes().get(input);
      if (!axis.accepts(projected[input])) {
        throw new EmulatorException(
            "projecting "
                + Points.describe(structure.axes(), x)
                + " onto boundary "
                + boundary.name()
                + " carries "
                + axis.name()
                + " along with its pin "
                + straightening.walls(input).get(0).text()
                + ", to where its "
                + axis.distance().name().toLowerCase(Locale.ROOT)
                + " scale has no value; give "
                + axis.name()
                + " scale: linear, or leave out one of the boundaries");
      }
    }
    return projected;
  }

  String functionName(Definition.Boundary boundary, int output) {
    return "the function of boundary "
        + boundary.name()
        + (structure.outputs().size() > 1 ? " for " + structure.outputs().get(output).name() : "");
  }

  /** Returns a function's value, and names the function if it throws. */
  double evaluate(String name, Definition.Value function, double[] x) {
    try {
      return functions.at(((Structure.NumberedFunction) function).index(), x.clone());
    } catch (RuntimeException e) {
      throw new EmulatorException(
          name + " threw " + e + " at " + Points.describe(structure.axes(), x), e);
    }
  }

  /** The output is that whose scale must take the value, or −1 for none. */
  private void require(String name, Definition.Value function, double[] x, int output) {
    double value = evaluate(name, function, x);
    if (output >= 0 && Double.isFinite(value)) {
      Optional<String> fault = faultOnScale(value, output);
      if (fault.isPresent()) {
        throw new EmulatorException(
            name
                + " is "
                + value
                + " at "
                + Points.describe(structure.axes(), x)
                + ", which "
                + fault.get());
      }
    }
    if (!Double.isFinite(value)) {
      throw new EmulatorException(
          name
              + " is "
              + value
              + " at "
              + Points.describe(structure.axes(), x)
              + "; it must be finite at every point that is predicted, and at its projections");
    }
  }

  private Optional<String> faultOnScale(double value, int output) {
    OutputScale scale = structure.scale(output);
    if (!Double.isFinite(scale.emulated(value))) {
      return Optional.of(
          "the output's "
              + scale.word()
              + " scale cannot take; "
              + (structure.hasChosenScale(output)
                  ? "--auto chose that scale, so give the output scale: raw in the spec, and fit that with --auto"
                  : "give the output scale: raw in the spec, or drop the boundary"));
    }
    return value < scale.min() || value > scale.max()
        ? Optional.of("is outside the output's range; correct it, or widen that range")
        : Optional.empty();
  }

  /** Fails unless some rows of values and derivatives are finite. */
  public void requireFinite(double[] x, double[] results, int from, int to) {
    int row = 1 + structure.axes().size();
    for (int at = from; at < to; at += row) {
      if (!Double.isFinite(results[at])) {
        throw explain(x, null);
      }
    }
    for (int at = from; at < to; at++) {
      if (!Double.isFinite(results[at])) {
        throw explainGradient(x, (at - from) % row - 1);
      }
    }
  }
}
