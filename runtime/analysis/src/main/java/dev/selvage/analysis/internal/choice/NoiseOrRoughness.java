package dev.selvage.analysis.internal.choice;

import dev.selvage.Hyperparameters;
import dev.selvage.Runs;
import dev.selvage.analysis.internal.search.Coordinate;
import dev.selvage.analysis.internal.search.Likelihood;
import dev.selvage.analysis.internal.search.Posterior;
import dev.selvage.analysis.internal.search.Search;
import dev.selvage.internal.definition.Structure;
import dev.selvage.internal.training.JoinedRuns;
import dev.selvage.internal.update.RunRows;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * What the runs say of the scatter that a fit took for roughness. Without replicates only a
 * boundary can tell, since roughness vanishes there and noise does not.
 */
enum NoiseOrRoughness {
  NOISE(
      "the runs' scatter does not vanish near the boundaries, so the fit took it for noise and estimated a nugget"),
  /** Or there is too little to matter. */
  ROUGHNESS(""),
  UNDECIDED(
      "over 1% of the results' variance is scatter that the kernel cannot follow, and the runs cannot tell whether it is noise or roughness; it is taken as roughness, and so is in every variance. If the simulator is stochastic, fit with --nugget");

  /** The log likelihood by which one must beat the other. */
  private static final double DECISIVE = 5;

  /** Shares of the results' variance: below the first, a scatter is numerical error. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double LARGE = 0.01;

  private final String note;

  NoiseOrRoughness(String note) {
    this.note = note;
  }

  Optional<String> note() {
    return Optional.of(note).filter(text -> !text.isEmpty());
  }

  static NoiseOrRoughness of(Finalist best, Runs runs) {
    Posterior rough = best.all();
    int[] index = rough.space().indicesOf(Coordinate.Kind.ROUGHNESS);
    // Repeats that agreed show that there is no noise.
    if (index.length == 0
        || best.pruned().trial().posterior.space().free(Coordinate.Kind.ROUGHNESS) == 0
        || JoinedRuns.hasErrors(runs)
        || hasRepeats(runs)) {
      return ROUGHNESS;
    }
    Likelihood likelihood = rough.likelihood(best.peak().point());
    Hyperparameters fitted = likelihood.estimate();
    double nugget = fitted.roughness() * StatUtils.mean(likelihood.matrix.runs().left);
    double share = nugget * fitted.variance(0) / rough.space().base.variance(0);
    double gain = 0;
    if (share > NEGLIGIBLE
        && !Structure.absorbed(rough.evidence().untrained().definition()).isEmpty()) {
      Posterior noisy = rough.in(rough.space().noisy());
      double[] start = best.peak().point().clone();
      start[index[0]] = Math.log(nugget);
      gain =
          new Search(noisy)
              .from(start)
              .map(peak -> rough.costOfRuns(best.peak().point()) - noisy.costOfRuns(peak.point()))
              .orElse(0.0);
    }
    return gain > DECISIVE ? NOISE : gain > -DECISIVE && share > LARGE ? UNDECIDED : ROUGHNESS;
  }

  private static boolean hasRepeats(Runs runs) {
    Set<double[]> seen = new TreeSet<>(Arrays::compare);
    return !Stream.of(RunRows.inputs(runs)).allMatch(seen::add);
  }
}
