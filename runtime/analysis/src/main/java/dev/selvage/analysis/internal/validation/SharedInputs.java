package dev.selvage.analysis.internal.validation;

import dev.selvage.internal.update.Numbering;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the inputs that the rows of a family share, as the rows of a time series share the
 * simulator's parameters. Neither the order of the rows nor their units matter.
 */
final class SharedInputs {
  private static final int FEWEST_FAMILIES = 3;

  /** With fewer values than this, an input that a family shares may well be a switch. */
  private static final int FEWEST_ON_A_GRID = 5;

  /** Values that need a finer grid than this, and fill little of it, are taken as arbitrary. */
  private static final int FINEST_GRID = 500;

  private final double[][] points;
  private final List<Integer> inputs;
  private final Map<Integer, Numbering> byInput = new HashMap<>();

  /** The points are distinct, and each of the inputs varies among them. */
  SharedInputs(double[][] points, List<Integer> inputs) {
    this.points = points;
    this.inputs = inputs;
    inputs.forEach(input -> byInput.put(input, Numbering.of(points, input)));
  }

  /** Returns no reading, or one, or both where runs by times cannot be told from times by runs. */
  List<List<Integer>> readings() {
    // Where no input repeats, as in most large tables, there is no more to ask.
    Optional<List<Integer>> found =
        inputs.stream().anyMatch(input -> areFamilies(List.of(input), 1))
            ? likeliest()
            : Optional.empty();
    if (found.isEmpty()) {
      return List.of();
    }
    List<Integer> shared = found.get();
    List<Integer> others = others(shared);
    boolean plain =
        others.stream().allMatch(this::liesOnAGrid)
            && (fixedBy(shared.get(0)).size() > 1 || !shared.stream().allMatch(this::liesOnAGrid));
    return plain || !areFamilies(others, FEWEST_FAMILIES)
        ? List.of(shared)
        : List.of(shared, others);
  }

  private List<Integer> others(List<Integer> some) {
    return inputs.stream().filter(input -> !some.contains(input)).toList();
  }

  /**
   * A table of runs by times can also be read as times by runs, so the evidence is taken in order
   * of strength. Inputs that only ever change together are a run's parameters. So are those with
   * arbitrary values, beside others that lie on a grid. Failing that, a family runs along the input
   * with most values.
   */
  private Optional<List<Integer>> likeliest() {
    List<Integer> repeating =
        inputs.stream().filter(input -> areFamilies(List.of(input), 1)).toList();
    Stream<List<Integer>> changingTogether =
        repeating.stream()
            .map(this::fixedBy)
            .filter(shared -> shared.size() > 1)
            .sorted(Comparator.comparingInt(shared -> -shared.size()));
    List<Integer> arbitrary = inputs.stream().filter(input -> !liesOnAGrid(input)).toList();

    return Stream.concat(changingTogether, Stream.of(arbitrary))
        .filter(shared -> areFamilies(shared, FEWEST_FAMILIES))
        .findFirst()
        .or(() -> allButOne(repeating));
  }

  private Optional<List<Integer>> allButOne(List<Integer> repeating) {
    if (repeating.size() < inputs.size() - 1) {
      return Optional.empty();
    }
    return inputs.stream()
        .sorted(Comparator.comparingInt(input -> -values(input).length))
        .map(along -> others(List.of(along)))
        .filter(shared -> areFamilies(shared, FEWEST_ON_A_GRID))
        // A few levels beside an input that never repeats are those of independent runs.
        .filter(
            shared -> areFamilies(others(shared), 1) || !shared.stream().allMatch(this::fillsAGrid))
        .findFirst();
  }

  /** Groups the rows that agree on some inputs. */
  static Numbering groups(double[][] rows, List<Integer> shared) {
    return Numbering.joint(rows.length, shared.stream().map(input -> Numbering.of(rows, input)));
  }

  private Numbering groups(List<Integer> shared) {
    return Numbering.joint(points.length, shared.stream().map(byInput::get));
  }

  /** Returns whether there are enough groups, and most points are not alone in theirs. */
  private boolean areFamilies(List<Integer> shared, int fewest) {
    int[] sizes = new int[points.length];
    IntStream.of(groups(shared).numbers()).forEach(group -> sizes[group]++);
    return IntStream.of(sizes).filter(size -> size > 0).count() >= fewest
        && 2 * IntStream.of(sizes).filter(size -> size > 1).sum() > points.length;
  }

  /** Returns the inputs that never change while one stays the same. */
  private List<Integer> fixedBy(int input) {
    Numbering own = groups(List.of(input));
    return inputs.stream()
        .filter(other -> groups(List.of(input, other)).count() == own.count())
        .toList();
  }

  private boolean liesOnAGrid(int input) {
    return fillsAGrid(input) || steps(input) <= FINEST_GRID;
  }

  private boolean fillsAGrid(int input) {
    return steps(input) <= 2 * values(input).length;
  }

  /** Returns the steps of the coarsest even or geometric grid that holds an input's values. */
  private double steps(int input) {
    double[] values = values(input);
    return values[0] > 0
        ? Math.min(steps(values), steps(DoubleStream.of(values).map(Math::log).toArray()))
        : steps(values);
  }

  /** The grid's step is the greatest common divisor of the gaps, by Euclid's algorithm. */
  private static double steps(double[] sorted) {
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .sorted()
            .toArray();
    double rounding = 1e-3 * gaps[0];
    double step = gaps[0];
    for (double gap : gaps) {
      for (double rest = Math.abs(Math.IEEEremainder(gap, step)); rest > rounding; ) {
        double next = Math.abs(Math.IEEEremainder(step, rest));
        step = rest;
        rest = next;
      }
    }
    return (sorted[sorted.length - 1] - sorted[0]) / step;
  }

  /**
   * Returns an input's values in order. Where most rows repeat one, a few odd rows do not count.
   */
  private double[] values(int input) {
    Numbering groups = groups(List.of(input));
    int[] repeated = IntStream.of(groups.firsts()).filter(groups.isShared()).toArray();
    return IntStream.of(
            repeated.length > 1 && areFamilies(List.of(input), 1) ? repeated : groups.firsts())
        .mapToDouble(row -> points[row][input] + 0.0)
        .sorted()
        .toArray();
  }
}
