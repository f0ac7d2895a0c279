package dev.selvage.internal.covariance;

import static dev.selvage.internal.simd.Loops.LANES;

import dev.selvage.internal.simd.Chord;
import dev.selvage.internal.simd.Decay;
import dev.selvage.internal.simd.Loops;
import dev.selvage.internal.simd.Pairs;
import java.util.Arrays;

/** One thread's space for running a {@link TileProgram}. */
public final class Registers {
  /** The most rows at a time: few enough for the registers to stay in the nearest cache. */
  public static final int ROWS = 32;

  private static final Loops LOOPS = Loops.ACTIVE;
  static final double[] ZEROS = new double[ROWS * LANES];

  private final Sites sites;
  private final Pass[] passes;
  final Pairs pairs;
  final double[][] registers;
  private final double[] result;
  private final double[] polynomial = new double[ROWS * LANES];

  /** For the distances along one chord. */
  final double[] chordSpace;

  public Registers(Sites sites) {
    this(sites, sites.generated.program(), true);
  }

  Registers(Sites sites, TileProgram program, boolean fused) {
    this.sites = sites;
    passes = Pass.of(sites, program, fused).toArray(Pass[]::new);
    pairs = new Pairs(sites.stride);
    chordSpace = new double[sites.chords.length == 0 ? 0 : ROWS * LANES];
    registers = new double[program.registers()][ROWS * LANES];
    result = registers[program.result()];
  }

  /**
   * Returns the adjusted correlations of up to {@link #ROWS} sites with one of some column tiles.
   */
  public double[] correlations(double[] rows, int firstRow, int count, double[] tiles, int tile) {
    pairs.ofSites(rows, firstRow, count, tiles, tile);
    run(result, 0);
    return result;
  }

  /** Returns the adjusted correlations of one site with up to {@link #ROWS} column tiles. */
  double[] correlations(double[] site, double[] tiles, int firstTile, int count) {
    pairs.ofTiles(site, tiles, firstTile, count);
    run(result, 0);
    return result;
  }

  /** Writes the adjusted correlations of the first sites with one of some column tiles. */
  public void fill(double[] rows, int count, double[] tiles, int tile, double[] target) {
    for (int row = 0; row < count; row += ROWS) {
      fill(rows, row, Math.min(ROWS, count - row), tiles, tile, target);
    }
  }

  /** As {@link #correlations}, into the same rows of a taller tile. */
  public void fill(
      double[] rows, int firstRow, int count, double[] tiles, int tile, double[] target) {
    pairs.ofSites(rows, firstRow, count, tiles, tile);
    run(target, firstRow * LANES);
  }

  /** Writes the adjusted correlations of one site with every site of some column tiles. */
  public void fill(double[] site, double[] tiles, double[] target) {
    int count = target.length / LANES;
    for (int tile = 0; tile < count; tile += ROWS) {
      pairs.ofTiles(site, tiles, tile, Math.min(ROWS, count - tile));
      run(target, tile * LANES);
    }
  }

  private void run(double[] target, int offset) {
    int length = pairs.length();
    for (int index = 0; index < passes.length; index++) {
      Pass pass = passes[index];
      TileProgram.Step step = pass.step();
      if (step instanceof TileProgram.Correlate correlate) {
        Decay decay = pass.decay();
        if (decay == null) {
          correlateOutputs(registers[correlate.target()], length);
        } else if (index + 1 == passes.length && registers[pass.target()] == result) {
          correlate(correlate, decay, pass.factor(), target, offset);
          return;
        } else {
          correlate(correlate, decay, pass.factor(), registers[pass.target()], 0);
        }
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
    if (target != result) {
      System.arraycopy(result, 0, target, offset, length);
    }
  }

  /** One exponential serves all of a block's inputs. */
  private void correlate(
      TileProgram.Correlate step, Decay decay, int factor, double[] target, int offset) {
    Sites.Span[] spans = sites.spans[step.block()];
    double[] exponent = registers[step.target()];
    int gaussian = spans.length > 0 && spans[0].shape().isSquared() ? 1 : 0;
    if (gaussian == 1 && decay.field() == Decay.NONE) {
      LOOPS.gaussianExponent(pairs, spans[0].from(), spans[0].to(), exponent);
    }
    if (gaussian == 1 && spans.length > 1) {
      Arrays.fill(polynomial, 0, pairs.length(), 1);
    }
    for (int part = gaussian; part < spans.length; part++) {
      Sites.Span span = spans[part];
      LOOPS.maternTerms(
          pairs, span.from(), span.to(), span.shape(), part == 0, exponent, polynomial);
    }
    boolean hasPolynomial = spans.length > gaussian;
    if (spans.length == 0) {
      Arrays.fill(exponent, 0, pairs.length(), 0);
    }
    for (Chord chord : sites.chordsOf[step.block()]) {
      if (!hasPolynomial && !chord.shape().isSquared()) {
        Arrays.fill(polynomial, 0, pairs.length(), 1);
        hasPolynomial = true;
      }
      chord.addTerms(pairs, exponent, polynomial, chordSpace);
    }
    LOOPS.decay(
        pairs,
        decay,
        exponent,
        hasPolynomial ? polynomial : null,
        factor == TileProgram.ZERO ? null : registers[factor],
        target,
        offset);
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
