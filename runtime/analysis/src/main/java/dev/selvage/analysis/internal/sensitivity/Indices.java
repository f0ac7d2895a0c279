package dev.selvage.analysis.internal.sensitivity;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.support.Heap;
import dev.selvage.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * The Sobol indices of an emulator's means, under the inputs' {@link Marginals}. Independent
 * replicates give their errors.
 */
public final class Indices {
  private static final int REPLICATES = 16;
  private static final int QUICK_REPLICATES = 4;

  /**
   * The points double until every standard error is below this, or the work would pass its limit.
   */
  private static final double WANTED_ERROR = 5e-4;

  private static final double MOST_WORK = 4e11;
  private static final int MOST_BLOCKS = 256;
  private static final int MOST_VALUES_KEPT = 4 << 20;

  /** An average over the replicates, and its standard error. */
  public record Estimate(double value, double error) {}

  private final List<Replicate> replicates;
  private final int inputs;
  private final int outputs;
  private final int threads;
  private final Function<double[][], double[]> means;

  /** How many replicates share a batch. All do if each batch starts a solver. */
  private final int together;

  private int blocks;

  private Indices(
      Predictor emulator, Function<double[][], double[]> means, int count, long seed, int threads) {
    Definition definition = emulator.definition();
    inputs = definition.inputs().size();
    outputs = definition.outputs().size();
    this.threads = threads;
    this.means = means;
    double bytes = 16.0 * Replicate.BLOCK * (inputs + 2) * outputs;
    Heap.require(
        Math.min(threads, count) * bytes + 64.0 * count * inputs * outputs,
        "the Sobol indices of " + inputs + " inputs for " + outputs + " outputs",
        "study fewer outputs");
    together =
        Predictions.asksSolver(emulator) ? (int) Math.min(count, Heap.howMany(bytes, 0.1)) : 1;
    double[] pilot = means.apply(new Marginals(definition).points(Replicate.BLOCK, seed));
    double[] centres =
        IntStream.range(0, outputs)
            .mapToDouble(output -> column(pilot, output).average().orElse(0))
            .toArray();
    SplittableRandom random = new SplittableRandom(seed);
    int mostKept = Math.max(1, MOST_VALUES_KEPT / (count * 2 * Replicate.BLOCK * outputs));
    replicates =
        Stream.generate(() -> new Replicate(definition, centres, mostKept, random.split()))
            .limit(count)
            .toList();
  }

  /**
   * Returns a rough estimate, from only the points where the spec's functions have values. An index
   * is NaN if there are none.
   */
  public static Indices quick(Predictor emulator, long seed, int threads) {
    Indices indices =
        new Indices(
            emulator,
            points -> Predictions.meansWhereDefined(emulator, points),
            QUICK_REPLICATES,
            seed,
            threads);
    indices.extendTo(1);
    return indices;
  }

  public static Indices of(Predictor emulator, long seed, int threads, DoubleConsumer progress) {
    Indices indices =
        new Indices(
            emulator, points -> Predictions.means(emulator, points), REPLICATES, seed, threads);
    double workPerBlock =
        (double) REPLICATES
            * Replicate.BLOCK
            * (indices.inputs + 2)
            * Predictions.cost(emulator, false);
    double most =
        Predictions.asksSolver(emulator) ? 1 : Math.min(MOST_BLOCKS, MOST_WORK / workPerBlock);
    do {
      indices.extendTo(Math.max(1, 2 * indices.blocks));
      progress.accept(Math.min(1, indices.blocks / most));
    } while (2 * indices.blocks <= most
        && (indices.blocks < 4 || indices.largestError() > WANTED_ERROR));
    return indices;
  }

  public Estimate first(int output, int input) {
    return share(replicate -> replicate.first(output, input), output);
  }

  public Estimate total(int output, int input) {
    return share(replicate -> replicate.total(output, input), output);
  }

  public double mean(int output) {
    return estimate(replicate -> replicate.mean(output)).value();
  }

  public double variance(int output) {
    return estimate(replicate -> replicate.variance(output)).value();
  }

  /** Returns an output's means at many points, in rising order. */
  public double[] sorted(int output) {
    return replicates.stream()
        .flatMap(replicate -> replicate.kept.stream())
        .flatMapToDouble(block -> column(block, output))
        .sorted()
        .toArray();
  }

  /** Returns how many points the means were taken at. */
  public long points() {
    return (long) replicates.size() * blocks * Replicate.BLOCK * (inputs + 2);
  }

  private DoubleStream column(double[] batch, int output) {
    return IntStream.iterate(output, at -> at < batch.length, at -> at + outputs)
        .mapToDouble(at -> batch[at])
        .filter(value -> !Double.isNaN(value));
  }

  private void extendTo(int wanted) {
    int more = wanted - blocks;
    Parallel.run(
        replicates.size(),
        together,
        threads,
        () ->
            (from, to) ->
                IntStream.range(0, more).forEach(block -> addBlock(replicates.subList(from, to))));
    blocks = wanted;
  }

  private void addBlock(List<Replicate> some) {
    int each = Replicate.BLOCK * (inputs + 2);
    List<IntFunction<double[]>> points = some.stream().map(Replicate::nextBlock).toList();
    double[] found =
        Predictions.inBatches(
            some.size() * each, inputs, at -> points.get(at / each).apply(at % each), means);
    for (int k = 0; k < some.size(); k++) {
      some.get(k).add(Arrays.copyOfRange(found, k * each * outputs, (k + 1) * each * outputs));
    }
  }

  private double largestError() {
    return IntStream.range(0, outputs).mapToDouble(this::largestError).max().orElseThrow();
  }

  public double largestError(int output) {
    return IntStream.range(0, inputs)
        .mapToDouble(input -> Math.max(first(output, input).error(), total(output, input).error()))
        .max()
        .orElseThrow();
  }

  /**
   * The ratio of the pooled figures, which heavy tails upset less than they do each replicate's
   * own.
   */
  private Estimate share(ToDoubleFunction<Replicate> part, int output) {
    double variance = variance(output);
    if (variance == 0) {
      return new Estimate(0, 0);
    }
    double share = estimate(part).value() / variance;
    return new Estimate(
        Math.max(0, Math.min(1, share)),
        estimate(
                replicate ->
                    (part.applyAsDouble(replicate) - share * replicate.variance(output)) / variance)
            .error());
  }

  private Estimate estimate(ToDoubleFunction<Replicate> figure) {
    double[] each = replicates.stream().mapToDouble(figure).toArray();
    return new Estimate(StatUtils.mean(each), Math.sqrt(StatUtils.variance(each) / each.length));
  }
}
