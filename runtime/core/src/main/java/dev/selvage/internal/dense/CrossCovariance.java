package dev.selvage.internal.dense;

import static dev.selvage.internal.simd.Loops.LANES;
import static dev.selvage.internal.simd.Loops.PANEL;

import dev.selvage.internal.covariance.Generated;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.covariance.Sites;
import dev.selvage.internal.definition.Points;
import dev.selvage.internal.linear.Cholesky;
import dev.selvage.internal.simd.Loops;
import org.jspecify.annotations.Nullable;

/** The covariances between two sets of points, by tiles. */
public final class CrossCovariance {
  private CrossCovariance() {}

  /** Returns the covariances given the boundaries alone. */
  public static double[][] of(
      Generated generated, double[][] points, int output, double[][] others, int otherOutput) {
    return of(generated, null, points, output, others, otherOutput);
  }

  static double[][] of(
      Generated generated,
      @Nullable DenseUpdate update,
      double[][] points,
      int output,
      double[][] others,
      int otherOutput) {
    Points.requireOutput(generated.metric().structure, output);
    Points.requireOutput(generated.metric().structure, otherOutput);
    double[][] result = new double[points.length][others.length];
    if (points.length == 0) {
      return result;
    }
    double[][] extended = generated.extension().of(points);
    Sites sites = update == null ? new Sites(generated, extended[0]) : update.sites;
    Registers registers = new Registers(sites);
    double[] rows = sites.asRows(extended, site -> output);
    double[] columns =
        sites.asColumns(
            sites.asRows(
                others == points ? extended : generated.extension().of(others),
                site -> otherOutput));
    double[][] panels = update == null ? new double[0][] : solvedPanels(update, registers, rows);
    double scale = sites.metric.scale(output, otherOutput);
    double[] block = new double[(points.length + PANEL) * LANES];
    for (int t = 0; t < Loops.tilesFor(others.length); t++) {
      registers.fill(rows, points.length, columns, t, block);
      int width = Math.min(LANES, others.length - t * LANES);
      for (int i = 0; sites.metric.noise.withRoughness > 1 && i < points.length; i++) {
        for (int lane = 0; lane < width; lane++) {
          block[i * LANES + lane] *=
              sites.metric.noise.roughnessBetween(points[i], others[t * LANES + lane]);
        }
      }
      if (update != null) {
        double[] solved = solved(update, registers, columns, t);
        for (int panel = 0; panel < panels.length; panel++) {
          Loops.ACTIVE.subtractProduct(
              panels[panel], 0, solved, 0, update.size, block, panel * PANEL);
        }
      }

      for (int i = 0; i < points.length; i++) {
        for (int lane = 0; lane < width; lane++) {
          result[i][t * LANES + lane] = scale * block[i * LANES + lane];
        }
      }
    }
    return result;
  }

  private static double[] solved(DenseUpdate update, Registers registers, double[] columns, int t) {
    double[][] solved = {new double[update.factor.rows * LANES]};
    registers.fill(update.matrix.rows, update.size, columns, t, solved[0]);
    update.factor.solve(solved, 1);
    return solved[0];
  }

  private static double[][] solvedPanels(DenseUpdate update, Registers registers, double[] rows) {
    int count = rows.length / update.sites.stride;
    double[][] panels = new double[(count + PANEL - 1) / PANEL][update.size * PANEL];
    double[] columns = update.sites.asColumns(rows);
    for (int t = 0; t < Loops.tilesFor(count); t++) {
      double[] solved = solved(update, registers, columns, t);
      for (int lane = 0; lane < LANES && t * LANES + lane < count; lane += PANEL) {
        Cholesky.copyPanel(solved, update.size, lane, PANEL, panels[(t * LANES + lane) / PANEL]);
      }
    }
    return panels;
  }
}
