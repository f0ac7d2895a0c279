package dev.selvage.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import dev.selvage.Scale;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spec as one immutable value. The front ends, generated classes and saved models all make and
 * write this. A class adds how its covariance is put together.
 */
public final class Structure implements Definition {
  /** A function of the class, by its number. */
  public record NumberedFunction(int index, Optional<String> formula) implements Definition.Value {}

  /** A boundary. */
  public record BoundarySpec(
      String name,
      Map<Integer, Double> pins,
      Map<Integer, Wall> walls,
      Map<Integer, Definition.Value> values)
      implements Definition.Boundary {
    @Override
    public Map<Integer, String> movingPins() {
      Map<Integer, String> texts = new TreeMap<>();
      walls.forEach((input, wall) -> texts.put(input, wall.text()));
      return texts;
    }

    public BoundarySpec with(Map<Integer, Definition.Value> others) {
      return new BoundarySpec(name, pins, walls, others);
    }
  }

  /** What a spec says, but for its hyperparameters. */
  public record Outline(
      String name,
      List<Axis> axes,
      List<OutputSpec> outputs,
      List<BoundarySpec> boundaries,
      double tolerance,
      boolean gradient,
      StatedKeys stated) {
    public Outline with(
        List<Axis> axes,
        List<OutputSpec> outputs,
        List<BoundarySpec> boundaries,
        StatedKeys stated) {
      return new Outline(name, axes, outputs, boundaries, tolerance, gradient, stated);
    }

    public Outline withGradient() {
      return new Outline(name, axes, outputs, boundaries, tolerance, true, stated);
    }

    /**
     * Returns the same with its functions numbered as its class would: prior means, then each
     * boundary's.
     */
    private Outline renumbered() {
      AtomicInteger count = new AtomicInteger();
      UnaryOperator<Definition.Value> next =
          value -> new NumberedFunction(count.getAndIncrement(), value.formula());
      List<OutputSpec> ownOutputs =
          outputs.stream()
              .map(output -> output.withPriorMean(output.priorMean().map(next)))
              .toList();
      List<BoundarySpec> ownBoundaries = new ArrayList<>();
      for (BoundarySpec boundary : boundaries) {
        Map<Integer, Definition.Value> values = new TreeMap<>(boundary.values);
        values.replaceAll((output, value) -> next.apply(value));
        ownBoundaries.add(boundary.with(values));
      }
      return with(axes, ownOutputs, ownBoundaries, stated);
    }
  }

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
      String formula) {
    /** For a spec that has no class of its own. */
    public static Derived only(String formula) {
      return new Derived(List.of(), List.of(), List.of(), 0, 0, formula);
    }
  }

  private final Outline outline;
  private final List<Definition.Output> outputs;
  private final List<Definition.Boundary> boundaries;
  private final Straightening straightening;
  private final Derived derived;
  private final boolean sharesWeights;
  private final Hyperparameters hyperparameters;

  /** The last argument changes the default hyperparameters into the spec's. */
  public Structure(
      Outline outline,
      Derived derived,
      boolean sharesWeights,
      UnaryOperator<Hyperparameters> given) {
    this.outline = outline;
    this.derived = derived;
    this.sharesWeights = sharesWeights;
    outputs = List.copyOf(outline.outputs());
    straightening = new Straightening(outline.axes(), outline.boundaries());
    boundaries =
        outline.boundaries().stream()
            .<Definition.Boundary>map(
                boundary ->
                    new BoundarySpec(
                        boundary.name(),
                        Collections.unmodifiableMap(boundary.pins()),
                        boundary.walls(),
                        Collections.unmodifiableMap(boundary.values())))
            .toList();
    hyperparameters = given.apply(Hyperparameters.defaults(this));
  }

  /** Describes a spec as its class would, before there is one. */
  public static Structure of(Outline outline, UnaryOperator<Hyperparameters> given) {
    return new Structure(
        outline.renumbered(),
        Derived.only(""),
        outline.boundaries.stream()
            .allMatch(boundary -> boundary.values.size() == outline.outputs.size()),
        given);
  }

  public Outline outline() {
    return outline;
  }

  public List<Axis> axes() {
    return outline.axes();
  }

  public List<InputSpec> inputSpecs() {
    double[] theta = hyperparameters.theta();
    double[] warp = hyperparameters.warp();
    return IntStream.range(0, theta.length)
        .mapToObj(i -> new InputSpec(axes().get(i), theta[i], warp[i]))
        .toList();
  }

  public PriorSpec prior() {
    return new PriorSpec(hyperparameters.nugget(), hyperparameters.roughness(), tolerance());
  }

  public Straightening straightening() {
    return straightening;
  }

  public Derived derived() {
    return derived;
  }

  public boolean isLogged(int output) {
    return outputs.get(output).scale() == Scale.LOG;
  }

  /** Returns whether an output is on the log scale by a fit's choice, and not the author's. */
  public boolean hasChosenLog(int output) {
    return isLogged(output) && !outline.stated().has(StatedKeys.output(output, "scale"));
  }

  /** Returns the inputs that a fit dropped, and not the author. */
  public List<Integer> droppedInputs() {
    return IntStream.range(0, axes().size())
        .filter(
            input ->
                !axes().get(input).active()
                    && !outline.stated().has(StatedKeys.input(input, "active")))
        .boxed()
        .toList();
  }

  /** Returns the name of what is emulated for an output. */
  public String emulatedName(int output) {
    return (isLogged(output) ? "log " : "") + outputs.get(output).name();
  }

  /**
   * Returns the prior means and then each boundary's functions, which is the order of their numbers
   * in a class.
   */
  public List<NumberedFunction> functions() {
    return Stream.concat(
            outputs.stream().flatMap(output -> output.priorMean().stream()),
            boundaries.stream().flatMap(boundary -> boundary.values().values().stream()))
        .map(NumberedFunction.class::cast)
        .toList();
  }

  /**
   * Returns the number here of each function of a spec with the same outputs, and perhaps fewer
   * boundaries.
   */
  public int[] numbersOf(Definition other) {
    Map<String, Definition.Boundary> byName =
        boundaries.stream().collect(Collectors.toMap(Definition.Boundary::name, each -> each));
    return Stream.concat(
            outputs.stream().flatMap(output -> output.priorMean().stream()),
            other.boundaries().stream()
                .flatMap(
                    own ->
                        own.values().keySet().stream()
                            .map(requireNonNull(byName.get(own.name())).values()::get)))
        .mapToInt(value -> ((NumberedFunction) value).index())
        .toArray();
  }

  /** Returns the same with another name for its only output. */
  public Structure renamed(String output) {

    return new Structure(
        outline.with(
            axes(),
            List.of(outline.outputs().get(0).named(output)),
            outline.boundaries(),
            outline.stated()),
        derived,
        sharesWeights,
        defaults -> hyperparameters);
  }

  @Override
  public Hyperparameters hyperparameters() {
    return hyperparameters;
  }

  @Override
  public String name() {
    return outline.name();
  }

  @Override
  public List<Definition.Input> inputs() {
    return Collections.unmodifiableList(axes());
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
    return outline.tolerance();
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
