package dev.selvage.internal.grid;

import dev.selvage.internal.covariance.Encoder;
import dev.selvage.internal.covariance.Registers;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.update.PointwiseUpdate;
import java.util.Arrays;

/**
 * One thread's space for predicting from a grid. A point's correlations are a ⊗ t. With p = Uᵀa and
 * q = Vᵀt, its mean gains aᵀ W t and its variance loses (p²)ᵀ D⁻¹ q². All that precedes the last
 * product depends on one side alone, and is kept.
 */
final class GridPoint implements PointwiseUpdate.Adjuster {
  /** What one side of a point gives. Every vector is padded to tiles. */
  private static final class Half {
    /** a or t. */
    final double[] correlations;

    /** p or q, and its squares. */
    final double[] spectrum;

    final double[] squares;

    /** Of a row alone: aᵀ W for each column of results, (p²)ᵀ D⁻¹, and the border's part. */
    final double[][] means;

    final double[] resolved;
    double[][] border = {};

    boolean hasVariance;

    Half(GridSide side, int vectors, int length) {
      correlations = Padded.vector(side.size);
      spectrum = Padded.vector(side.size);
      squares = Padded.vector(side.size);
      means = new double[vectors][length];
      resolved = new double[length];
    }
  }

  private final GridUpdate update;
  private final GridMatrix matrix;
  private final GridSide.Space ofRows;
  private final GridSide.Space ofColumns;
  private final SideCache<Half> rows;
  private final SideCache<Half> columns;
  private final Padded products = new Padded();
  private final Registers registers;
  private final Encoder encoder;

  /** The latest point's correlations with the strays. */
  private final double[] atStrays;

  GridPoint(GridUpdate update) {
    this.update = update;
    matrix = update.matrix;
    FullGrid full = matrix.full;
    ofRows = full.ofRows.new Space();
    ofColumns = full.ofColumns.new Space();
    registers = new Registers(matrix.runs.sites);
    encoder = Encoder.ofSite(matrix.runs.sites);
    atStrays = Padded.vector(matrix.strays.size());
    int vectors = update.ofCells.length;
    int length = Padded.vector(full.ofColumns.size).length;
    rows =
        new SideCache<>(
            full.ofRows.line.coordinates,
            8.0 * (3 * full.ofRows.size + (vectors + 1) * length + matrix.border.sizeWithRow()),
            () -> new Half(full.ofRows, vectors, length),
            this::ofRow);
    columns =
        new SideCache<>(
            full.ofColumns.line.coordinates,
            24.0 * length,
            () -> new Half(full.ofColumns, 0, 0),
            (point, half) -> correlate(ofColumns, point, half));
  }

  @Override
  public double adjust(double[] extended, int output, double[] shifts, boolean withVariance) {
    Half row = rows.at(extended);
    Half column = columns.at(extended);
    correlateStrays(extended);
    for (int vector = 0; vector < shifts.length; vector++) {
      shifts[vector] = products.dot(row.means[vector], column.correlations);
      if (atStrays.length > 0) {
        shifts[vector] += products.dot(update.ofStrays[vector], atStrays);
      }
    }
    if (!withVariance) {
      return 0;
    }
    complete(row, column);
    double resolved = products.dot(row.resolved, column.squares);
    if (matrix.border.size > 0) {
      double[] ofBorder = ofBorder(row, column);
      resolved += matrix.schur.product(ofBorder, ofBorder);
    }
    return resolved;
  }

  /** A point's p and q, and what the cells leave of its correlations with the border, whitened. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Spectra(double[] ofRow, double[] ofColumn, double[] ofBorder) {}

  Spectra spectra(double[] extended) {
    Half row = rows.at(extended);
    Half column = columns.at(extended);
    correlateStrays(extended);
    complete(row, column);
    return new Spectra(
        Arrays.copyOf(row.spectrum, matrix.full.ofRows.size),
        Arrays.copyOf(column.spectrum, matrix.full.ofColumns.size),
        ofBorder(row, column));
  }

  private void correlateStrays(double[] extended) {
    if (atStrays.length > 0) {
      registers.fill(encoder.site(extended, 0), matrix.strays.columns, atStrays);
    }
  }

  private double[] ofBorder(Half row, Half column) {
    return matrix.schur.whiten(
        matrix.unexplained(atStrays, matrix.border.withColumn(row.border, column.spectrum)));
  }

  private void ofRow(double[] point, Half row) {
    correlate(ofRows, point, row);
    for (int vector = 0; vector < row.means.length; vector++) {
      products.multiply(update.ofCells[vector], row.correlations, row.means[vector]);
    }
  }

  private static void correlate(GridSide.Space side, double[] point, Half half) {
    side.correlate(point, half.correlations);
    half.hasVariance = false;
  }

  /** Adds what only a variance needs. */
  private void complete(Half row, Half column) {
    if (!column.hasVariance) {
      transform(ofColumns, column);
    }
    if (!row.hasVariance) {
      transform(ofRows, row);
      products.multiply(update.inverse, row.squares, row.resolved);
      if (matrix.border.size > 0) {
        row.border = matrix.border.withRow(row.spectrum);
      }
    }
  }

  private static void transform(GridSide.Space side, Half half) {
    side.transform(half.correlations, half.spectrum);
    Loops.ACTIVE.multiply(half.spectrum, half.spectrum, half.squares, half.squares.length);
    half.hasVariance = true;
  }
}
