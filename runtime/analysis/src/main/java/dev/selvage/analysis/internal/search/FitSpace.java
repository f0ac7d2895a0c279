package dev.selvage.analysis.internal.search;

import dev.selvage.Definition;
import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.internal.definition.Straightening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The hyperparameters that have no closed form, as a point with independent priors. */
public final class FitSpace {
  public final List<Coordinate> coordinates;

  /** Gives what is held, and the units of the means and variances. */
  public final Hyperparameters base;

  private final Definition definition;

  private FitSpace(Definition definition, Hyperparameters base, List<Coordinate> coordinates) {
    this.definition = definition;
    this.base = base;
    this.coordinates = List.copyOf(coordinates);
  }

  static FitSpace of(Definition definition, Hyperparameters base, FitOptions options) {
    List<Coordinate> coordinates = new ArrayList<>();
    List<Integer> free = freeInputs(definition, options);
    List<List<Integer>> groups =
        options.oneTheta && !free.isEmpty() ? List.of(free) : free.stream().map(List::of).toList();
    Predicate<Integer> pinned = Straightening.of(definition)::isPinned;
    for (List<Integer> group : groups) {
      coordinates.add(
          Coordinate.theta(group, group.stream().anyMatch(pinned), definition.inputs().size()));
    }
    free.stream()
        .filter(input -> definition.inputs().get(input).warped())
        .forEach(input -> coordinates.add(Coordinate.warp(input, pinned.test(input))));
    // Away from the boundaries, the runs cannot tell roughness from noise.
    if (options.estimatesNugget) {
      coordinates.add(Coordinate.nugget());
    } else if (!options.holdsRoughness && definition.hyperparameters().roughness() == 0) {
      coordinates.add(Coordinate.roughness());
    } else if (base.roughness() == 0) {
      // Even when none is wanted, the search needs a matrix that it can trust.
      coordinates.add(Coordinate.roughness().heldAt(Coordinate.LEAST_NOISE));
    }
    if (!definition.sharesWeights() && !options.holdsVariance) {
      coordinates.addAll(OutputShape.coordinates(base.outputs()));
    }
    return new FitSpace(definition, base, coordinates);
  }

  private static List<Integer> freeInputs(Definition definition, FitOptions options) {
    List<String> names = definition.inputs().stream().map(Definition.Input::name).toList();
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
                definition.inputs().get(i).active()
                    && !options.holdsAllTheta
                    && !options.heldInputs.contains(names.get(i)))
        .boxed()
        .toList();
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

  /** Returns the same space with some coordinates held at a value. */
  public FitSpace holding(Predicate<Coordinate> which, double value) {
    return new FitSpace(
        definition,
        base,
        coordinates.stream().map(each -> which.test(each) ? each.heldAt(value) : each).toList());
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
              case NUGGET, ROUGHNESS -> Math.log(noise);
              case WARP, SHAPE -> 0;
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
      point[i] = Math.log(base.theta()[inputs.get(0)] / width(inputs));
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
    double[] theta = base.theta();
    for (int i : indicesOf(Coordinate.Kind.THETA)) {
      List<Integer> inputs = coordinates.get(i).inputs();
      double length = width(inputs) * Math.exp(point[i]);
      inputs.forEach(input -> theta[input] = length);
    }
    double[] warp = base.warp();
    for (int i : indicesOf(Coordinate.Kind.WARP)) {
      warp[coordinates.get(i).inputs().get(0)] = point[i];
    }
    Hyperparameters result = base.withTheta(theta).withWarp(warp);
    for (int i : indicesOf(Coordinate.Kind.NUGGET)) {
      result = result.withNugget(Math.exp(point[i]));
    }
    for (int i : indicesOf(Coordinate.Kind.ROUGHNESS)) {
      result = result.withRoughness(Math.exp(point[i]));
    }
    int[] shape = indicesOf(Coordinate.Kind.SHAPE);
    return shape.length == 0
        ? result
        : result.withVariance(
            OutputShape.variance(
                base, Arrays.copyOfRange(point, shape[0], shape[0] + shape.length)));
  }

  /** Returns the geometric mean of some ranges' widths. */
  private double width(List<Integer> inputs) {
    double logs = 0;
    for (int input : inputs) {
      logs += Math.log(definition.inputs().get(input).width());
    }
    return Math.exp(logs / inputs.size());
  }
}
