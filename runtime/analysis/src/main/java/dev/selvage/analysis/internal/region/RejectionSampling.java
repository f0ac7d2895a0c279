package dev.selvage.analysis.internal.region;

import dev.selvage.analysis.internal.matching.Waves;
import dev.selvage.analysis.internal.sampling.Places;
import dev.selvage.analysis.internal.sampling.RandomPoints;
import dev.selvage.analysis.internal.subset.Particle;
import dev.selvage.analysis.internal.subset.SubsetSimulation;
import dev.selvage.internal.linear.Dense;
import dev.selvage.support.Heap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds survivors among independent random points. That takes a few large batches, where subset
 * simulation takes hundreds of small ones, so it comes first if each batch starts a solver.
 */
final class RejectionSampling {
  private static final int BATCH = 100_000;

  /** About as many points in all as subset simulation would ask for. */
  private static final int MOST_BATCHES = 20;

  /** So many survivors give the volume to 5%. */
  private static final int FEWEST_SURVIVORS = 400;

  private RejectionSampling() {}

  /** Returns nothing, soon, if the region is too small for this. */
  static Optional<RegionEstimate> find(Waves test, int count, long seed) {
    RandomPoints candidates = new RandomPoints(test.definition, seed);
    int size = (int) Math.min(BATCH, Heap.howMany(8.0 * test.definition.inputs().size() + 32, 0.1));
    long most = (long) BATCH * MOST_BATCHES;
    int wanted = Math.max(count, FEWEST_SURVIVORS);
    List<Particle> survivors = new ArrayList<>();
    double[] hits = new double[SubsetSimulation.POPULATIONS];

    long tried = 0;
    long found = 0;
    while (found < wanted) {
      // The first batch is small, for a large region needs few points.
      double[][] points = candidates.range(tried, tried == 0 ? Math.min(size, 16 * wanted) : size);
      double[] measures = test.screen(points, test.cutoff);
      for (int k = 0; k < points.length; k++) {
        if (!Double.isNaN(measures[k])) {
          hits[(int) ((tried + k) % hits.length)]++;
          if (found++ < count) {
            survivors.add(
                new Particle(
                    Places.of(test.definition.inputs(), points[k]), points[k], measures[k], 0, 0));
          }
        }
      }
      tried += points.length;

      if ((found + 3.0) / (double) tried * (double) most < wanted) {
        return Optional.empty();
      }
    }

    double each = (double) tried / hits.length;
    double share = (double) found / (double) tried;
    return Optional.of(
        new RegionEstimate(
            test,
            survivors,
            Dense.times(1 / each, hits),
            (1 - share) / (share * each),
            Set.of(),
            survivors));
  }
}
