package dev.selvage.spi;

import dev.selvage.Hyperparameters;
import dev.selvage.Kernel;
import dev.selvage.Scale;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.BoundarySpec;
import dev.selvage.internal.definition.Constraint;
import dev.selvage.internal.definition.DerivedSpec;
import dev.selvage.internal.definition.InputSpec;
import dev.selvage.internal.definition.Interval;
import dev.selvage.internal.definition.Key;
import dev.selvage.internal.definition.Keys;
import dev.selvage.internal.definition.OutputSpec;
import dev.selvage.internal.definition.PriorSpec;
import dev.selvage.internal.definition.StatedKeys;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.definition.Wall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Collects a {@link Layout}. Inputs and outputs are numbered as they are added, and so are
 * functions; derived inputs follow the inputs, and the number after them stands for the output's
 * index.
 */
public final class LayoutBuilder {
  private final String name;
  private final int revision;
  private final List<InputSpec> inputs = new ArrayList<>();
  private final List<DerivedSpec> derived = new ArrayList<>();
  private final List<OutputSpec> outputs = new ArrayList<>();
  private final List<BoundarySpec> boundaries = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<List<Integer>> blocks = new ArrayList<>();
  private final List<Structure.Grid> grids = new ArrayList<>();
  private final List<Structure.Guard> guards = new ArrayList<>();
  private final StringBuilder formula = new StringBuilder();
  private int features;
  private int registers;

  private final List<String> stated = new ArrayList<>();
  private final List<Double> means = new ArrayList<>();
  private final List<double[]> variance = new ArrayList<>();
  private PriorSpec prior = PriorSpec.DEFAULT;
  private int functions;
  private boolean gradient;

  LayoutBuilder(String name, int revision) {
    this.revision = revision;
    this.name = name;
  }

  /** Adds an input, with the values of its other keys as a spec file has them. */
  public void input(String name, double min, double max, Map<String, ?> keys) {
    inputs.add(Key.with(Keys.INPUT, InputSpec.of(name, min, max), keys));
  }

  /** Adds an input. */
  public void input(String name, double min, double max, Scale scale, Kernel kernel, double theta) {
    inputs.add(new InputSpec(new Interval(name, min, max, scale, kernel), theta, 0));
  }

  /** Adds a derived input that is a formula, with the values of its other keys. */
  public void derived(String name, String formula, Map<String, ?> keys) {
    derived.add(Key.with(Keys.DERIVED, DerivedSpec.of(name, formula), keys));
  }

  /**
   * Adds a derived input that is an output's value on a boundary, with the values of its other
   * keys.
   */
  public void guide(String name, String boundary, int output, Map<String, ?> keys) {
    derived.add(
        Key.with(
            Keys.DERIVED, DerivedSpec.of(name, new DerivedSpec.Guide(boundary, output)), keys));
  }

  /** Gives the latest input a warp. */
  public void warp(double warp) {
    setLast(inputs, last(inputs).withWarp(warp));
  }

  /** Leaves the latest input out of the correlation. */
  public void inactive() {
    setLast(inputs, last(inputs).withActive(false));
  }

  /** Adds an output with its constant prior mean and its row of Σ. */
  public void output(String name, double mean, double... covariances) {
    outputs.add(OutputSpec.of(name));
    means.add(mean);
    variance.add(covariances.clone());
  }

  /** Sets keys of the latest output, to values as a spec file has them. */
  public void outputKeys(Map<String, ?> keys) {
    setLast(outputs, Key.with(Keys.OUTPUT, last(outputs), keys));
  }

  /** Sets keys of the prior, to values as a spec file has them. */
  public void priorKeys(Map<String, ?> keys) {
    prior = Key.with(Keys.PRIOR, prior, keys);
  }

  /** Gives the latest output a prior mean that varies. The formula is empty for Java code. */
  public void priorMean(String formula) {
    setLast(outputs, last(outputs).withPriorMean(Optional.of(nextFunction(formula))));
  }

  /** Says that the class emulates the logarithm of the latest output. */
  public void logScale() {
    outputKeys(Map.of("scale", "log"));
  }

  /** Says that the spec's author chose a key's value, which an automatic fit then keeps. */
  public void stated(String path) {
    stated.add(path);
  }

  /** Sets the nugget and the tolerance. */
  public void noise(double nugget, double tolerance) {
    priorKeys(Map.of("nugget", nugget, "tolerance", tolerance));
  }

  /** Sets the roughness. */
  public void roughness(double roughness) {
    priorKeys(Map.of("roughness", roughness));
  }

  /** Adds a boundary. */
  public void boundary(String name) {
    boundaries.add(BoundarySpec.of(name));
  }

  /** Sets keys of the latest boundary, to values as a spec file has them. */
  public void boundaryKeys(Map<String, ?> keys) {
    setLast(boundaries, Key.with(Keys.BOUNDARY, last(boundaries), keys));
  }

  /** Pins an input on the latest boundary. */
  public void pin(int input, double value) {
    last(boundaries).pins().put(input, value);
  }

  /** Pins an input on the latest boundary to a formula of some others. */
  public void movingPin(int input, String formula, ToDoubleFunction<double[]> place, int... reads) {
    last(boundaries).walls().put(input, new Wall(formula, boxed(reads), place));
  }

  /**
   * Adds a constraint on some inputs. It holds where its excess is below 0, or is 0 unless it is
   * strict.
   */
  public void constraint(
      String text, ToDoubleFunction<double[]> excess, boolean strict, int... reads) {
    constraints.add(new Constraint(text, boxed(reads), excess, strict));
  }

  /** Says that the class has its derivatives. */
  public void gradient() {
    gradient = true;
  }

  /** Gives the latest boundary a function for an output. The formula is empty for Java code. */
  public void value(int output, String formula) {
    last(boundaries).values().put(output, nextFunction(formula));
  }

  /** Adds a block: inputs whose correlations are computed together. */
  public void block(int... inputs) {
    blocks.add(boxed(inputs));
  }

  /** Adds a grid over some inputs, with the guard that names its boundaries. */
  public void grid(int guard, int... inputs) {
    grids.add(new Structure.Grid(guard, boxed(inputs), new ArrayList<>()));
  }

  /** Adds a point to the latest grid. */
  public void gridPoint(double... values) {
    last(grids).points().add(values.clone());
  }

  /** Adds a guard. Rounding errors compound between families, and not within one. */
  public void guard(int family, String boundaries, int... inputs) {
    guards.add(new Structure.Guard(family, boundaries, boxed(inputs)));
  }

  /** Sets how many features of a point, and how many registers of a tile, the covariance uses. */
  public void tile(int features, int registers) {
    this.features = features;
    this.registers = registers;
  }

  /** Adds a line of the derived formula. */
  public void formula(String line) {
    formula.append(line).append('\n');
  }

  /** Returns the layout. */
  public Layout build() {
    Structure.CovarianceLayout covariance =
        new Structure.CovarianceLayout(
            List.copyOf(blocks),
            List.copyOf(grids),
            List.copyOf(guards),
            features,
            registers,
            formula.toString());
    List<Axis> axes = inputs.stream().map(InputSpec::axis).toList();
    Structure.Outline outline =
        new Structure.Outline(
            name,
            axes,
            List.copyOf(derived),
            List.copyOf(outputs),
            List.copyOf(boundaries),
            List.copyOf(constraints),
            prior.tolerance(),
            gradient,
            revision == 1 ? StatedKeys.guessed(axes) : StatedKeys.of(stated.stream()));
    boolean sharesWeights =
        blocks.stream().allMatch(block -> block.get(0) < axes.size() + derived.size());
    UnaryOperator<Hyperparameters> given =
        prior.with(
            inputs,
            means.stream().mapToDouble(Double::doubleValue).toArray(),
            variance.toArray(double[][]::new));
    return new Layout(new Structure(outline, covariance, sharesWeights, given), revision);
  }

  private Structure.NumberedFunction nextFunction(String formula) {
    return new Structure.NumberedFunction(
        functions++, formula.isEmpty() ? Optional.empty() : Optional.of(formula));
  }

  private static List<Integer> boxed(int[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static <T> void setLast(List<T> list, T value) {
    list.set(list.size() - 1, value);
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
