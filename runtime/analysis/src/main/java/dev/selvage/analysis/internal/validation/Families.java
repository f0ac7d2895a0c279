package dev.selvage.analysis.internal.validation;

import dev.selvage.Definition;
import dev.selvage.internal.definition.Metric;
import dev.selvage.internal.update.Numbering;
import dev.selvage.internal.update.Replicates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows that must be left out together, because they would give each other away: replicates, and
 * the rows that one run of the simulator reports at many times or places.
 *
 * @param numbers the group of each row, counting up from 0 in the order in which they first appear
 * @param varying the inputs in which the rows of a family differ; none if there are only replicates
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Families(int[] numbers, List<String> varying) {
  private static final int SAMPLE = 100;
  private static final int FEW_VALUES = 20;

  /** Runs that differ only in inputs that barely matter count as replicates. */
  public static Families of(Metric fitted, double[][] rows) {
    Metric metric = fitted.withoutIdleInputs();
    int[] first = Replicates.firstAtSamePoint(metric, rows);
    double[][] points =
        IntStream.range(0, rows.length)
            .filter(row -> first[row] == row)
            .mapToObj(row -> rows[row])
            .toArray(double[][]::new);
    List<Integer> inputs =
        IntStream.range(0, metric.inputs)
            .filter(input -> !metric.ignores(input))
            .filter(input -> Stream.of(points).anyMatch(x -> x[input] != points[0][input]))
            .boxed()
            .toList();

    Optional<List<Integer>> shared =
        new SharedInputs(points, inputs)
            .readings().stream()
                .reduce(
                    (likelier, other) ->
                        isolation(metric, points, other) > isolation(metric, points, likelier)
                            ? other
                            : likelier);
    if (shared.isEmpty()) {
      return new Families(Numbering.of(rows.length, row -> first[row]).numbers(), List.of());
    }
    return new Families(
        SharedInputs.groups(
                IntStream.of(first).mapToObj(row -> rows[row]).toArray(double[][]::new),
                shared.get())
            .numbers(),
        inputs.stream()
            .filter(input -> !shared.get().contains(input))
            .map(input -> metric.structure.axes().get(input).name())
            .toList());
  }

  /**
   * Returns how far a point lies from the other families, as a sum over a sample. Of two readings,
   * the one that isolates its families more is the one that cannot flatter the emulator.
   */
  private static double isolation(Metric metric, double[][] points, List<Integer> shared) {
    double[][] sorted = Stream.of(points).sorted(Arrays::compare).toArray(double[][]::new);
    int[] groups = SharedInputs.groups(sorted, shared).numbers();
    double[][] coordinates =
        Stream.of(sorted).map(metric.straightening::coordinates).toArray(double[][]::new);
    return new SplittableRandom(1)
        .ints(SAMPLE, 0, sorted.length)
        .mapToDouble(
            own ->
                IntStream.range(0, sorted.length)
                    .filter(other -> groups[other] != groups[own])
                    .mapToDouble(other -> distance(metric, coordinates[own], coordinates[other]))
                    .min()
                    .orElseThrow())
        .sum();
  }

  private static double distance(Metric metric, double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length)
            .mapToDouble(input -> Math.pow(metric.distance(input, a[input], b[input]), 2))
            .sum());
  }

  /**
   * Returns a sentence for each input, such as a time, of which all the families share a few
   * values. Leaving families out then tests nothing between those values.
   */
  public List<String> untested(Definition definition, double[][] rows) {
    List<String> notes = new ArrayList<>();
    for (int k = 0; k < definition.inputs().size(); k++) {
      Definition.Input input = definition.inputs().get(k);
      int values =
          varying.contains(input.name()) && !input.integer() ? Numbering.of(rows, k).count() : 0;
      if (values > 0 && values <= FEW_VALUES) {
        notes.add(
            "the runs have "
                + input.name()
                + " at only "
                + values
                + " values, so cross-validation says nothing of predictions between those; if you need them, validate on test runs there, or vary "
                + input.name()
                + " from run to run");
      }
    }
    return notes;
  }

  public int count() {
    return IntStream.of(numbers).max().orElse(-1) + 1;
  }

  /**
   * Returns what to add to the name of a method that leaves these groups out, whose rows may each
   * stand for several replicates.
   */
  public String words(boolean pooled) {
    if (!varying.isEmpty()) {
      return ", with rows that differ only in "
          + String.join(", ", varying)
          + " left out together, in "
          + count()
          + " families";
    }
    return pooled || count() < numbers.length
        ? ", with a point's replicates left out together"
        : "";
  }
}
