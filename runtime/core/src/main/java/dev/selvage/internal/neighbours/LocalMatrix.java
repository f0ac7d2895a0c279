package dev.selvage.internal.neighbours;

import static dev.selvage.internal.simd.Loops.LANES;
import static java.util.Objects.requireNonNull;

import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.internal.linear.Jittered;
import dev.selvage.internal.linear.RepeatedCholesky;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteSubset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's space for the matrix of a few of the runs' sites. Its vectors are padded to tiles.
 */
final class LocalMatrix {
  final SiteSubset subset;
  private final Registers registers;
  private final RepeatedCholesky space;
  private final double[] scratch;
  private final int length;
  private @Nullable Jittered<Cholesky> latest;

  LocalMatrix(RunSites runs, int mostSites) {
    subset = new SiteSubset(runs, mostSites);
    registers = new Registers(runs.sites);
    space = new RepeatedCholesky(mostSites);
    length = Loops.tilesFor(mostSites) * LANES;
    scratch = new double[Loops.solveSpace(length)];
  }

  /** Factors the matrix of the first so many of some sites. */
  void factor(int[] sites, int count) {
    subset.choose(sites, count);
    latest =
        Jittered.of(
            subset.largestLeft(),
            (added, leastPivot) ->
                space.of(count, subset.matrix(registers, added + floor()), leastPivot));
  }

  private double floor() {
    return subset.runs.metric.noise.leastRoughness(subset.size());
  }

  double jitter() {
    return requireNonNull(latest).jitter();
  }

  /** Returns the variance that was added to each site. */
  double added() {
    return floor() + jitter();
  }

  double[] vector() {
    return new double[length];
  }

  /** Writes L⁻¹ times a site's correlations with these. */
  void whitenCorrelations(double[] site, double[] target) {
    registers.fill(site, subset.columns, target);
    whiten(target);
  }

  /** Writes L⁻¹ times these sites' entries of a vector over all the runs' sites. */
  void whitenEntries(double[] all, double[] target) {
    subset.gather(all, target);
    whiten(target);
  }

  private void whiten(double[] vector) {
    requireNonNull(latest).factor().solve(vector, scratch);
    Arrays.fill(vector, subset.size(), length, 0);
  }

  /** Replaces a vector by L⁻ᵀ times it. */
  void solveTransposed(double[] vector) {
    requireNonNull(latest).factor().solveTransposed(vector);
  }

  double dot(double[] a, double[] b) {
    return Loops.ACTIVE.dot(a, b, length, scratch);
  }
}
