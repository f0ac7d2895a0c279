package dev.selvage.internal.grid;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.PairPass;
import dev.selvage.internal.update.RunSites;
import dev.selvage.internal.update.SiteSubset;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One side of a grid's correlation, read at points that have the pivot's other side. Each point
 * stands for one real site, its leader.
 */
final class GridLine {
  final int size;

  /** The coordinates of an extended point that belong to this side. */
  final int[] coordinates;

  /** What its correlations are divided by, so that the pivot's variance counts only once. */
  final double divisor;

  final double[][] correlations;

  private final RunSites runs;
  private final int[] leaders;
  private final int pivot;
  private final SiteSubset line;

  /** The pivot must be one of the leaders. */
  GridLine(RunGrid grid, RunSites runs, boolean ofColumns, int[] leaders) {
    this.runs = runs;
    this.leaders = leaders;
    size = leaders.length;
    pivot = (ofColumns ? grid.cells.columnOf : grid.cells.rowOf)[grid.pivot];
    coordinates =
        IntStream.range(0, grid.isOfColumns.length)
            .filter(k -> grid.isOfColumns[k] == ofColumns)
            .toArray();
    double[][] points =
        IntStream.of(leaders)
            .mapToObj(site -> crossed(runs.point(site), runs.point(grid.pivot).clone()))
            .toArray(double[][]::new);
    line = SiteSubset.all(runs.movedTo(leaders, points));
    Registers registers = new Registers(runs.sites);
    double[] ofSite = Padded.vector(size);
    registers.fill(line.runs.fields(pivot), line.columns, ofSite);
    divisor = ofColumns ? ofSite[pivot] : 1;
    correlations = new double[size][];
    for (int k = 0; k < size; k++) {
      correlate(registers, line.runs.fields(k), ofSite);
      correlations[k] = Arrays.copyOf(ofSite, size);
    }
  }

  /** Gives a copy of the pivot this side of a point. */
  private double[] crossed(double[] point, double[] copy) {
    for (int k : coordinates) {
      copy[k] = point[k];
    }
    return copy;
  }

  private void correlate(Registers registers, double[] site, double[] target) {
    registers.fill(site, line.columns, target);
    for (int k = 0; k < target.length; k++) {
      target[k] = k < size ? target[k] / divisor : 0;
    }
  }

  /** Returns, for one thread, what writes this factor of an extended point's correlations. */
  BiConsumer<double[], double[]> correlator() {
    Registers registers = new Registers(runs.sites);
    Encoder encoder = Encoder.ofSite(runs.sites);
    double[] copy = runs.point(leaders[pivot]).clone();
    return (point, target) -> correlate(registers, encoder.site(crossed(point, copy), 0), target);
  }

  /**
   * Adds the slopes of Σ weights ⊙ correlations, but for the divisor's, to those of all the runs.
   */
  void addSlopes(double[][] weights, boolean withWarps, MatrixSlopes sums) {
    MatrixSlopes own = new MatrixSlopes(runs.metric, size);
    new PairPass(line, PairPass.tangents(line.runs, withWarps), false).addAll(blocks(weights), own);
    for (int feature = 0; feature < own.correlations.features.length; feature++) {
      if (!isOfThisSide(feature)) {
        double[] slopes = own.correlations.features[feature];
        double total = DoubleStream.of(slopes).limit(size).sum();
        Arrays.fill(slopes, 0);
        slopes[pivot] = total;
      }
    }
    sums.add(own, leaders);
  }

  /** No boundary ties the sides, so each feature of a point is its leader's or else the pivot's. */
  private boolean isOfThisSide(int feature) {
    return IntStream.range(0, size)
        .allMatch(k -> line.runs.feature(k, feature) == runs.feature(leaders[k], feature));
  }

  private PairPass.Weights blocks(double[][] weights) {
    return (rowTile, tile, block) ->
        Arrays.setAll(
            block,
            at -> {
              int i = rowTile * LANES + at / LANES;
              int j = tile * LANES + at % LANES;
              return Math.max(i, j) < size ? (weights[i][j] + weights[j][i]) / (2 * divisor) : 0;
            });
  }
}
