package dev.selvage.internal.covariance;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Pairs;
import java.util.Arrays;

/** One thread's space for running a {@link TileProgram}. */
public final class Registers {
  /** The most rows at a time: few enough for the registers to stay in the nearest cache. */
  public static final int ROWS = 32;

  private static final Loops LOOPS = Loops.ACTIVE;
  private static final double[] ZEROS = new double[ROWS * LANES];

  private final Sites sites;
  private final TileProgram.Step[] steps;
  final Pairs pairs;
  final double[][] registers;
  private final double[] result;
  private final double[] polynomial = new double[ROWS * LANES];

  public Registers(Sites sites) {
    this(sites, sites.generated.program());
  }

  Registers(Sites sites, TileProgram program) {
    this.sites = sites;
    steps = program.steps().toArray(TileProgram.Step[]::new);
    pairs = new Pairs(sites.stride);
    registers = new double[program.registers()][ROWS * LANES];
    result = registers[program.result()];
  }

  /**
   * Returns the adjusted correlations of up to {@link #ROWS} sites with one of some column tiles.
   */
  public double[] correlations(double[] rows, int firstRow, int count, double[] tiles, int tile) {
    pairs.ofSites(rows, firstRow, count, tiles, tile);
    return run();
  }

  /** Writes the adjusted correlations of the first sites with one of some column tiles. */
  public void fill(double[] rows, int count, double[] tiles, int tile, double[] target) {
    for (int row = 0; row < count; row += ROWS) {
      double[] chunk = correlations(rows, row, Math.min(ROWS, count - row), tiles, tile);
      System.arraycopy(chunk, 0, target, row * LANES, pairs.length());
    }
  }

  /** Writes the adjusted correlations of one site with every site of some column tiles. */
  public void fill(double[] site, double[] tiles, double[] target) {
    int count = target.length / LANES;
    for (int tile = 0; tile < count; tile += ROWS) {
      pairs.ofTiles(site, tiles, tile, Math.min(ROWS, count - tile));
      System.arraycopy(run(), 0, target, tile * LANES, pairs.length());
    }
  }

  private double[] run() {
    int length = pairs.length();
    for (TileProgram.Step step : steps) {
      if (step instanceof TileProgram.Correlate correlate) {
        correlate(sites.spans[correlate.block()], registers[correlate.target()], length);
      } else if (step instanceof TileProgram.Outer outer) {
        LOOPS.addOuter(
            pairs,
            sites.featureField(outer.rowFeature()),
            sites.featureField(outer.columnFeature()),
            outer.sign(),
            outer.source() == TileProgram.ZERO ? ZEROS : registers[outer.source()],
            registers[outer.target()]);
      } else if (step instanceof TileProgram.Product product) {
        LOOPS.multiply(
            registers[product.a()], registers[product.b()], registers[product.target()], length);
      } else if (step instanceof TileProgram.Sum sum) {
        LOOPS.add(
            registers[sum.a()], sum.sign(), registers[sum.b()], registers[sum.target()], length);
      }
    }
    return result;
  }

  /** One exponential serves all of a block's inputs. */
  private void correlate(Sites.Span[] spans, double[] target, int length) {
    if (spans.length == 0) {
      correlateOutputs(target, length);
      return;
    }
    int gaussian = spans[0].shape().isSquared() ? 1 : 0;
    if (gaussian == 1) {
      LOOPS.gaussianExponent(pairs, spans[0].from(), spans[0].to(), target);
    } else {
      Arrays.fill(target, 0, length, 0);
    }
    if (spans.length > gaussian) {
      Arrays.fill(polynomial, 0, length, 1);
    }
    for (int part = gaussian; part < spans.length; part++) {
      Sites.Span span = spans[part];
      LOOPS.maternTerms(pairs, span.from(), span.to(), span.shape(), target, polynomial);
    }
    LOOPS.decay(target, length);
    if (spans.length > gaussian) {
      LOOPS.multiply(target, polynomial, target, length);
    }
  }

  private void correlateOutputs(double[] target, int length) {
    double[][] correlations = sites.metric.outputCorrelations;
    for (int first = 0; first < length; first += LANES) {
      double[] ofRow = correlations[(int) pairs.ofRow(first, sites.outputField)];
      for (int pair = first; pair < first + LANES; pair++) {
        target[pair] = ofRow[(int) pairs.ofColumn(pair, sites.outputField)];
      }
    }
  }
}
