package dev.selvage.internal.update;

import dev.selvage.internal.covariance.CorrelationDerivatives;
import dev.selvage.internal.definition.Metric;
import dev.selvage.support.Parallel;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The derivatives of Σ W ⊙ K by what goes into the runs' matrix K, at fixed W. A log likelihood
 * changes with K in just this way.
 */
public final class MatrixSlopes {
  /** Work is dealt into this many parts, whatever the threads, so that the sums never vary. */
  private static final int PARTS = 16;

  public final CorrelationDerivatives correlations;

  /** By the variance that is added to each site alone. */
  public final double[] diagonal;

  double nugget;
  double roughness;

  /** Starts the sums for so many sites at 0. */
  public MatrixSlopes(Metric metric, int sites) {
    correlations = new CorrelationDerivatives(metric, sites);
    diagonal = new double[sites];
  }

  /** Returns the sum of some numbered terms, which each thread's own worker adds to its sums. */
  public static MatrixSlopes sum(
      RunSites runs, int terms, int threads, Supplier<ObjIntConsumer<MatrixSlopes>> workers) {
    List<MatrixSlopes> parts =
        Stream.generate(() -> new MatrixSlopes(runs.metric, runs.table.size))
            .limit(Math.min(PARTS, Math.max(1, terms / 2)))
            .toList();
    Parallel.run(
        parts.size(),
        1,
        threads,
        () -> {
          ObjIntConsumer<MatrixSlopes> worker = workers.get();
          return (part, end) -> {
            for (int term = part; term < terms; term += parts.size()) {
              worker.accept(parts.get(part), term);
            }
          };
        });
    MatrixSlopes total = parts.get(0);
    int[] all = IntStream.range(0, runs.table.size).toArray();
    parts.subList(1, parts.size()).forEach(part -> total.add(part, all));
    return total;
  }

  /** Adds the sums of some sites, given the number here of each. */
  public void add(MatrixSlopes other, int[] sites) {
    correlations.add(other.correlations, sites);
    for (int k = 0; k < sites.length; k++) {
      diagonal[sites[k]] += other.diagonal[k];
    }
    nugget += other.nugget;
    roughness += other.roughness;
  }

  /** Adds the part through the noise and roughness of a run of one site, given its entry of W. */
  public void addOwnVariance(RunSites runs, int site, double weight) {
    diagonal[site] += weight;
    nugget += weight * runs.table.nuggetShare(site);
    roughness += weight * runs.left[site];
  }

  public double byNugget() {
    return nugget;
  }

  public double byRoughness() {
    return roughness;
  }
}
