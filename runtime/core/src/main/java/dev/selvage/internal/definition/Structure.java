package dev.selvage.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.selvage.Definition;
import dev.selvage.Hyperparameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spec as one immutable value. The front ends, generated classes and saved models all make and
 * write this. A class adds how its covariance is put together.
 */
public final class Structure implements Definition {
  /** A function of the class, by its number. */
  public record NumberedFunction(int index, Optional<String> formula) implements Definition.Value {}

  /** What a spec says, but for its hyperparameters. */
  public record Outline(
      String name,
      List<Axis> axes,
      List<DerivedSpec> derived,
      List<OutputSpec> outputs,
      List<BoundarySpec> boundaries,
      List<Constraint> constraints,
      double tolerance,
      boolean gradient,
      StatedKeys stated) {
    public Outline with(
        List<Axis> axes,
        List<OutputSpec> outputs,
        List<BoundarySpec> boundaries,
        StatedKeys stated) {
      return new Outline(
          name, axes, derived, outputs, boundaries, constraints, tolerance, gradient, stated);
    }

    public Outline with(List<DerivedSpec> others) {
      return new Outline(
          name, axes, others, outputs, boundaries, constraints, tolerance, gradient, stated);
    }

    /** Returns whether stated errors give each of several outputs weights of its own. */
    public boolean errorsSeparateOutputs() {
      return outputs.size() > 1
          && outputs.stream().anyMatch(output -> output.errorColumn().isPresent());
    }

    public Outline withGradient() {
      return new Outline(
          name, axes, derived, outputs, boundaries, constraints, tolerance, true, stated);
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
        Map<Integer, Definition.Value> values = new TreeMap<>(boundary.values());
        values.replaceAll((output, value) -> next.apply(value));
        ownBoundaries.add(boundary.with(values));
      }
      return with(axes, ownOutputs, ownBoundaries, stated);
    }
  }

  /** Points on some inputs, whose correlation matrix the general route needs factored. */
  public record Grid(int guard, List<Integer> inputs, List<double[]> points) {}

  /**
   * Boundaries that must be told apart along some inputs. The number after the last coordinate is
   * the output.
   */
  public record Guard(int family, String boundaries, List<Integer> inputs) {}

  /** What the derivation found. Blocks are inputs whose correlations are computed together. */
  public record CovarianceLayout(
      List<List<Integer>> blocks,
      List<Grid> grids,
      List<Guard> guards,
      int features,
      int registers,
      String formula) {
    /** For a spec that has no class of its own. */
    public static CovarianceLayout only(String formula) {
      return new CovarianceLayout(List.of(), List.of(), List.of(), 0, 0, formula);
    }
  }

  private final Outline outline;
  private final List<Definition.Output> outputs;
  private final List<Definition.Boundary> boundaries;
  private final Straightening straightening;
  private final List<Axis> coordinates;
  private final CovarianceLayout covariance;
  private final boolean sharesWeights;
  private final Hyperparameters hyperparameters;

  /** The last argument changes the default hyperparameters into the spec's. */
  public Structure(
      Outline outline,
      CovarianceLayout covariance,
      boolean sharesWeights,
      UnaryOperator<Hyperparameters> given) {
    this.outline = outline;
    this.covariance = covariance;
    this.sharesWeights = sharesWeights;
    outputs = List.copyOf(outline.outputs());
    straightening = new Straightening(outline.axes(), outline.boundaries());
    boundaries =
        outline.boundaries().stream().<Definition.Boundary>map(BoundarySpec::unmodifiable).toList();
    coordinates =
        Stream.concat(
                straightening.axes().stream(), outline.derived().stream().map(DerivedSpec::axis))
            .toList();
    hyperparameters =
        given.apply(
            Hyperparameters.defaults(this)
                .withDerivedTheta(
                    outline.derived().stream().mapToDouble(DerivedSpec::theta).toArray()));
  }

  /** Describes a spec as its class would, before there is one. */
  public static Structure of(Outline outline, UnaryOperator<Hyperparameters> given) {
    return new Structure(
        outline.renumbered(),
        CovarianceLayout.only(""),
        !outline.errorsSeparateOutputs()
            && outline.boundaries.stream()
                .filter(BoundarySpec::absorbed)
                .allMatch(boundary -> boundary.values().size() == outline.outputs.size()),
        given);
  }

  public Outline outline() {
    return outline;
  }

  public List<Axis> axes() {
    return outline.axes();
  }

  /**
   * Returns the axes along which the kernel measures: the inputs', once straightened, and then the
   * derived inputs'.
   */
  public List<Axis> coordinates() {
    return coordinates;
  }

  /** Returns the θ of each of the {@link #coordinates}. */
  public static double[] thetas(Hyperparameters given) {
    return DoubleStream.concat(
            DoubleStream.of(given.theta()), DoubleStream.of(given.derivedTheta()))
        .toArray();
  }

  public static Hyperparameters withThetas(Hyperparameters given, double[] thetas) {
    int inputs = given.theta().length;
    return given
        .withTheta(Arrays.copyOf(thetas, inputs))
        .withDerivedTheta(Arrays.copyOfRange(thetas, inputs, thetas.length));
  }

  /** Returns the boundaries that the emulator is adjusted by. */
  public static List<Definition.Boundary> absorbed(Definition definition) {
    return definition.boundaries().stream().filter(Definition.Boundary::absorbed).toList();
  }

  public List<DerivedSpec.Guide> guides() {
    return outline.derived().stream().flatMap(derived -> derived.guide().stream()).toList();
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

  public CovarianceLayout covariance() {
    return covariance;
  }

  public OutputScale scale(int output) {
    return OutputScale.of(outputs.get(output));
  }

  /** Returns whether an output's scale was a fit's to choose, and not the author's. */
  public boolean hasChosenScale(int output) {
    return !outline.stated().has(StatedKeys.output(output, "scale"));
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
    return scale(output).nameOf(outputs.get(output).name());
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
        covariance,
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
  public List<String> derivedInputs() {
    return outline.derived().stream().map(DerivedSpec::name).toList();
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
  public List<String> constraints() {
    return outline.constraints().stream().map(Constraint::text).toList();
  }

  @Override
  public boolean allows(double[] x) {
    for (Constraint constraint : outline.constraints()) {
      if (!constraint.allows(x)) {
        return false;
      }
    }
    return true;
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
    return covariance.formula();
  }
}
