package dev.selvage.internal.update;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.internal.simd.Loops;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some of the runs' sites, laid out for the inner loops. Another choice may replace them. */
public final class SiteSubset {
  public final RunSites runs;

  /** The number in the table of each. Those of one run are adjacent. */
  public final int[] chosen;

  /** The sites, one after another and as tiles. */
  public final double[] rows;

  public final double[] columns;

  /** The most sites that one run has. */
  final int reach;

  private int size;

  /** Makes the space for so many sites. */
  public SiteSubset(RunSites runs, int most) {
    this.runs = runs;
    chosen = new int[most];
    rows = new double[Math.multiplyExact(most, runs.sites.stride)];
    columns = new double[Math.multiplyExact(Loops.tilesFor(most) * LANES, runs.sites.stride)];
    reach = runs.table.outputs / runs.table.columns;
  }

  public static SiteSubset of(RunSites runs, int[] sites) {
    SiteSubset subset = new SiteSubset(runs, sites.length);
    subset.choose(sites, sites.length);
    return subset;
  }

  public static SiteSubset all(RunSites runs) {
    return of(runs, IntStream.range(0, runs.table.size).toArray());
  }

  /** Takes the first so many of some sites. */
  public void choose(int[] sites, int count) {
    size = count;
    System.arraycopy(sites, 0, chosen, 0, count);
    gather(runs.rows, rows, columns);
  }

  public int size() {
    return size;
  }

  /** Copies the chosen among all sites' fields, in both layouts. */
  void gather(double[] all, double[] asRows, double[] asColumns) {
    int stride = runs.sites.stride;
    for (int k = 0; k < size; k++) {
      int from = chosen[k] * stride;
      int lane = k / LANES * stride * LANES + k % LANES;
      for (int field = 0; field < stride; field++) {
        double value = all[from + field];
        asRows[k * stride + field] = value;
        asColumns[lane + field * LANES] = value;
      }
    }
  }

  /** Copies the chosen among all sites' values, and fills the rest of the target with 0. */
  public void gather(double[] all, double[] target) {
    for (int k = 0; k < size; k++) {
      target[k] = all[chosen[k]];
    }
    Arrays.fill(target, size, target.length, 0);
  }

  /** Returns the largest variance that the boundaries leave among them. */
  public double largestLeft() {
    double largest = size == 0 ? 1 : 0;
    for (int k = 0; k < size; k++) {
      largest = Math.max(largest, runs.left[chosen[k]]);
    }
    return largest;
  }

  /** Returns their matrix, with its noise and roughness, and a further variance on its diagonal. */
  public Cholesky.Matrix matrix(Registers registers, double added) {
    return (first, count, tile) -> {
      registers.fill(rows, count, columns, first / LANES, tile);
      for (int column = first; column < count; column++) {
        addNoise(column, count, tile, column - first);
        tile[column * LANES + column - first] += added;
      }
    };
  }

  /**
   * Noise, of covariance νΣ, and roughness are each a run's own, and join the sites of that run.
   */
  private void addNoise(int column, int count, double[] tile, int lane) {
    RunTable table = runs.table;
    int site = chosen[column];
    for (int row = Math.max(0, column - reach + 1); row < Math.min(count, column + reach); row++) {
      if (row == column || table.runOf(chosen[row]) == table.runOf(site)) {
        double correlation =
            row == column
                ? 1
                : runs.metric
                    .outputCorrelations[table.outputOf(site, 0)][table.outputOf(chosen[row], 0)];
        tile[row * LANES + lane] *= runs.metric.noise.withRoughness;
        tile[row * LANES + lane] += runs.nuggets[site] * correlation;
      }
    }
    tile[column * LANES + lane] += runs.stated[site];
  }
}
