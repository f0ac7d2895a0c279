package dev.selvage.analysis.internal.search;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.internal.definition.Axis;
import dev.selvage.internal.definition.Straightening;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.update.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The hyperparameters that have no closed form, as a point with independent priors. */
public final class FitSpace {
  /** A derived input that varies less over the runs is constant, and keeps its θ. */
  private static final double LEAST_WIDTH = 1e-290;

  public final List<Coordinate> coordinates;

  /** Gives what is held, and the units of the means and variances. */
  public final Hyperparameters base;

  /** Of each input's range, and of each derived input's values at the runs. */
  private final double[] widths;

  /** The nugget that replicates show, or 0. */
  private final double seenNugget;

  private FitSpace(
      double[] widths, Hyperparameters base, double seenNugget, List<Coordinate> coordinates) {
    this.seenNugget = seenNugget;
    this.widths = widths;
    this.base = base;
    this.coordinates = List.copyOf(coordinates);
  }

  /** The table's runs are also given with their derived inputs. */
  static FitSpace of(
      Definition definition,
      Hyperparameters base,
      FitOptions options,
      RunTable table,
      double[][] runs) {
    int inputs = definition.inputs().size();
    double[] widths = new double[inputs + definition.derivedInputs().size()];
    Arrays.setAll(widths, k -> k < inputs ? definition.inputs().get(k).width() : span(runs, k));
    List<Coordinate> coordinates = new ArrayList<>();
    List<Integer> open = freeInputs((Structure) definition, options);
    List<Integer> free = open.stream().filter(input -> input < inputs).toList();
    List<List<Integer>> groups =
        options.oneTheta && !free.isEmpty() ? List.of(free) : free.stream().map(List::of).toList();
    Predicate<Integer> pinned = Straightening.of(definition)::isPinned;
    for (List<Integer> group : groups) {
      coordinates.add(Coordinate.theta(group, group.stream().anyMatch(pinned), inputs));
    }
    open.stream()
        .filter(derived -> derived >= inputs && widths[derived] > LEAST_WIDTH)
        .forEach(derived -> coordinates.add(Coordinate.theta(List.of(derived), false, inputs)));
    free.stream()
        .filter(input -> definition.inputs().get(input).warped())
        .forEach(input -> coordinates.add(Coordinate.warp(input, pinned.test(input))));
    if (options.estimatesNugget) {
      coordinates.add(Coordinate.nugget());
    }
    // Away from the boundaries, only replicates can tell roughness from noise.
    boolean distinct = !options.estimatesNugget || table.replicates() > 0;
    if (distinct && !options.holdsRoughness && definition.hyperparameters().roughness() == 0) {
      coordinates.add(Coordinate.roughness());
    } else if (!options.estimatesNugget && base.roughness() == 0) {
      // Even when none is wanted, the search needs a matrix that it can trust.
      coordinates.add(Coordinate.roughness().heldAt(Coordinate.LEAST_NOISE));
    }
    if (table.hasErrors() && !options.holdsVariance) {
      coordinates.add(Coordinate.variance());
    }
    if (!definition.sharesWeights() && !options.holdsVariance) {
      coordinates.addAll(OutputShape.coordinates(base.outputs()));
    }
    double scatter =
        IntStream.range(0, table.columns)
            .mapToDouble(column -> table.scatter(column, base))
            .average()
            .orElse(0);
    return new FitSpace(widths, base, scatter / Math.max(1, table.replicates()), coordinates);
  }

  private static double span(double[][] points, int coordinate) {
    DoubleSummaryStatistics values =
        Stream.of(points).mapToDouble(x -> x[coordinate]).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private static List<Integer> freeInputs(Structure structure, FitOptions options) {
    List<String> names = structure.coordinates().stream().map(Axis::name).toList();
    for (String held : options.heldInputs) {
      if (!names.contains(held)) {
        throw new EmulatorException(
            "there is no input '"
                + held
                + "' whose theta could be held; use one of "
                + String.join(", ", names));
      }
    }
    return IntStream.range(0, names.size())
        .filter(
            i ->
                structure.coordinates().get(i).active()
                    && !options.holdsAllTheta
                    && !options.heldInputs.contains(names.get(i)))
        .boxed()
        .toList();
  }

  /**
   * Returns the same space with the kernel explaining next to nothing of so many runs, but what the
   * boundaries give. Under a nugget, f keeps the variance of a trend that they could just have
   * missed.
   */
  public FitSpace constant(int runs) {
    return new FitSpace(
        widths,
        base,
        seenNugget,
        coordinates.stream()
            .map(
                each ->
                    switch (each.kind()) {
                      case THETA, WARP ->
                          each.isHeld() || each.movesSites() ? each : each.heldAt(each.centre());
                      case NUGGET -> each.heldAt(Math.log(runs) / 2);
                      case ROUGHNESS -> each.heldAt(Coordinate.MOST_NOISE);
                      case SHAPE, VARIANCE -> each;
                    })
            .toList());
  }

  public int size() {
    return coordinates.size();
  }

  public int[] indicesOf(Coordinate.Kind kind) {
    return IntStream.range(0, size()).filter(i -> coordinates.get(i).kind() == kind).toArray();
  }

  /** Returns the same space with the roughness held at its least. */
  public FitSpace smooth() {
    return holding(each -> each.kind() == Coordinate.Kind.ROUGHNESS, Coordinate.LEAST_NOISE);
  }

  /** Returns the same space with no roughness at all, unless one is stated. */
  public FitSpace withoutRoughness() {
    return new FitSpace(
        widths,
        base,
        seenNugget,
        coordinates.stream().filter(each -> each.kind() != Coordinate.Kind.ROUGHNESS).toList());
  }

  /** Returns a point in that space. */
  public double[] withoutRoughness(double[] point) {
    return IntStream.range(0, size())
        .filter(i -> coordinates.get(i).kind() != Coordinate.Kind.ROUGHNESS)
        .mapToDouble(i -> point[i])
        .toArray();
  }

  /** Returns the same space with some coordinates held at a value. */
  public FitSpace holding(Predicate<Coordinate> which, double value) {
    return new FitSpace(
        widths,
        base,
        seenNugget,
        coordinates.stream().map(each -> which.test(each) ? each.heldAt(value) : each).toList());
  }

  /** Returns whether it has a roughness that is free, or is held at its least. */
  public boolean mayBeSmooth() {
    return coordinates.stream()
        .anyMatch(
            each ->
                each.kind() == Coordinate.Kind.ROUGHNESS && each.lower() == Coordinate.LEAST_NOISE);
  }

  /** Returns the same space with a nugget in the place of its roughness. */
  public FitSpace noisy() {
    return new FitSpace(
        widths,
        base.withRoughness(0),
        seenNugget,
        coordinates.stream()
            .map(each -> each.kind() == Coordinate.Kind.ROUGHNESS ? Coordinate.nugget() : each)
            .toList());
  }

  /** Returns how many coordinates of a kind are not held. */
  public int free(Coordinate.Kind kind) {
    return (int) coordinates.stream().filter(each -> each.kind() == kind && !each.isHeld()).count();
  }

  /**
   * Returns a start with every θ at e^shift times its prior median, this much noise, and the runs'
   * own Σ.
   */
  double[] start(double shift, double noise) {
    double[] point = new double[size()];
    Arrays.setAll(
        point,
        i ->
            switch (coordinates.get(i).kind()) {
              case THETA -> coordinates.get(i).centre() + shift;
              case NUGGET -> Math.log(seenNugget > 0 ? seenNugget : noise);
              case ROUGHNESS -> Math.log(noise);
              case WARP, SHAPE, VARIANCE -> 0;
            });
    int[] shape = indicesOf(Coordinate.Kind.SHAPE);
    if (shape.length > 0) {
      System.arraycopy(OutputShape.pointOf(base), 0, point, shape[0], shape.length);
    }
    return clamp(point);
  }

  /** Returns a random start. */
  double[] start(SplittableRandom random) {
    double[] point = start(random.nextDouble(-1.5, 0.5), Math.exp(random.nextDouble(-16, -3)));
    for (int i : indicesOf(Coordinate.Kind.THETA)) {
      point[i] += random.nextDouble(-0.9, 0.9);
    }
    return clamp(point);
  }

  /** Returns a start at the θ and warps that the emulator came with. */
  double[] given(double noise) {
    double[] point = start(0, noise);
    for (int i : indicesOf(Coordinate.Kind.THETA)) {
      List<Integer> inputs = coordinates.get(i).inputs();
      point[i] = Math.log(Structure.thetas(base)[inputs.get(0)] / width(inputs));
    }
    for (int i : indicesOf(Coordinate.Kind.WARP)) {
      point[i] = base.warp()[coordinates.get(i).inputs().get(0)];
    }
    return clamp(point);
  }

  public double[] clamp(double[] point) {
    return IntStream.range(0, size())
        .mapToDouble(i -> coordinates.get(i).clamp(point[i]))
        .toArray();
  }

  /** Returns the derivatives of {@link #priorCost}. */
  double[] priorSlopes(double[] point) {
    return IntStream.range(0, size())
        .mapToDouble(i -> coordinates.get(i).precision() * (point[i] - coordinates.get(i).centre()))
        .toArray();
  }

  /** Returns minus the log prior of what is not held, less a constant. */
  public double priorCost(double[] point) {
    return IntStream.range(0, size())
        .filter(i -> !coordinates.get(i).isHeld())
        .mapToDouble(
            i ->
                coordinates.get(i).precision()
                    * Math.pow(point[i] - coordinates.get(i).centre(), 2)
                    / 2)
        .sum();
  }

  public Hyperparameters at(double[] point) {
    double[] theta = Structure.thetas(base);
    for (int i : indicesOf(Coordinate.Kind.THETA)) {
      List<Integer> inputs = coordinates.get(i).inputs();
      double length = width(inputs) * Math.exp(point[i]);
      inputs.forEach(input -> theta[input] = length);
    }
    double[] warp = base.warp();
    for (int i : indicesOf(Coordinate.Kind.WARP)) {
      warp[coordinates.get(i).inputs().get(0)] = point[i];
    }
    Hyperparameters result = Structure.withThetas(base, theta).withWarp(warp);
    for (int i : indicesOf(Coordinate.Kind.NUGGET)) {
      result = result.withNugget(Math.exp(point[i]));
    }
    for (int i : indicesOf(Coordinate.Kind.ROUGHNESS)) {
      result = result.withRoughness(Math.exp(point[i]));
    }
    int[] shape = indicesOf(Coordinate.Kind.SHAPE);
    if (shape.length > 0) {
      result =
          result.withVariance(
              OutputShape.variance(
                  base, Arrays.copyOfRange(point, shape[0], shape[0] + shape.length)));
    }
    for (int i : indicesOf(Coordinate.Kind.VARIANCE)) {
      result =
          result.withVariance(
              Stream.of(result.varianceMatrix())
                  .map(row -> Dense.times(Math.exp(point[i]), row))
                  .toArray(double[][]::new));
    }
    return result;
  }

  /** Returns the larger of the nugget and the roughness at a point. */
  double noiseAt(double[] point) {
    Hyperparameters at = at(point);
    return Math.max(at.nugget(), at.roughness());
  }

  /** Returns the geometric mean of some ranges' widths. */
  private double width(List<Integer> inputs) {
    double logs = 0;
    for (int input : inputs) {
      logs += Math.log(widths[input]);
    }
    return Math.exp(logs / inputs.size());
  }
}
