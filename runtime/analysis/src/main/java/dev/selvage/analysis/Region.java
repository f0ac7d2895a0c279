package dev.selvage.analysis;

import dev.selvage.analysis.internal.matching.RuledOutAlone;
import dev.selvage.analysis.internal.region.RegionEstimate;
import dev.selvage.analysis.internal.region.RegionSearch;
import dev.selvage.analysis.internal.report.RemainderReport;
import dev.selvage.analysis.internal.sampling.RandomPoints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The part of the ranges that a test does not rule out, however small: some points spread evenly
 * over it, and its size.
 */
public final class Region {
  /** The random points on which each observation is tried alone. */
  static final int CANDIDATES = 8192;

  private final RegionEstimate found;
  private final long seed;

  private Region(RegionEstimate found, long seed) {
    this.found = found;
    this.seed = seed;
  }

  /**
   * Searches for so many distinct survivors. More points also give a better volume. The threads do
   * not change the result.
   *
   * @throws java.util.concurrent.CancellationException if this thread is interrupted, which it then
   *     stays
   */
  public static Region find(
      Implausibility test, int count, long seed, int threads, Progress progress) {
    return new Region(RegionSearch.find(test.waves, count, seed, threads, progress::report), seed);
  }

  /** Returns the survivors, in a random order, or none if the region is empty. */
  public double[][] points() {
    return found.survivors().stream()
        .map(particle -> particle.point().clone())
        .toArray(double[][]::new);
  }

  /** Returns the region's share of the test's ranges, on the inputs' scales. */
  public double volume() {
    return found.volume();
  }

  /** Returns the standard error of the volume. */
  public double standardError() {
    return found.standardError();
  }

  /**
   * Returns the least implausible of the survivors or, if there are none, of all the points that
   * were reached.
   */
  public double[] leastImplausible() {
    return found.least().point().clone();
  }

  /** Returns the observed outputs that cannot be matched together, if the region is empty. */
  public List<String> conflicts() {
    return List.copyOf(found.conflicts().keySet());
  }

  /**
   * Returns the volume with its error or, for an empty region, how near the search came, where, and
   * what conflicts.
   */
  public String summary() {
    return found.summary();
  }

  /**
   * Returns the {@link #summary} and, with several observations, a table of what each rules out
   * alone.
   */
  @Override
  public String toString() {
    return summary()
        + RuledOutAlone.text(found.test(), candidates()).map(table -> "\n" + table).orElse("");
  }

  /** Writes a self-contained HTML page with pairwise plots of the region, atomically. */
  public void writeReport(Path file) throws IOException {
    new RemainderReport(found.test().definition, List.of(points()))
        .page(summary(), found.test(), candidates())
        .write(file);
  }

  /** Returns the random points on which a report tries each observation. */
  double[][] candidates() {
    return new RandomPoints(found.test().definition, seed).range(0, CANDIDATES);
  }
}
