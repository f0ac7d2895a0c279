package dev.selvage.internal.definition;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** All that a generated class says of itself: its spec, and how its covariance is put together. */
public final class Structure implements Definition {
  /** A function of the class, by its number. */
  public record Known(int index, Optional<String> formula) implements Definition.Value {}

  /** An output. */
  public record KnownOutput(String name, Optional<Definition.Value> priorMean)
      implements Definition.Output {}

  /** A boundary. */
  public record KnownBoundary(
      String name, Map<Integer, Double> pins, Map<Integer, Definition.Value> values)
      implements Definition.Boundary {}

  /** Points on some inputs, whose correlation matrix the general route needs factored. */
  public record Grid(int guard, List<Integer> inputs, List<double[]> points) {}

  /**
   * Boundaries that must be told apart along some inputs. The input after the last is the output.
   */
  public record Guard(int family, String boundaries, List<Integer> inputs) {}

  /** What the derivation found. Blocks are inputs whose correlations are computed together. */
  public record Derived(
      List<List<Integer>> blocks,
      List<Grid> grids,
      List<Guard> guards,
      int features,
      int registers,
      String formula) {}

  private final String name;
  private final List<Axis> axes;
  private final List<Definition.Output> outputs;
  private final List<Definition.Boundary> boundaries;
  private final double tolerance;
  private final Derived derived;
  private final boolean sharesWeights;
  private final Hyperparameters hyperparameters;

  /** The last argument changes the default hyperparameters into the spec's. */
  public Structure(
      String name,
      List<Axis> axes,
      List<Definition.Output> outputs,
      List<KnownBoundary> boundaries,
      double tolerance,
      Derived derived,
      UnaryOperator<Hyperparameters> stated) {
    this.name = name;
    this.axes = List.copyOf(axes);
    this.outputs = List.copyOf(outputs);
    this.boundaries =
        boundaries.stream()
            .<Definition.Boundary>map(
                boundary ->
                    new KnownBoundary(
                        boundary.name(),
                        Collections.unmodifiableMap(boundary.pins()),
                        Collections.unmodifiableMap(boundary.values())))
            .toList();
    this.tolerance = tolerance;
    this.derived = derived;
    sharesWeights = derived.blocks().stream().allMatch(block -> block.get(0) < axes.size());
    hyperparameters = stated.apply(Hyperparameters.defaults(this));
  }

  public List<Axis> axes() {
    return axes;
  }

  public Derived derived() {
    return derived;
  }

  @Override
  public Hyperparameters hyperparameters() {
    return hyperparameters;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Definition.Input> inputs() {
    return Collections.unmodifiableList(axes);
  }

  @Override
  public List<Definition.Output> outputs() {
    return outputs;
  }

  @Override
  public List<Definition.Boundary> boundaries() {
    return boundaries;
  }

  @Override
  public double tolerance() {
    return tolerance;
  }

  @Override
  public boolean sharesWeights() {
    return sharesWeights;
  }

  @Override
  public String formula() {
    return derived.formula();
  }
}
