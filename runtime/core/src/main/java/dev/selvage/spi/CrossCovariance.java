package dev.selvage.spi;

import static dev.selvage.spi.Kernels.LANES;
import static dev.selvage.spi.Kernels.PANEL;

import org.jspecify.annotations.Nullable;

/** The covariances between two sets of points, by tiles. */
final class CrossCovariance {
  private CrossCovariance() {}

  static double[][] of(
      GeneratedPredictor emulator,
      @Nullable RunUpdate update,
      double[][] points,
      int output,
      double[][] others,
      int otherOutput) {
    emulator.requireOutput(output);
    emulator.requireOutput(otherOutput);
    double[][] result = new double[points.length][others.length];
    if (points.length == 0) {
      return result;
    }
    Sites sites = update == null ? new Sites(emulator, points[0]) : update.sites;
    Tile tile = new Tile(sites);
    double[] rows = sites.asRows(points, site -> output);
    double[] columns = sites.asColumns(sites.asRows(others, site -> otherOutput));
    double[][] panels = update == null ? new double[0][] : solvedPanels(update, tile, rows);
    double scale = scale(emulator.metric, output, otherOutput);
    double[] block = new double[(points.length + PANEL) * LANES];
    for (int t = 0; t < Tile.tilesFor(others.length); t++) {
      tile.fill(emulator, rows, points.length, columns, t, block);
      if (update != null) {
        double[] solved = solved(update, tile, columns, t);
        for (int panel = 0; panel < panels.length; panel++) {
          Kernels.ACTIVE.subtractProduct(
              panels[panel], 0, solved, 0, update.size, block, panel * PANEL);
        }
      }
      int width = Math.min(LANES, others.length - t * LANES);
      for (int i = 0; i < points.length; i++) {
        for (int lane = 0; lane < width; lane++) {
          result[i][t * LANES + lane] = scale * block[i * LANES + lane];
        }
      }
    }
    return result;
  }

  /** Returns the factor from the correlation of two sites to their covariance. */
  static double scale(Metric metric, int output, int otherOutput) {
    return metric.layout.sharesWeights()
        ? metric.hyperparameters.covariance(output, otherOutput)
        : metric.deviations[output] * metric.deviations[otherOutput];
  }

  private static double[] solved(RunUpdate update, Tile tile, double[] columns, int t) {
    double[][] solved = {new double[update.factor.rows * LANES]};
    tile.fill(update.sites.emulator, update.rows, update.size, columns, t, solved[0]);
    update.factor.solve(solved, 1);
    return solved[0];
  }

  private static double[][] solvedPanels(RunUpdate update, Tile tile, double[] rows) {
    int count = rows.length / update.sites.stride;
    double[][] panels = new double[(count + PANEL - 1) / PANEL][update.size * PANEL];
    double[] columns = update.sites.asColumns(rows);
    for (int t = 0; t < Tile.tilesFor(count); t++) {
      double[] solved = solved(update, tile, columns, t);
      for (int lane = 0; lane < LANES && t * LANES + lane < count; lane += PANEL) {
        Cholesky.copyPanel(solved, update.size, lane, PANEL, panels[(t * LANES + lane) / PANEL]);
      }
    }
    return panels;
  }
}
