package dev.selvage.analysis.internal.design;

import dev.selvage.Definition;
import dev.selvage.Predictor;
import dev.selvage.Route;
import dev.selvage.internal.assembly.Part;
import dev.selvage.internal.linear.Dense;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks candidates one at a time, each the one whose run would remove most variance from the
 * reference points.
 */
final class GreedyDesign {
  /** Each costs as much as a pick. The latest are kept. */
  private static final int MOST_FAILURES = 256;

  /** On the routes for many runs, each covariance is dear. */
  private static final int THINNING_OF_MANY_RUNS = 4;

  private final Predictor emulator;
  private final double[][] candidates;
  private final int size;

  /** Whether a candidate may be picked again. */
  private final boolean replicates;

  private final List<VarianceReduction> parts;

  /** The candidates from this one on are points at which runs failed. They count as picked. */
  private final int firstFailure;

  GreedyDesign(
      Predictor emulator, double[][] open, double[][] references, int size, boolean replicates) {
    this.replicates = replicates;
    this.emulator = emulator;
    firstFailure = open.length;
    double[][] failures = emulator.training().runs().failures();
    candidates =
        Stream.concat(
                Stream.of(open),
                Stream.of(failures).skip(Math.max(0, failures.length - MOST_FAILURES)))
            .toArray(double[][]::new);
    this.size = size;
    List<Part> all = Part.of(emulator);
    double sites =
        (double) candidates.length * VarianceReduction.sitesPerPoint(all.get(0).latent());
    Heap.require(
        8.0 * all.size() * (sites * sites / candidates.length * (references.length + size))
            + 8.0 * candidates.length * references.length,
        "this design",
        "design fewer runs, or use a maximin design");
    parts =
        all.stream()
            .map(part -> new VarianceReduction(part.latent(), candidates, references))
            .toList();
  }

  /**
   * Returns by how much to thin both candidates and references, so that the work stays that of one
   * output.
   */
  static int thinning(Predictor emulator) {
    List<Part> parts = Part.of(emulator);
    boolean dense =
        parts.stream().allMatch(part -> part.latent().hyperparameters().route() == Route.DENSE);
    return (dense ? 1 : THINNING_OF_MANY_RUNS)
        * VarianceReduction.sitesPerPoint(parts.get(0).latent())
        * (int) Math.ceil(Math.sqrt(parts.size()));
  }

  double[][] choose(DoubleConsumer progress) {
    List<Integer> picks = new ArrayList<>();
    double[] remoteness = new double[candidates.length];
    Arrays.fill(remoteness, Double.POSITIVE_INFINITY);
    IntStream.range(firstFailure, candidates.length).forEach(failure -> take(failure, remoteness));
    while (picks.size() < size) {
      double[] gains =
          IntStream.range(0, candidates.length)
              .mapToDouble(i -> remoteness[i] > 0 || (replicates && i < firstFailure) ? gain(i) : 0)
              .toArray();
      // Once no variance is left to remove, fill the space.
      int pick = Dense.largest(gains[Dense.largest(gains)] > 0 ? gains : remoteness);
      picks.add(pick);
      take(pick, remoteness);
      progress.accept((double) picks.size() / size);
    }
    return picks.stream().map(pick -> candidates[pick].clone()).toArray(double[][]::new);
  }

  private void take(int pick, double[] remoteness) {
    Arrays.setAll(
        remoteness,
        i -> Math.min(remoteness[i], i == pick ? -1 : distance(candidates[i], candidates[pick])));
    parts.forEach(part -> part.run(pick));
  }

  private double gain(int candidate) {
    return parts.stream().mapToDouble(part -> part.gain(candidate)).sum();
  }

  private double distance(double[] a, double[] b) {
    List<Definition.Input> inputs = emulator.definition().inputs();
    double squared = 0;
    for (int i = 0; i < a.length; i++) {
      squared += Math.pow((a[i] - b[i]) / (inputs.get(i).max() - inputs.get(i).min()), 2);
    }
    return squared;
  }
}
