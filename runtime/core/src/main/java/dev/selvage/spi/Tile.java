package dev.selvage.spi;

import static dev.selvage.spi.Kernels.LANES;

import dev.selvage.Kernel;
import java.util.Arrays;

/**
 * Numbered registers, each with a value for every pair of a few row sites and column sites. A
 * generated class states its covariance as a fixed sequence of these operations.
 */
public final class Tile {
  /**
   * Where a Matérn polynomial exceeds this the correlation is negligible, and ∞ × 0 must not arise.
   */
  public static final double LARGEST_POLYNOMIAL = 1e300;

  /** The most rows at a time: few enough for the registers to stay in the nearest cache. */
  static final int ROWS = 32;

  private static final Kernels KERNELS = Kernels.ACTIVE;
  private static final double[] ZEROS = new double[ROWS * LANES];

  // Not the sites themselves: a thread's tile must not keep its emulator alive.
  private final Sites.Span[][] spans;
  private final int outputField;
  private final double[][] outputCorrelations;
  private final Pairs pairs;
  private final double[][] registers;
  private final double[] polynomial = new double[ROWS * LANES];
  private int length;

  Tile(Sites sites) {
    spans = sites.spans;
    outputField = sites.outputField;
    outputCorrelations = sites.emulator.metric.outputCorrelations;
    pairs = new Pairs(sites.stride);
    registers = new double[sites.emulator.metric.layout.registers][ROWS * LANES];
  }

  static int tilesFor(int sites) {
    return (sites + LANES - 1) / LANES;
  }

  /**
   * Returns the adjusted correlations of up to {@link #ROWS} sites with one of some column tiles.
   */
  double[] correlations(
      GeneratedPredictor emulator,
      double[] sites,
      int firstSite,
      int count,
      double[] tiles,
      int tile) {
    pairs.ofSites(sites, firstSite, count, tiles, tile);
    return run(emulator);
  }

  /** Writes the adjusted correlations of the first sites with one of some column tiles. */
  void fill(
      GeneratedPredictor emulator,
      double[] sites,
      int count,
      double[] tiles,
      int tile,
      double[] target) {
    for (int row = 0; row < count; row += ROWS) {
      double[] chunk = correlations(emulator, sites, row, Math.min(ROWS, count - row), tiles, tile);
      System.arraycopy(chunk, 0, target, row * LANES, length);
    }
  }

  /** Writes the adjusted correlations of one site with every site of some column tiles. */
  void fill(GeneratedPredictor emulator, double[] site, double[] tiles, double[] target) {
    int count = target.length / LANES;
    for (int tile = 0; tile < count; tile += ROWS) {
      pairs.ofTiles(site, tiles, tile, Math.min(ROWS, count - tile));
      double[] chunk = run(emulator);
      System.arraycopy(chunk, 0, target, tile * LANES, length);
    }
  }

  private double[] run(GeneratedPredictor emulator) {
    length = pairs.rowCount * LANES;
    return registers[emulator.correlations(this)];
  }

  /** Sets a register to the prior correlation over a block. */
  public void correlate(int target, int block) {
    double[] result = registers[target];
    Sites.Span[] parts = spans[block];
    if (parts.length == 0) {
      correlateOutputs(result);
      return;
    }
    int gaussian = parts[0].kernel() == Kernel.GAUSSIAN ? 1 : 0;
    if (gaussian == 1) {
      KERNELS.gaussianExponent(pairs, parts[0].from(), parts[0].to(), result);
    } else {
      Arrays.fill(result, 0, length, 0);
    }
    if (parts.length > gaussian) {
      Arrays.fill(polynomial, 0, length, 1);
    }
    for (int part = gaussian; part < parts.length; part++) {
      Sites.Span span = parts[part];
      double linear = span.kernel() == Kernel.EXPONENTIAL ? 0 : 1;
      double quadratic = span.kernel() == Kernel.MATERN52 ? 1.0 / 3 : 0;
      KERNELS.maternTerms(pairs, span.from(), span.to(), linear, quadratic, result, polynomial);
    }
    KERNELS.decay(result, length);
    if (parts.length > gaussian) {
      KERNELS.multiply(result, polynomial, result, length);
    }
  }

  /** Sets a register to a feature of the row times a feature of the column. */
  public void outer(int target, int rowFeature, int columnFeature) {
    withOuter(target, ZEROS, 1, rowFeature, columnFeature);
  }

  /** Sets a register to another plus a feature of the row times a feature of the column. */
  public void addOuter(int target, int source, int rowFeature, int columnFeature) {
    withOuter(target, registers[source], 1, rowFeature, columnFeature);
  }

  /** Sets a register to another minus a feature of the row times a feature of the column. */
  public void subtractOuter(int target, int source, int rowFeature, int columnFeature) {
    withOuter(target, registers[source], -1, rowFeature, columnFeature);
  }

  /** Sets a register to the product of two. */
  public void multiply(int target, int a, int b) {
    KERNELS.multiply(registers[a], registers[b], registers[target], length);
  }

  /** Sets a register to the sum of two. */
  public void add(int target, int a, int b) {
    KERNELS.add(registers[a], 1, registers[b], registers[target], length);
  }

  /** Sets a register to the difference of two. */
  public void subtract(int target, int a, int b) {
    KERNELS.add(registers[a], -1, registers[b], registers[target], length);
  }

  private void withOuter(
      int target, double[] source, double sign, int rowFeature, int columnFeature) {
    int first = outputField + 1;
    KERNELS.addOuter(
        pairs, first + rowFeature, first + columnFeature, sign, source, registers[target]);
  }

  private void correlateOutputs(double[] result) {
    for (int row = 0; row < pairs.rowCount; row++) {
      double[] ofRow = outputCorrelations[(int) pairs.rows[pairs.siteOf(row) + outputField]];
      for (int lane = 0; lane < LANES; lane++) {
        result[row * LANES + lane] =
            ofRow[(int) pairs.columns[pairs.columnsOf(row) + outputField * LANES + lane]];
      }
    }
  }
}
