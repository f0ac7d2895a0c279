package dev.selvage.internal.neighbours;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteSubset;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some points, each with its neighbours' weights λ, for the covariance of their predictions'
 * errors. With k a point's correlations with the runs, that of two errors is R − λ·k′ − (k −
 * Kλ)·λ′. So it is a true covariance, whatever the two neighbourhoods, and has the variances on its
 * diagonal.
 */
final class ErrorCovariance {
  private final RunSites runs;

  /** The points, encoded one after another. */
  private final double[] rows;

  /**
   * For each point: its neighbours' sites, their weights, and what was added to their variances.
   */
  private final int[][] sites;

  private final double[][] weights;
  private final double[] added;

  ErrorCovariance(Neighbourhood space, double[][] extended, int output) {
    SiteSubset subset = space.matrix.subset;
    runs = subset.runs;
    rows = runs.sites.asRows(extended, point -> output);
    sites = new int[extended.length][];
    weights = new double[extended.length][];
    added = new double[extended.length];
    for (int point = 0; point < extended.length; point++) {
      space.turnTo(fields(point), true);
      sites[point] = Arrays.copyOf(subset.chosen, subset.size());
      weights[point] = Arrays.copyOf(space.ofVariance(), subset.size());
      added[point] = space.matrix.added();
    }
  }

  private double[] fields(int point) {
    return Arrays.copyOfRange(rows, point * runs.sites.stride, (point + 1) * runs.sites.stride);
  }

  /**
   * Returns what the runs take from the correlation of each of these points with each other one.
   */
  double[][] resolved(ErrorCovariance others) {
    int[] union = Stream.of(others.sites).flatMapToInt(IntStream::of).sorted().distinct().toArray();
    int[][] places =
        Stream.of(others.sites)
            .map(own -> IntStream.of(own).map(site -> Arrays.binarySearch(union, site)).toArray())
            .toArray(int[][]::new);
    double[] ofRuns = SiteSubset.of(runs, union).columns;
    double[] ofPoints = runs.sites.asColumns(others.rows);
    Registers registers = new Registers(runs.sites);
    double[][] resolved = new double[sites.length][];
    for (int point = 0; point < sites.length; point++) {
      double[] withPoints = combined(registers, point, ofPoints);
      double[] withRuns = combined(registers, point, ofRuns);
      addOwnCovariances(point, union, withRuns);
      double[] correlations = new double[withRuns.length];
      registers.fill(fields(point), ofRuns, correlations);
      resolved[point] = Arrays.copyOf(withPoints, places.length);
      for (int other = 0; other < places.length; other++) {
        for (int k = 0; k < places[other].length; k++) {
          int at = places[other][k];
          resolved[point][other] += (correlations[at] - withRuns[at]) * others.weights[other][k];
        }
      }
    }
    return resolved;
  }

  /** Returns the correlations of a point's weighted neighbours with some tiles of sites. */
  private double[] combined(Registers registers, int point, double[] tiles) {
    double[] neighbours = SiteSubset.of(runs, sites[point]).rows;
    int count = sites[point].length;
    double[] panel = new double[count * PANEL];
    IntStream.range(0, count).forEach(k -> panel[k * PANEL] = -weights[point][k]);
    double[] combined = new double[tiles.length / runs.sites.stride];
    double[] sums = new double[PANEL * LANES];
    for (int tile = 0; tile < combined.length / LANES; tile++) {
      Arrays.fill(sums, 0, LANES, 0);
      for (int row = 0; row < count; row += Registers.ROWS) {
        int depth = Math.min(Registers.ROWS, count - row);
        double[] correlations = registers.correlations(neighbours, row, depth, tiles, tile);
        Loops.ACTIVE.subtractProduct(panel, row, correlations, 0, depth, sums, 0);
      }
      System.arraycopy(sums, 0, combined, tile * LANES, LANES);
    }
    return combined;
  }

  /** Adds the noise and roughness that a point's neighbours share with some sites of their runs. */
  private void addOwnCovariances(int point, int[] union, double[] target) {
    int reach = runs.table.outputs / runs.table.columns;
    for (int k = 0; k < sites[point].length; k++) {
      int site = sites[point][k];
      for (int other = site - reach + 1; other < site + reach; other++) {
        int at = Arrays.binarySearch(union, other);
        if (at >= 0) {
          double shared =
              other == site
                  ? runs.ownVariance(site) + added[point]
                  : runs.ownCovariance(site, other);
          target[at] += weights[point][k] * shared;
        }
      }
    }
  }
}
