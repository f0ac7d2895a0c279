package dev.selvage.analysis.internal.fit;

import dev.selvage.analysis.internal.search.Coordinate;
import dev.selvage.analysis.internal.search.FitSpace;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.analysis.internal.search.Mode;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.internal.update.RunFactor;
import java.util.stream.IntStream;

/**
 * A peak, and whether it keeps its roughness.
 *
 * @param gain the log likelihood that the roughness gains at the same θ
 */
record Roughness(Posterior posterior, Mode peak, boolean dropped, double gain) {
  /** Roughness that gains less log likelihood than this is not worth having. */
  private static final double LEAST_GAIN = 1;

  /**
   * A matrix needs no roughness if the least would take under this many of its degrees of freedom.
   */
  private static final double LEAST_LEANING = 0.1;

  /** Drops the roughness if the runs are as likely without it, and the matrix needs none. */
  static Roughness settle(Posterior posterior, Mode peak) {
    FitSpace space = posterior.space();
    if (!space.mayBeSmooth()) {
      return new Roughness(posterior, peak, false, 0);
    }
    Posterior smooth = posterior.in(space.smooth());
    double[] point = smooth.space().clamp(peak.point());
    double gain = posterior.gainByRoughness(peak);
    // A user who holds every θ wants that emulator, unless it cannot be computed.
    boolean asked = space.indicesOf(Coordinate.Kind.THETA).length == 0 && Double.isFinite(gain);
    if ((gain < LEAST_GAIN || asked) && !leans(smooth, point)) {
      Mode polished = new Search(smooth).polish(smooth, peak);
      if (!leans(smooth, polished.point())) {
        return new Roughness(smooth, polished, true, 0);
      }
    }
    return new Roughness(posterior, peak, false, Math.max(0, gain));
  }

  boolean isEstimated() {
    return !dropped && posterior.space().indicesOf(Coordinate.Kind.ROUGHNESS).length > 0;
  }

  private static boolean leans(Posterior smooth, double[] point) {
    if (smooth.evidence().arrangement().isThinned()) {
      // The times that the likelihood left out are the ones that need it.
      return true;
    }
    Likelihood likelihood = smooth.likelihood(point);
    RunFactor matrix = likelihood.matrix;
    double[] precisions = matrix.precisions(smooth.threads());
    double added = matrix.added();
    double taken =
        IntStream.range(0, likelihood.table.size)
            .mapToDouble(
                site ->
                    precisions[site]
                        * (likelihood.trial.roughness() * matrix.runs().left[site] + added))
            .sum();
    return taken > LEAST_LEANING;
  }
}
