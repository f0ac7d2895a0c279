package dev.selvage.spi;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a generated class tells the runtime about itself. */
public final class Layout implements Definition {
  /** Rises whenever generated code needs something that earlier runtimes lack. */
  public static final int REVISION = 1;

  record Known(int index, Optional<String> formula) implements Definition.Value {}

  record KnownOutput(String name, Optional<Definition.Value> priorMean)
      implements Definition.Output {}

  record KnownBoundary(
      String name, Map<Integer, Double> pins, Map<Integer, Definition.Value> values)
      implements Definition.Boundary {}

  /** Points on some inputs, whose correlation matrix the general route needs factored. */
  record Grid(int guard, List<Integer> inputs, List<double[]> points) {}

  /**
   * Boundaries that must be told apart along some inputs. The input after the last is the output.
   */
  record Guard(int family, String boundaries, List<Integer> inputs) {}

  final List<Axis> axes;
  final List<List<Integer>> blocks;
  final List<Grid> grids;
  final List<Guard> guards;
  final int features;
  final int registers;
  private final String name;
  private final List<Definition.Output> outputs;
  private final List<Definition.Boundary> boundaries;
  private final double tolerance;
  private final boolean sharesWeights;
  private final String formula;
  private final Hyperparameters hyperparameters;

  Layout(LayoutBuilder builder) {
    name = builder.name;
    axes = List.copyOf(builder.axes);
    outputs = List.copyOf(builder.outputs);
    boundaries =
        builder.boundaries.stream()
            .<Definition.Boundary>map(
                boundary ->
                    new KnownBoundary(
                        boundary.name(),
                        Collections.unmodifiableMap(boundary.pins()),
                        Collections.unmodifiableMap(boundary.values())))
            .toList();
    blocks = List.copyOf(builder.blocks);
    grids = List.copyOf(builder.grids);
    guards = List.copyOf(builder.guards);
    features = builder.features;
    registers = builder.registers;
    tolerance = builder.tolerance;
    sharesWeights = builder.sharesWeights;
    formula = builder.formula.toString();
    hyperparameters = builder.hyperparameters(Hyperparameters.defaults(this));
  }

  /** Starts a layout, and fails if this runtime is older than the revision that the class needs. */
  public static LayoutBuilder builder(String name, int revision) {
    if (revision > REVISION) {
      throw new EmulatorException(
          name
              + "Emulator needs revision "
              + revision
              + " of selvage-runtime, and the class path"
              + " has revision "
              + REVISION
              + ", which is too old; give selvage-runtime the same"
              + " version as the Selvage plugin, processor or command that generated the class");
    }
    return new LayoutBuilder(name);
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
    return formula;
  }
}
